"""Impact studies: stored readings or a usage file, priced under drafts and under the law."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction
from math import ceil
from typing import Any

import polars as pl
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from billing.models import Study
from billing.runs import inputs
from billing.studies.impacts import Impact
from regulator.core import files, jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files import labels
from regulator.core.models import Job, User
from tariffs import engine
from tariffs.drafting import checks
from tariffs.engine.law import Category
from tariffs.models import ParameterValue, Publishable, Version
from tariffs.quotes import stated_units, usage_files
from tariffs.quotes.curves import Curve, entitlement_sets
from tariffs.register import register, seals, timelines
from tariffs.register.register import Register

_CURVE_STEPS = 50
_MOST_PROBLEMS = 10


@transaction.atomic
def start(
    *,
    versions: Sequence[Version] = (),
    values: Sequence[ParameterValue] = (),
    actor: User | None,
    days: tuple[date, date] | None = None,
    upload: "File[Any] | None" = None,
    reading_options: dict[str, Any] | None = None,
    ignores_dates: bool = True,
    alternative_to: Study | None = None,
    target: dict[str, Any] | None = None,
) -> Study:
    """Study the readings that end from one of the `days` to the other, or else an `upload`."""
    drafts: list[Publishable] = [*versions, *values]
    owners = {timelines.jurisdiction_of(draft) for draft in drafts}
    if len(owners) != 1:
        raise Refused(_("Choose at least one draft, and all from one jurisdiction."))
    (jurisdiction,) = owners
    access.require(actor, "billing.add_study", jurisdiction)
    if (days is None) == (upload is None):
        raise Refused(_("Give either a month or year of stored readings, or a usage file."))
    if ignores_dates and len({timelines.series_key(draft) for draft in drafts}) < len(drafts):
        raise Refused(_("Two drafts of one tariff or parameter cannot both apply throughout."))
    checks.refuse_blockers(drafts)
    study = Study.objects.create(
        jurisdiction=jurisdiction,
        first_date=days and days[0],
        last_date=days and days[1],
        file_name=((upload and upload.name) or "")[:255],
        ignores_dates=ignores_dates,
        created_by=actor,
        alternative_to=alternative_to and (alternative_to.alternative_to or alternative_to),
        target=target,
    )
    study.versions.set(versions)
    study.values.set(values)
    study.job = jobs.start(
        _carry_out,
        actor=actor,
        jurisdiction=jurisdiction,
        title=str(study),
        upload=upload,
        study=study.pk,
        options=reading_options or {},
    )
    study.save(update_fields=["job"])
    after = {"drafts": [draft.key for draft in drafts], "days": days, "file": study.file_name}
    audit.record("billing.study.started", actor=actor, subject=study, after=after)
    study.refresh_from_db()
    return study


def is_outdated(study: Study) -> bool:
    """Whether a draft has been changed or deleted since it was priced."""
    return study.digests != _digests(study)


@jobs.register
def _carry_out(job: Job, *, study: int, options: dict[str, Any]) -> str:
    row = Study.objects.select_related("jurisdiction").get(pk=study)
    # Taken first, so that an edit made from here on marks the study as outdated.
    row.digests = _digests(row)
    law = register.current()
    if not row.digests:
        raise Refused(_("Someone has just deleted this draft."))
    checks.refuse_blockers([law.versions[each.pk] for each in row.versions_and_riders])
    impact = Impact(law.law, proposed(row, law), law, row.jurisdiction.decimals)
    notes = _no_notes()
    last_date = date.min
    for own in usage(row, job, law, options, notes):
        last_date = max([last_date, *own["end"].unique()])
        impact.add(own)
    row.result = impact.as_json() | notes
    if not row.result["categories"] and not row.result["refused"]:
        reasons = [_("There is no usage to price in the categories studied."), *notes["problems"]]
        raise Refused("\n".join(reasons))
    row.result["curves"] = [
        curve
        for each in row.result["categories"]
        for curve in _curves(each["category"], each["common_use"], last_date, impact)
    ]
    row.save(update_fields=["result", "digests"])
    job.link = row.get_absolute_url()
    return _("The study is ready.")


def _digests(study: Study) -> dict[str, str]:
    drafts: list[Publishable] = [*study.versions_and_riders, *study.values.all()]
    return {seals.name_of(draft): seals.digest_of(draft) for draft in drafts}


def usage(
    study: Study,
    job: Job,
    law: Register,
    options: dict[str, Any],
    notes: dict[str, Any] | None = None,
) -> Iterator[pl.DataFrame]:
    """The rows in the categories studied. `notes` gathers what was left out."""
    notes = notes or _no_notes()
    studied = [
        c for each in study.versions_and_riders for c in law.covered_by(law.versions[each.pk])
    ]
    if study.values.exists():
        studied = list(study.jurisdiction.categories.values_list("code", flat=True))
    every = _stored(study, job, law) if study.first_date else _uploaded(job, law, options, notes)
    for frame in every:
        own = frame.filter(pl.col("category").is_in(studied))
        notes["others"] += frame.height - own.height
        yield own


def _no_notes() -> dict[str, Any]:
    return {"others": 0, "unreadable": 0, "problems": []}


def proposed(study: Study, law: Register) -> engine.Law:
    version_ids = {each.pk for each in study.versions_and_riders}
    value_ids = set(study.values.values_list("pk", flat=True))
    dated = law.with_drafts(versions=version_ids, values=value_ids)
    if not study.ignores_dates:
        return dated

    def throughout(items: Sequence[Any], ids: set[int]) -> Sequence[Any]:
        return [replace(i, period=engine.Period()) for i in items if i.key in ids] or items

    categories = {}
    for code, category in dated.categories.items():
        parameters = {
            # A month's value in a mean has no meaning outside its month.
            name: each if each.mean else replace(each, values=throughout(each.values, value_ids))
            for name, each in category.jurisdiction.parameters.items()
        }
        categories[code] = replace(
            category,
            jurisdiction=replace(category.jurisdiction, parameters=parameters),
            versions=throughout(category.versions, version_ids),
            riders=[
                replace(r, version=replace(r.version, period=engine.Period()))
                if r.version.key in version_ids
                else r
                for r in category.riders
            ],
        )
    return engine.Law(categories, dated.entitlements)


def _stored(study: Study, job: Job, law: Register) -> Iterator[pl.DataFrame]:
    total = len(inputs.account_ranges(study.jurisdiction))
    chunks = inputs.stored(
        jurisdiction=study.jurisdiction,
        first_date=study.first_date or date.min,
        last_date=study.last_date or date.max,
        register=law,
    )
    for done, frame in enumerate(chunks, start=1):
        yield frame
        job.report(done=done, total=total)


def _uploaded(
    job: Job, law: Register, options: dict[str, Any], notes: dict[str, Any]
) -> Iterator[pl.DataFrame]:
    with (
        labels.on_a_page(),
        files.read_table(job.upload.path, columns=usage_files.columns(law), **options) as table,
    ):
        notes["problems"] += map(labels.without_flags, table.notes)
        for read in table.batches():
            batch = stated_units.checked(read, register=law)
            is_known = pl.col("category").is_in(list(law.categories))
            unknown = batch.valid.filter(~is_known).select("row", "category")
            messages = list(batch.errors.values()) + [
                batch.problem(
                    row=number,
                    column="category",
                    cause=_("There is no category “%(name)s”.") % {"name": code[:60]},
                ).message
                for number, code in unknown.head(_MOST_PROBLEMS).iter_rows()
            ]
            notes["unreadable"] += len(batch.errors) + unknown.height
            notes["problems"] = (notes["problems"] + messages)[:_MOST_PROBLEMS]
            yield batch.valid.filter(is_known)
            job.report(done=round(batch.progress * table.row_count), total=table.row_count)


def _only_riders_differ(before: Category, after: Category) -> bool:
    """A curve is of the version alone, so it would show no change."""
    keys = [
        ([v.key for v in c.versions], [r.version.key for r in c.riders]) for c in (before, after)
    ]
    return keys[0][0] == keys[1][0] and keys[0][1] != keys[1][1]


def _curves(code: str, common_use: int, day: date, impact: Impact) -> Iterator[dict[str, Any]]:
    """A month's bill against use under both laws: with no entitlement, and with each subsidy."""
    categories = [law.categories[code] for law in (impact.before, impact.after)]
    pairs = [(version, each.jurisdiction) for each in categories if (version := each.on(day))]
    if len(pairs) < len(categories) or _only_riders_differ(*categories):
        return
    rough = max(ceil(Fraction(common_use * 5, 4 * _CURVE_STEPS)), 1)
    scale = 10 ** (len(str(rough)) - 1)
    step = next(digit * scale for digit in (1, 2, 5, 10) if digit * scale >= rough)
    uses = [step * number for number in range(_CURVE_STEPS + 1)]
    subsidies = {each.code for each in impact.register.entitlements.values() if each.is_subsidy}
    sets = (held for version, _owner in pairs for held in entitlement_sets(version))
    for held in dict.fromkeys(each for each in sets if len(each) <= 1 and each <= subsidies):
        curves = [
            Curve(version, owner, day, held, frozenset(s.code for s in version.seasons if day in s))
            for version, owner in pairs
        ]
        if not any(curve.stand_ins for curve in curves):
            before, after = (c.totals("quantity", list(map(Fraction, uses))) for c in curves)
            yield {
                "category": code,
                "entitlements": sorted(held),
                "bands": [curve.bands[:1] for curve in curves],
                "uses": uses,
                "before": before,
                "after": after,
            }
