"""What a model holds about a person. Each says so in its `personal` attribute, and the person's
export, their erasure and the retention periods all work from that."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.apps import apps
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _


class Kept(models.TextChoices):
    """What has a retention period. The value is the period's field."""

    NOTICES = "notices_days", _("Notices, after they were written")
    DOCUMENTS = "documents_days", _("Applicants' documents, after the decision")
    CASES = "cases_days", _("Facts, messages and explanations of a case, after the decision")
    FILES = "files_days", _("Imported files and the files of jobs")


@dataclass(frozen=True)
class Personal:
    """`to` has the lookup paths to the person, or is a function that gives a Q for one.

    Erasure empties the fields in `erases`, or `deletes` the row, and does likewise to its former
    states and its entries in the trail. With neither, the row stays whole, because the law or the
    ledger needs it; `has_reasons` still has the free text of its entries erased.
    It leaves alone the rows that it `spares`.

    `passes_on` marks a row that may later be someone else's. `open_on(day)` picks the rows that
    keep a person from being erased. `expires` is a period, and the paths to the moment from which
    it runs. Opening the page of a row that `is_watched` is logged. `secret` is never exported.
    """

    to: tuple[str, ...] | Callable[[Any], Q]
    erases: tuple[str, ...] = ()
    deletes: bool = False
    has_reasons: bool = False
    spares: Q | None = None
    passes_on: bool = False
    open_on: Callable[[date], Q] | None = None
    expires: tuple[Kept, tuple[str, ...]] | None = None
    is_watched: bool = False
    secret: tuple[str, ...] = ()

    @property
    def is_erasable(self) -> bool:
        return bool(self.erases or self.deletes or self.has_reasons)

    @property
    def link(self) -> str:
        """The column that holds the person's id, in a model that has one."""
        assert not callable(self.to)
        return "id" if self.to[0] == "pk" else f"{self.to[0]}_id"

    def rows(self, model: type[models.Model], person: models.Model) -> models.QuerySet[Any]:
        every = model._base_manager.all()
        if callable(self.to):
            return every.filter(self.to(person))
        # Asked apart, since no index answers an OR across joins.
        ids = every.values_list("pk", flat=True)
        return every.filter(pk__in={pk for to in self.to for pk in ids.filter(Q((to, person.pk)))})


def declared() -> Iterator[tuple[type[models.Model], Personal]]:
    for model in apps.get_models():
        if not model._meta.proxy and (personal := getattr(model, "personal", None)):
            yield model, personal
