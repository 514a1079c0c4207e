"""What an import did, or would do."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from django.utils.translation import gettext as _


class Verdict(StrEnum):
    IMPORTED = "imported"
    PREVIEWED = "previewed"
    REFUSED = "refused"


@dataclass
class Outcome:
    """The counts are whole. `errors`, `warnings` and `changes` hold only the first messages,
    and `sample` a heading and the first rows as they were understood."""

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
        return zip(labels, self.counts().values(), strict=True)

    @property
    def headline(self) -> str:
        if self.verdict == Verdict.PREVIEWED:
            return _("This is a preview. Nothing was saved.")
        if self.verdict == Verdict.REFUSED:
            return _("Nothing was imported, because some rows were rejected.")
        if not self.added and not self.changed:
            return _("The file changed nothing.")
        return _("The file was imported.")
