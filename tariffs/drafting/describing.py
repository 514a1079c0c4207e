"""A version, value or set of conditions in plain words, alone or beside the one it replaces."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import Any

from django.db import models
from django.utils.dates import MONTHS, WEEKDAYS
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from regulator.core.display import display
from regulator.core.errors import Refused
from tariffs.conditions import rulebooks
from tariffs.drafting import clauses, comparing, examples, figures
from tariffs.engine.usage import QUANTITY
from tariffs.models import (
    Charge,
    Cited,
    Clause,
    Condition,
    Example,
    Holiday,
    Interpretation,
    Option,
    Parameter,
    ParameterValue,
    Provenance,
    Publishable,
    Rider,
    Rulebook,
    Season,
    Version,
    Window,
    recorded,
)
from tariffs.quotes import frames, quotes, wording
from tariffs.register import timelines
from tariffs.register.register import Register

_SWITCHES = (
    "started_months",
    "nets_export",
    "netting_is_assumed",
    "is_maximum_price",
    "bears_late_interest",
)


@dataclass(frozen=True)
class Part:
    """`lines` hold its figures, and `remarks` how and to whom they apply."""

    row: models.Model
    title: str
    lines: list[str]
    remarks: list[str] = field(default_factory=list)

    @property
    def words(self) -> tuple[object, ...]:
        """Equal for two parts that read the same."""
        return self.title, self.lines, self.remarks, self.sources

    @property
    def sources(self) -> list[str]:
        if isinstance(self.row, Version):
            return [_our_reading(note.text) for note in self.row.notes.all()]
        if not isinstance(row := self.row, Cited):
            return []
        found = [str(row.article)]
        if row.provenance != Provenance.TEXT:
            found.append(" – ".join(filter(None, [row.get_provenance_display(), row.source])))
        return found + ([_our_reading(row.note.text)] if row.note else [])


@dataclass(frozen=True)
class Section:
    model: type[models.Model]
    parts: list[Part]

    @property
    def title(self) -> str:
        return str(capfirst(self.model._meta.verbose_name_plural))


def general(item: Publishable, *, register: Register) -> Part:
    """The item itself, without its parts."""
    days = [_("First day: %(day)s") % {"day": display.day(item.start_date)}]
    if item.end_date:
        days.append(_("Last day: %(day)s") % {"day": display.day(item.end_date)})
    if isinstance(item, ParameterValue):
        scope = _scope(item.parameter, register)
        return Part(item, item.parameter.name, [display.number(item.value)], days + scope)
    if isinstance(item, Interpretation):
        remarks = [str(item.article), item.get_kind_display(), item.reference]
        texts = filter(None, [item.text_ar, item.text_en, item.text_fr])
        return Part(item, item.name, days, [*filter(None, remarks), *texts])
    if isinstance(item, Holiday):
        return Part(
            item,
            item.name,
            days,
            [str(item.article), *_remarks(item, code=item.code, is_cancelled=item.is_cancelled)],
        )
    if isinstance(item, Rider):
        rider = register.riders[item.pk]
        remarks = [rider.decree.name, clauses.scope_of(rider), *_version_remarks(rider, register)]
        return Part(rider, rider.name, days, remarks)
    if isinstance(item, Version):
        version = register.versions[item.pk]
        return Part(version, version.decree.name, days, _version_remarks(version, register))
    return Part(item, str(item.article), days)  # type: ignore[attr-defined]


def sections(item: Publishable, *, register: Register) -> list[Section]:
    if isinstance(item, Rulebook):
        rows = item.conditions.select_related("article__decree", "note").prefetch_related("clauses")
        owner = timelines.jurisdiction_of(item).pk
        return [Section(Condition, [_condition(row, owner) for row in rows])]
    if not isinstance(item, Version):
        return []
    version = register.versions[item.pk]
    kinds: list[tuple[type[models.Model], Any, Callable[..., Part]]] = [
        (Charge, version.charges.all(), _charge),
        (Window, item.windows.select_related("article__decree", "note", "licensee"), _window),
        (Season, version.seasons.all(), _season),
        (Option, version.options.all(), _option),
        (Example, item.examples.all(), _example),
    ]
    return [
        Section(model, [describe(row, version, register) for row in rows])
        for model, rows, describe in kinds
        if model in (Charge, Season) or not item.is_rider
    ]


def side_by_side(
    before: Publishable | None, after: Publishable, *, register: Register
) -> list[tuple[str, list[tuple[Part | None, Part | None]]]]:
    """Under each heading, the old part beside the new. Either may be missing."""
    old_sections = sections(before, register=register) if before else []
    old = {section.model: section.parts for section in old_sections}
    heads = (
        general(before, register=register) if before else None,
        general(after, register=register),
    )
    found: list[tuple[str, list[tuple[Part | None, Part | None]]]] = [("", [heads])]
    for section in sections(after, register=register):
        earlier = old.get(section.model, [])
        parts: dict[Any, Part] = {part.row: part for part in (*earlier, *section.parts)}
        pairs = comparing.paired((p.row for p in earlier), (p.row for p in section.parts))
        if pairs and section.model is not Example:
            found.append((section.title, [(parts.get(a), parts.get(b)) for a, b in pairs]))
    return found


def _our_reading(text: str) -> str:
    return _("Our reading: %(text)s") % {"text": text}


def _label(row: models.Model, name: str) -> str:
    return str(capfirst(row._meta.get_field(name).verbose_name))  # type: ignore[union-attr]


def _remarks(row: models.Model, **values: object) -> list[str]:
    """Each value that is set, after its field's label. True is the label alone."""
    return [
        _label(row, name)
        if value is True
        else _("%(label)s: %(value)s") % {"label": _label(row, name), "value": value}
        for name, value in values.items()
        if value
    ]


