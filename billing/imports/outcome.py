"""What an import did, or would do."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from django.utils.translation import gettext as _

from regulator.core.files import totals


class Verdict(StrEnum):
    IMPORTED = "imported"
    PREVIEWED = "previewed"
    REFUSED = "refused"


@dataclass
class Outcome:
    """The counts are whole. `errors`, `warnings` and `changes` hold only the first messages,
    and `sample` a heading and the first rows as they were understood. `columns` says what each
    of the file's was taken for, `codes` lists the values that are none of ours, by column, and
    `totals` are the control totals of the rows accepted."""

    verdict: str
    sha256: str
    rows: int
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    rejected: int = 0
    warned: int = 0
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    sample: list[list[str]] = field(default_factory=list)
    left_out: int = 0
    link: str = ""  # to the page of what was made, where that is one record
    totals: dict[str, Any] = field(default_factory=dict)
    columns: list[dict[str, Any]] = field(default_factory=list)
    codes: dict[str, list[str]] = field(default_factory=dict)

    def counts(self) -> dict[str, int]:
        names = ("rows", "added", "changed", "unchanged", "rejected", "warned")
        return {name: getattr(self, name) for name in names}

    def figures(self) -> Iterator[tuple[str, int]]:
        labels = (
            _("Rows in the file"),
            _("New"),
            _("Changed"),
            _("Already recorded"),
            _("Rejected"),
            _("Warnings"),
        )
        yield from zip(labels, self.counts().values(), strict=True)
        if self.left_out:
            yield _("Left out as not received"), self.left_out

    def control_totals(self) -> list[tuple[str, str]]:
        return totals.worded(self.totals)

    @property
    def headline(self) -> str:
        if self.verdict == Verdict.PREVIEWED:
            return _("This is a preview. Nothing was saved.")
        if self.verdict == Verdict.REFUSED:
            return _("Nothing was imported, because some rows were rejected.")
        if not self.added and not self.changed:
            return _("The file changed nothing.")
        return _("The file was imported.")
