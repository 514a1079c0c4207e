"""Findings as a reader needs them: one group for each kind, and the worst first."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from tariffs.drafting.checks.findings import Finding, Severity

_FOLDED_FROM = 3
_DAYS, _TYPING = _("Days covered"), _("Figures that look mistyped")
_HOURS, _CLIFFS = _("Hours and seasons"), _("Where the bill falls or jumps")
_LEFTOVERS = _("Left over from the old version")
_RIDERS = _("Where riders and versions do not fit")
_TITLES = {
    "hides-later": _("Later law would be hidden"),
    "unsound": _("Malformed rules"),
    "empty-price": _("Empty prices"),
    "example-fails": _("Worked examples that fail"),
    "missing-value": _("Missing values"),
    **dict.fromkeys(["tenfold", "block-order", "leap", "demand-on-use"], _TYPING),
    **dict.fromkeys(["gap", "overlap", "resumes", "no-version"], _DAYS),
    **dict.fromkeys(["hours-gap", "hours-overlap", "no-hours", "season-gap"], _HOURS),
    **dict.fromkeys(["band-without-hours", "band-without-price", "season-overlap"], _HOURS),
    **dict.fromkeys(["old-citation", "partial-base", "export-order"], _LEFTOVERS),
    **dict.fromkeys(["most-bands", "most-hours", "exact-hours"], _("Legal limits on its form")),
    **dict.fromkeys(["rider-base", "rider-blocks", "rider-narrows", "taxed-twice"], _RIDERS),
    "open-answers": _("Facts with no list of answers"),
    **dict.fromkeys(["fall", "jump"], _CLIFFS),
}


@dataclass(frozen=True)
class Group:
    severity: Severity
    title: StrOrPromise
    findings: list[Finding]

    @property
    def is_grave(self) -> bool:
        return self.severity in (Severity.BLOCKING, Severity.SERIOUS)

    @property
    def is_folded(self) -> bool:
        """A long run of mild findings must not bury a grave one."""
        return not self.is_grave and len(self.findings) >= _FOLDED_FROM


def grouped(findings: Iterable[Finding]) -> list[Group]:
    groups: dict[tuple[Severity, str], Group] = {}
    for finding in sorted(findings, key=lambda each: each.rank):
        title = _TITLES.get(finding.code, _("Other findings"))
        key = (finding.severity, str(title))
        groups.setdefault(key, Group(finding.severity, title, [])).findings.append(finding)
    return list(groups.values())
