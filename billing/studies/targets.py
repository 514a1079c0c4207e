"""From a finished study and a target to a new draft, and the study that checks it."""

from collections.abc import Collection, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

import polars as pl
from django.core.files import File
from django.db import models, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.models import Study
from billing.studies import solving, studies
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Job, User
from tariffs.drafting import drafting, figures
from tariffs.models import Charge, Tier, Version
from tariffs.quotes import fact_cells, usage_files
from tariffs.register import register
from tariffs.register.register import Register

_PRICED = (Charge.Role.ENERGY, Charge.Role.DEMAND, Charge.Role.FIXED)


class Goal(models.TextChoices):
    REVENUE = "revenue", gettext_lazy("Revenue")
    SUBSIDY = "subsidy", gettext_lazy("Subsidy, against the draft's own unsubsidised prices")


def movable(study: Study) -> Iterator[tuple[Charge, int, Tier]]:
    """The prices that may be solved for, each with its place in its charge: plain numbers above
    zero, for use, demand or standing."""
    charges = Charge.objects.filter(version__in=study.versions.all(), role__in=_PRICED)
    for charge in charges.order_by("version", "position").prefetch_related("tiers"):
        for place, tier in enumerate(charge.tiers.all()):
            if not figures.is_percentage(charge) and (figures.as_number(tier.price) or 0) > 0:
                yield charge, place, tier


def start(
    study: Study,
    *,
    goal: str,
    target: int,
    fixed: Collection[int] = (),
    cap: Decimal | None = None,
    decimals: int = 2,
    actor: User,
    upload: "File[Any] | None" = None,
) -> Job:
    """`target` is in minor units, over the study's own usage. `fixed` lists ids of tiers, and
    `cap` is the percentage by which no bill may rise. A study of a file needs that file again."""
    for permission in ("billing.add_study", "tariffs.add_version"):
        access.require(actor, permission, study)
    if not study.result or studies.is_outdated(study):
        raise Refused(_("A draft has been changed or deleted since this study priced it."))
    if all(tier.pk in fixed for _charge, _place, tier in movable(study)):
        raise Refused(_("Leave at least one price free."))
    if not (study.first_date or upload):
        raise Refused(_("Give either a month or year of stored readings, or a usage file."))
    asked = {"goal": goal, "target": target, "cap": cap if cap is None else str(cap)}
    return jobs.start(
        _solve,
        actor=actor,
        jurisdiction=study.jurisdiction,
        title=_("Solve for a target"),
        upload=upload,
        study=study.pk,
        asked=asked,
        fixed=list(fixed),
        decimals=decimals,
    )


@jobs.register
def _solve(job: Job, *, study: int, asked: dict[str, Any], fixed: list[int], decimals: int) -> str:
    row, law = Study.objects.get(pk=study), register.current()
    if studies.is_outdated(row):
        raise Refused(_("A draft has been changed or deleted since this study priced it."))
    free = [each for each in movable(row) if each[2].pk not in fixed]
    options = row.job.arguments["options"] if row.job else {}
    solver = solving.Solver(
        _distinct(studies.usage(row, job, law, options), law),
        [solving.Price(charge.pk, place, Decimal(tier.price)) for charge, place, tier in free],
        before=law.law,
        draft=studies.proposed(row, law),
        register=law,
        of_subsidy=asked["goal"] == Goal.SUBSIDY,
        decimals=decimals,
        cap=None if asked["cap"] is None else Fraction(asked["cap"]) / 100,
    )
    try:
        prices, _figure = solver.solve(asked["target"])
    except solving.Unreachable as failure:
        raise Refused(_why(failure, row)) from failure
    solved = {(c.pk, place): price for (c, place, _t), price in zip(free, prices, strict=True)}
    assert job.actor
    with transaction.atomic():
        checking = studies.start(
            versions=[
                each if each.is_rider else _copy(each, solved, job.actor)
                for each in row.versions_and_riders
            ],
            values=list(row.values.all()),
            actor=job.actor,
            days=(row.first_date, row.last_date) if row.first_date and row.last_date else None,
            upload=None if row.first_date else File(job.upload.open("rb"), row.file_name),
            reading_options=options,
            ignores_dates=row.ignores_dates,
            alternative_to=row,
            target=asked,
        )
    job.link = checking.get_absolute_url()
    return _("The prices are in a new draft.")


def _distinct(usage: Iterator[pl.DataFrame], law: Register) -> pl.DataFrame:
    """Bills on the same terms with the same use are priced once."""
    priced = {each.name for each in usage_files.columns(law)} - {"ref"} | {fact_cells.CELL}
    parts = [pl.DataFrame(schema={"weight": pl.Int64})]
    for frame in usage:
        columns = [name for name in frame.columns if name in priced or "." in name]
        parts.append(frame.group_by(columns).agg(weight=pl.len().cast(pl.Int64)))
    whole = pl.concat(parts, how="diagonal_relaxed")
    if whole.is_empty():
        raise Refused(_("There is no usage to price in the categories studied."))
    return whole.group_by(whole.drop("weight").columns).sum()


def _copy(version: Version, solved: dict[tuple[int, int], Decimal], actor: User) -> Version:
    days = {"start_date": version.start_date, "end_date": version.end_date}
    draft = drafting.start_from(version, actor=actor, is_correction=True, **days)
    for old, new in zip(version.charges.all(), draft.charges.all(), strict=True):
        for place, tier in enumerate(new.tiers.all()):
            if (price := solved.get((old.pk, place))) is not None:
                drafting.update(tier, {"price": f"{price:f}"}, actor, _("Solve for a target"))
    return draft


def _why(failure: solving.Unreachable, study: Study) -> str:
    if failure.nearest is None:
        return _("The prices held fixed already raise some bills by more than the cap.")
    nearest = display.money(failure.nearest, study.jurisdiction)
    return _("The target cannot be reached on these terms. The nearest is %(amount)s.") % {
        "amount": nearest
    }