def _named(codes: str, rows: Any) -> str:
    names: dict[str, list[str]] = {}
    for row in rows:
        names.setdefault(row.code, []).append(row.name)
    return _(", ").join(dict.fromkeys(n for code in codes.split() for n in names.get(code, [code])))


def _measures(codes: str, register: Register) -> str:
    return _(", ").join(wording.measure_name(code, register=register) for code in codes.split())


def _day(day: date | None) -> str:
    return display.day(day) if day else ""


def _scope(parameter: Parameter, register: Register) -> list[str]:
    trades = rulebooks.current().names("activity", jurisdiction_id=parameter.jurisdiction_id)
    return _remarks(
        parameter,
        rule=parameter.rule and parameter.get_rule_display(),
        categories=_named(parameter.categories, register.categories.values()),
        activities=_(", ").join(trades.get(code, code) for code in parameter.activities.split()),
        bands=_measures(parameter.bands, register),
        weekdays=_(", ").join(str(WEEKDAYS[int(day) - 1]) for day in parameter.weekdays),
    )


def _version_remarks(version: Version, register: Register) -> list[str]:
    return _remarks(
        version,
        known_through_date=_day(version.known_through_date),
        **{name: getattr(version, name) for name in _SWITCHES},
        export_order=_measures(version.export_order, register),
        late_interest_article=version.late_interest_article,
    )


def _charge(charge: Charge, version: Version, register: Register) -> Part:
    tiers = charge.listed_tiers
    lines = [figures.price_in_words(charge, tier.price) for tier in tiers]
    if len(tiers) > 1:
        blocks = (
            quotes.label(charge, n).removeprefix(charge.name)[2:-1] for n in range(len(tiers))
        )
        lines = [
            _("%(label)s: %(value)s") % {"label": capfirst(block), "value": price}
            for block, price in zip(blocks, lines, strict=True)
        ]
    held = register.entitlements.values()
    kind = f"{charge.get_kind_display()} – {charge.get_role_display()}"
    remarks = _remarks(
        charge,
        measure=charge.measure != QUANTITY and _measures(charge.measure, register),
        if_any=_named(charge.if_any, held),
        if_all=_named(charge.if_all, held),
        unless=_named(charge.unless, held),
        season=_named(charge.season, version.seasons.all()),
        option=_named(charge.option, version.options.all()),
        base=clauses.base_of(charge, register),
        ceiling=charge.ceiling
        and f"{figures.in_words(charge.ceiling)} {figures.limit_unit(charge)}",
        share=charge.share and display.left_to_right(charge.share),
        threshold=charge.threshold and display.number(charge.threshold),
        floor=charge.floor and display.number(charge.floor),
        per=bool(charge.threshold or charge.floor)
        and charge.per != Charge.Per.MONTH
        and charge.get_per_display(),
        less_measure=_measures(charge.less_measure, register),
        limits_on_total=charge.limits_on_total,
        known_through_date=_day(charge.known_through_date),
    )
    return Part(
        charge,
        charge.name,
        lines or [_("no price yet")],
        [kind, *clauses.terms_of(charge, register), *remarks],
    )


