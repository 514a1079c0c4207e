"""Which checks are made of what."""

from collections.abc import Iterable, Iterator
from datetime import date

from django.utils.translation import gettext as _

from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from tariffs.drafting import comparing, examples, soundness
from tariffs.drafting.checks import cliffs, dates, form, hours, riders, slips, typing_errors, values
from tariffs.drafting.checks.findings import Finding
from tariffs.models import ParameterValue, Publishable, Rider, Rulebook, Version
from tariffs.register import compiling, deliveries, succession, timelines
from tariffs.register.register import Register, current


def of_item(item: Publishable, *, register: Register, today: date) -> list[Finding]:
    """The worst come first."""
    found = [*_own(item, register), *dates.of_item(item)]
    if not any(each.code == "unsound" for each in found):
        found += mistyped(item, register=register)
    if isinstance(item, Version) and not any(each.code == "unsound" for each in found):
        version = register.versions[item.pk]
        if before := timelines.predecessor(item):
            found += _stale_citations(version, register.versions[before.pk])
        found += (
            riders.of_rider(version, register)
            if isinstance(version, Rider)
            else _leftovers(version)
        )
        found += riders.open_answers(version, register)
        found += values.of_version(version, register, today=today)
        if not version.is_rider:
            found += cliffs.of_version(version, compiling.version(version), register)
            found += riders.of_version(version, register)
    return sorted(found, key=lambda finding: finding.rank)


def mistyped(item: Publishable, *, register: Register) -> Iterator[Finding]:
    """The figures of a sound item that look like slips of the hand."""
    before = timelines.predecessor(item)
    if isinstance(item, ParameterValue) and isinstance(before, ParameterValue):
        yield from slips.of_value(item, before)
    if isinstance(item, Version):
        version, old = register.versions[item.pk], register.versions[before.pk] if before else None
        yield from slips.of_version(version, old) if old else ()
        yield from typing_errors.of_version(version, old)


def of_register(jurisdiction: Jurisdiction, *, register: Register, today: date) -> list[Finding]:
    """Of all the jurisdiction's law, drafts included."""
    rulebooks = Rulebook.objects.filter(article__decree__jurisdiction=jurisdiction)
    items: list[Publishable] = [
        *(v for v in register.with_riders if v.category.jurisdiction_id == jurisdiction.pk),
        *(v for v in register.values.values() if v.parameter.jurisdiction_id == jurisdiction.pk),
        *rulebooks.select_related("programme", "category").order_by("recorded_at", "pk"),
    ]
    series: dict[object, list[Publishable]] = {}
    for item in items:
        series.setdefault((type(item), timelines.subject_of(item)), []).append(item)
    found = [
        Finding("no-version", category, _("No version of this tariff is published."))
        for category in jurisdiction.categories.all()
        if not any(item.is_published for item in series.get((Version, category), []))
    ]
    for members in series.values():
        published = [item for item in members if item.is_published]
        found += dates.gaps(timelines.subject_of(members[0]), published)
        corrected = set(_corrected(published))
        for item in members:
            found += [] if item in corrected else of_item(item, register=register, today=today)
    return found


def _corrected(published: list[Publishable]) -> Iterator[Publishable]:
    """Those that a later release replaced on all their days. What they found is found again."""
    for item, standing in succession.standings(published).items():
        replacing = (other for _days, other in standing.successors)
        if standing.is_superseded and all(deliveries.corrects(each, item) for each in replacing):
            yield item


def refuse_blockers(items: Iterable[Publishable]) -> None:
    """Raise Refused, naming everything that keeps any of the items from being law."""
    register = current()
    found = [each for item in items for each in _own(item, register) if each.blocks]
    if found:
        raise Refused("\n".join(f"{each.about}: {each.message}" for each in found))


def _own(item: Publishable, register: Register) -> Iterator[Finding]:
    """What does not depend on the law before it. Only these can block."""
    if isinstance(item, Version):
        item = register.versions[item.pk]
    faults = soundness.faults(item)
    yield from (Finding("unsound", item, fault, blocks=True) for fault in faults)
    if not isinstance(item, Version):
        return
    yield from (Finding("empty-price", item, text, True) for text in soundness.empty_prices(item))
    if faults:
        return
    compiled = compiling.version(item)
    if item.is_rider:
        return
    yield from hours.of_seasons(item, compiled)
    yield from hours.of_bands(item, compiled, register)
    yield from form.of_version(item, compiled, register)
    for example in item.examples.all():
        outcome = examples.work_out(example, register=register)
        if outcome.passes:
            continue
        message = _("The worked example that should come to %(expected)s comes to %(total)s.")
        if outcome.error:
            message = _("The worked example that should come to %(expected)s is refused: %(why)s")
        words = {
            "expected": display.number(example.expected),
            "total": display.number(outcome.total or 0),
            "why": outcome.error,
        }
        yield Finding("example-fails", item, message % words, blocks=True)


def _stale_citations(version: Version, before: Version) -> Iterator[Finding]:
    if version.is_published or version.decree_id == before.decree_id:
        return
    for old, new in comparing.paired_charges(before, version):
        if old and new and new.article_id == old.article_id and comparing.repriced(old, new):
            message = _("“%(name)s” has new prices but still cites %(article)s.")
            text = message % {"name": new.name, "article": new.article}
            yield Finding("old-citation", version, text)


def _leftovers(version: Version) -> Iterator[Finding]:
    """What is easily forgotten when a copied version gets new consumption lines."""
    if version.is_published:
        return
    if not set(version.export_order.split()) <= {c.measure for c in version.charges.all()}:
        message = _("Exports come off a time band that has no price here. See “Edit details”.")
        yield Finding("export-order", version, message)
    energy = [c for c in version.charges.all() if c.role == c.Role.ENERGY]
    for charge in version.charges.all():
        left_out = [each.name for each in energy if each.code not in charge.base.split()]
        if 0 < len(left_out) < len(energy):
            message = _("“%(name)s” is computed on some consumption lines but not on: %(others)s.")
            text = message % {"name": charge.name, "others": _(", ").join(left_out)}
            yield Finding("partial-base", version, text)
