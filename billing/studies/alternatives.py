"""Several drafts studied on the same usage, to be read side by side."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import Q

from billing.models import Study
from billing.studies import studies
from tariffs.models import ParameterValue, Publishable, Version
from tariffs.register import timelines


@transaction.atomic
def start(
    *,
    versions: Sequence[Version] = (),
    values: Sequence[ParameterValue] = (),
    upload: "File[Any] | None" = None,
    **how: Any,
) -> Study:
    """A study for each alternative, of which the first is returned. `how` is as `studies.start`."""
    first = None
    for drafts in _alternatives([*versions, *values], dated=not how.get("ignores_dates", True)):
        study = studies.start(
            versions=[each for each in drafts if isinstance(each, Version)],
            values=[each for each in drafts if isinstance(each, ParameterValue)],
            # Wrapped, or the first study would move the file away from the others.
            upload=upload and File(upload.file, upload.name),
            alternative_to=first,
            **how,
        )
        first = first or study
    assert first
    return first


def beside(study: Study) -> list[Study]:
    """It and its alternatives that have finished, in the order made."""
    first = study.alternative_to_id or study.pk
    rows = Study.objects.filter(Q(pk=first) | Q(alternative_to=first)).exclude(result={})
    return list(rows.select_related("jurisdiction").order_by("pk"))


def _alternatives(drafts: list[Publishable], *, dated: bool) -> list[list[Publishable]]:
    """Drafts that could not both apply are rivals. The first of each set of rivals makes one
    alternative, the second another, and a draft with no rival is in them all."""
    rivals: dict[object, list[Publishable]] = defaultdict(list)
    for draft in sorted(drafts, key=lambda each: (getattr(each, "decree_id", 0), each.pk)):
        rivals[timelines.series_key(draft), dated and draft.start_date].append(draft)
    count = max(map(len, rivals.values()), default=1)
    return [[own[min(n, len(own) - 1)] for own in rivals.values()] for n in range(count)]