def _window(window: Window, version: Version, register: Register) -> Part:
    hours = display.left_to_right(f"{window.start_time:%H:%M}–{window.end_time:%H:%M}")
    days = [str(WEEKDAYS[int(day) - 1]) for day in sorted(set(window.weekdays))]
    remarks = _remarks(
        window,
        weekdays=len(days) < 7 and _(", ").join(days),
        holidays=_named(window.holidays, register.holidays),
        season=_named(window.season, version.seasons.all()),
        licensee=window.licensee,
    )
    return Part(window, _measures(window.band, register), [hours], remarks)


def _season(season: Season, _version: Version, _register: Register) -> Part:
    days = {
        "first": f"{season.first_day} {MONTHS[season.first_month]}",
        "last": f"{season.last_day} {MONTHS[season.last_month]}",
    }
    return Part(season, season.name, [_("from %(first)s to %(last)s") % days])


def _option(option: Option, version: Version, register: Register) -> Part:
    if not option.measure:
        return Part(option, option.name, [_("Open to everyone")])
    words = {
        "measure": _measures(option.measure, register),
        "amount": display.number(option.at_least or 0),
        "unit": quotes.measure_unit(option.measure, version.category),
    }
    return Part(option, option.name, [_("%(measure)s of at least %(amount)s %(unit)s") % words])


def _example(example: Example, version: Version, register: Register) -> Part:
    try:
        usage = examples.read_usage(example.usage)
    except Refused:
        usage = {}
    given = [
        _("%(label)s: %(value)s")
        % {
            "label": _measures(name.removeprefix(frames.PARAMETER_PREFIX), register),
            "value": display.number(value),
        }
        for name, value in usage.items()
    ]
    owner = version.category.jurisdiction_id
    given += [
        clauses.fact_in_words(name.removeprefix(recorded.PREFIX), value, owner, register)
        for name, value in examples.read_facts(example.usage).items()
    ]
    days = {"first": display.day(example.start_date), "last": display.day(example.end_date)}
    total = f"{display.number(example.expected)} {display.currency(version.category.jurisdiction)}"
    held = _remarks(
        example, entitlements=_named(example.entitlements, register.entitlements.values())
    )
    title = capfirst(_("from %(first)s to %(last)s") % days)
    return Part(example, title, _remarks(example, expected=total), given + held)


def _condition(condition: Condition, jurisdiction_id: int) -> Part:
    conjunction = _("and")
    alternatives = [
        f" {conjunction} ".join(_clause(clause, jurisdiction_id) for clause in together)
        for _number, together in groupby(condition.clauses.all(), lambda each: each.alternative)
    ]
    lines = alternatives[:1] + [_("or: %(clauses)s") % {"clauses": a} for a in alternatives[1:]]
    categories = rulebooks.current().categories.values()
    remarks = _remarks(
        condition,
        needs_document=condition.needs_document,
        is_presumed=condition.is_presumed,
        only_for=_named(condition.only_for, categories),
        moves_to=_named(condition.moves_to, categories),
    )
    return Part(condition, condition.text, lines, remarks)


def _clause(clause: Clause, jurisdiction_id: int) -> str:
    label = rulebooks.current().facts.label
    fact, other = (label(name, jurisdiction_id) for name in (clause.fact, clause.other_fact))
    names = {"yes": _("yes"), "no": _("no")}
    names |= rulebooks.current().names(clause.fact, jurisdiction_id=jurisdiction_id)
    values = (names.get(value) or display.left_to_right(value) for value in clause.value.split())
    return f"{fact} {clause.get_operator_display()} {other or _(', ').join(values)}"
