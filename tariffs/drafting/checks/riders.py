"""Where a rider or a fact would quietly miss bills that it seems meant for."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from regulator.core.files import Kind
from tariffs.drafting import sound_shapes
from tariffs.drafting.checks.findings import Finding
from tariffs.models import Charge, Rider, Version
from tariffs.register import compiling, timelines
from tariffs.register.register import Register


def of_rider(rider: Rider, register: Register) -> Iterator[Finding]:
    covered = register.covered_by(rider)
    before = timelines.predecessor(rider)
    if before and before.period.overlaps(rider.period) and not rider.is_published:
        had = register.covered_by(register.riders[before.pk])
        if dropped := [register.categories[code].name for code in had if code not in covered]:
            message = _("The rider that it supersedes will no longer apply to: %(names)s.")
            yield Finding("rider-narrows", rider, message % {"names": _(", ").join(dropped)})
    published = [each for each in register.versions.values() if each.is_published]
    for code in covered:
        spans = timelines.stretches([each for each in published if each.category.code == code])
        for version in dict.fromkeys(v for days, v in spans if v and days.overlaps(rider.period)):
            yield from _against(rider, version, register, about=rider)


def of_version(version: Version, register: Register) -> Iterator[Finding]:
    """A draft that renames its lines or recuts its blocks slips from under the riders on them."""
    if version.is_published:
        return
    for rider in register.riders.values():
        meets = rider.is_published and rider.period.overlaps(version.period)
        if meets and rider.covers(version.category):
            yield from _against(rider, version, register, about=version)


def open_answers(version: Version, register: Register) -> Iterator[Finding]:
    owner = version.category.jurisdiction_id
    known = register.facts.on_record(owner)
    for code in compiling.version(version).facts:
        if known[code].kind == Kind.CODE and not register.facts.answers(code, owner):
            message = _(
                "The fact “%(name)s” has no list of answers, so one that is misspelt or in another "
                "language will count as a different answer."
            )
            yield Finding("open-answers", version, message % {"name": known[code].label})


def _against(
    rider: Rider, version: Version, register: Register, *, about: Version
) -> Iterator[Finding]:
    riding = (each for each in register.riders.values() if each.covers(version.category))
    charges = [charge for each in (version, *riding) for charge in each.charges.all()]
    lines = {n for c in charges for n in sound_shapes.line_names(c.code, len(c.listed_tiers))}
    words = {"rider": rider.name, "version": version}
    named = {name for charge in rider.charges.all() for name in charge.base.split()}
    for charge in rider.charges.all():
        if charge.base and lines.isdisjoint(charge.base.split()):
            message = _("“%(name)s” is computed on lines that %(version)s does not have.")
            yield Finding("rider-base", about, message % (words | {"name": charge.name}))
    split = {name.partition(".")[0] for name in named if "." in name} - named
    if any(c.code in split and {f"{c.code}.{len(c.listed_tiers)}"} - named for c in charges):
        message = _("“%(rider)s” names some blocks of %(version)s, but not its last.")
        yield Finding("rider-blocks", about, message % words)
    taxes = [
        {c.code for c in v.charges.all() if c.role == Charge.Role.TAX} for v in (rider, version)
    ]
    if all(taxes):
        message = _("%(version)s has a tax of its own, and “%(rider)s” adds another.")
        yield Finding("taxed-twice", about, message % words)
