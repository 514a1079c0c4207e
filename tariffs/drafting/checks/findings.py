from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.display import display
from tariffs.engine import Period
from tariffs.models import Publishable
from tariffs.register import timelines

# What is likely to bill wrongly, in order of the harm that it does.
_SERIOUS = (
    "hides-later",
    "demand-on-use",
    "tenfold",
    "block-order",
    "leap",
    "season-overlap",
    "partial-base",
    "rider-base",
    "rider-blocks",
    "taxed-twice",
)
# Often just what the decree says.
_REMARKS = ("fall", "jump")


class Severity(models.TextChoices):
    """Worst first."""

    BLOCKING = "blocking", gettext_lazy("Blocks publication")
    SERIOUS = "serious", gettext_lazy("Likely a mistake")
    WARNING = "warning", gettext_lazy("Warning")
    REMARK = "remark", gettext_lazy("For information")


@dataclass(frozen=True)
class Finding:
    """`about` is a version, value or set of conditions, or else a category or parameter.

    `details` repeats the figures in the message, for programs.
    """

    code: str
    about: models.Model
    message: str
    blocks: bool = False
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def severity(self) -> Severity:
        if self.blocks:
            return Severity.BLOCKING
        if self.code in _SERIOUS:
            return Severity.SERIOUS
        return Severity.REMARK if self.code in _REMARKS else Severity.WARNING

    @property
    def rank(self) -> tuple[int, int]:
        """Lower is worse."""
        harm = _SERIOUS.index(self.code) if self.code in _SERIOUS else 0
        return list(Severity).index(self.severity), harm

    @property
    def is_in_published_law(self) -> bool:
        return not isinstance(self.about, Publishable) or self.about.is_published

    def as_json(self) -> dict[str, Any]:
        item = self.about if isinstance(self.about, Publishable) else None
        subject: Any = timelines.subject_of(item) if item else self.about
        return {
            "code": self.code,
            "blocks_publication": self.blocks,
            "severity": self.severity.value,
            "jurisdiction": subject.jurisdiction.code,
            subject._meta.model_name: subject.code,
            **({"key": item.key, "start": item.start_date, "status": item.status} if item else {}),
            "message": self.message,
            **self.details,
        }


def days_in_words(period: Period) -> str:
    first = display.day(period.start)
    if period.stop == date.max:
        return _("from %(first)s onward") % {"first": first}
    return _("from %(first)s to %(last)s") % {"first": first, "last": display.day(period.last)}


def days_as_json(period: Period) -> dict[str, date | None]:
    return {"first_day": period.start, "last_day": None if period.stop == date.max else period.last}
