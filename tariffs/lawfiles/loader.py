"""The steps of one load: saving each new entry, and gathering every fault and note."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import combinations
from typing import Any

from django.core.exceptions import ValidationError
from django.db import DatabaseError, transaction
from django.utils.translation import gettext as _

from regulator.core.db.prefetching import prefetched
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, Licensee
from tariffs.drafting import checks, soundness
from tariffs.lawfiles import ending, rows, schema
from tariffs.lawfiles.entries import Entry
from tariffs.lawfiles.reading import Fault, Place, refusal
from tariffs.lawfiles.rows import Scope
from tariffs.models import Publishable, Version
from tariffs.register import compiling, register

_CHECKED_PARTS = (
    *("charges__tiers", "charges__when", "options", "seasons", "windows"),
    *(f"category__jurisdiction__{each}" for each in ("parameters", "facts", "bands", "units")),
)
_New = list[tuple[Entry, Scope, Any]]


@dataclass
class Loaded:
    """`added` counts every new entry; `published` and `drafts` count those that are dated."""

    added: int = 0
    published: int = 0
    drafts: int = 0
    left_alone: int = 0
    notes: list[str] = field(default_factory=list)
    enacted: list[Publishable] = field(default_factory=list)

    def include(self, other: "Loaded") -> None:
        for name, value in vars(other).items():
            setattr(self, name, getattr(self, name) + value)


def is_law(entry: Entry) -> bool:
    return isinstance(entry, schema.Dated) and not entry.draft


def _within(place: Place) -> Iterator[Place]:
    """The place, and those inside the entry that hold it."""
    return (place[:length] for length in range(3, len(place) + 1))


def _order_in_file(fault: Fault) -> tuple[int, int]:
    section, number, *_rest = (*fault.place, "", "")
    if section not in schema.SECTIONS:
        return -1, 0
    return list(schema.SECTIONS).index(section), int(number.split()[0] if number else 0)


def _rests_on_revised_values(version: Version, held: register.Register) -> bool:
    """Whether its worked examples may date from before a parameter's value was superseded."""
    parameters = held.law.categories[version.category.code].jurisdiction.parameters
    return any(
        one.period.overlaps(other.period)
        for name in compiling.version(version).parameters
        for one, other in combinations(parameters[name].values, 2)
    )


class Loader:
    def __init__(self, document: schema.Document, *, wants_published: bool, compares: bool) -> None:
        self.compares = compares
        self.document = document
        self.wants_published = wants_published
        self.scope = Scope(jurisdiction=document.jurisdiction, decree=document.decree)
        self.loaded = Loaded()
        self.faults: list[Fault] = []
        self.misread: list[Fault] = []
        self.endings: ending.Endings | None = None
        self.dated: _New = []
        self.added: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._seen: set[tuple[object, ...]] = set()

    def begin(self, misread: Sequence[Fault], *, hide_later: bool) -> None:
        self.misread = list(misread)
        if not hide_later:
            self.endings = ending.Endings(self.document, publishes=self.wants_published)

    @property
    def has_faulty_terms(self) -> bool:
        """Whether anything that versions rest on is faulty, which could fail their examples."""
        faults = [each for each in self.misread + self.faults if not rows.can_stand([each])]
        return any(
            each.place[:1] not in [("versions",), ("riders",), ("rulebooks",)] for each in faults
        )

    def stop_if_faulty(self) -> None:
        if self.misread or self.faults:
            # What stood in for a value that could not be read has no faults worth naming.
            stand_ins = {each.place for each in self.misread}
            own = [each for each in self.faults if stand_ins.isdisjoint(_within(each.place))]
            raise refusal(sorted([*self.misread, *own], key=_order_in_file))

    def add(self, section: str) -> None:
        new: _New = []
        for number, entry in enumerate(getattr(self.document, section)):
            if entry is None:
                continue
            scope = self.scope.within(section, number, entry)
            try:
                if held := self._held(entry, scope):
                    self._leave(entry, scope, held)
                else:
                    new.append((entry, scope, self._saved(entry, scope)))
                    self._count(section, entry.label, scope.jurisdiction, entry)
            except Fault as fault:
                self.faults.append(fault)
        self.faults += rows.add_parts(new)
        faulty = {f.place[:2] for f in self.misread + self.faults if not rows.can_stand([f])}
        whole = [each for each in new if each[1].place not in faulty]
        if section == "versions":
            versions = [row for _entry, _scope, row in whole]
            prefetched(versions, *_CHECKED_PARTS)
        for entry, scope, row in whole:
            if isinstance(row, Publishable):
                self._admit(entry, scope, row)

    def _admit(self, entry: Entry, scope: Scope, row: Publishable) -> None:
        if malformed := soundness.malformations(row):
            self.faults += map(scope.fault, malformed)
            return
        for cause in soundness.mismeasures(row):
            kept = _(
                "It was loaded as a draft, which cannot be published until that is corrected. "
                "Meanwhile any earlier version that covers its days still applies."
            )
            self._note(scope, f"{cause} {kept}")
            entry = entry.model_copy(update={"draft": True})
        self.dated.append((entry, scope, row))

    def check_published(self, *, today: date) -> None:
        """Make the checks that would have kept an approver from publishing, or given them pause."""
        for _entry, scope, row in self.dated:
            if not row.is_published:
                continue
            held = register.current()
            if isinstance(row, Version) and not self._passes(scope, row, held, today=today):
                continue
            # A register that is restored whole was reviewed where it was made.
            if self.loaded.left_alone or not ending.is_export(self.document, scope):
                for finding in checks.mistyped(row, register=held):
                    self._note(scope, finding.message)

    def _passes(self, scope: Scope, row: Version, held: register.Register, *, today: date) -> bool:
        try:
            checks.refuse_blockers([row])
        except Refused:
            for finding in checks.of_item(row, register=held, today=today):
                if finding.code == "example-fails" and _rests_on_revised_values(row, held):
                    self._note(scope, finding.message)
                elif finding.blocks:
                    self.faults.append(scope.fault(finding.message))
            return False
        return True

    def _held(self, entry: Entry, scope: Scope) -> Any:
        if (identity := (entry.table, *rows.identity(entry, scope).values())) in self._seen:
            raise scope.fault(_("The file gives this twice."))
        self._seen.add(identity)
        return rows.held(entry, scope)

    def _saved(self, entry: Entry, scope: Scope) -> Any:
        """The entry's row. A faulty one may be left unsaved."""
        row, faults = rows.examine(entry, scope)
        self.faults += faults
        if not rows.can_stand(faults):
            return self._saved_for_others(entry, row)
        if isinstance(row, Licensee) and row.is_default:
            row.is_default = not row.jurisdiction.licensees.filter(is_default=True).exists()
            if not row.is_default:
                self._note(scope, _("The jurisdiction keeps the default licensee that it has."))
        is_misread = any(each.place[:2] == scope.place for each in self.misread)
        try:
            row.validate_constraints(exclude={"status", "published_by"})
        except ValidationError as error:
            self.faults += [] if is_misread else rows.faults_of(error, entry, scope)
            return self._saved_for_others(entry, row)
        if self.endings and isinstance(entry, schema.Dated) and not is_misread:
            try:
                if note := self.endings.settle(entry, scope, row):
                    self._note(scope, note)
            except Fault as fault:
                self.faults.append(fault)
        row.save()
        return row

    def _saved_for_others(self, entry: Entry, row: Any) -> Any:
        """A faulty row is saved if it can be, so that those that name it are checked too."""
        if not isinstance(entry, schema.Dated):
            try:
                with transaction.atomic():
                    row.save()
            except (DatabaseError, OverflowError, ValueError):
                row.pk = None
                self.scope.failed.add((entry.table, entry.label))
        return row

    def _leave(self, entry: Entry, scope: Scope, row: Any) -> None:
        self.loaded.left_alone += 1
        if isinstance(entry, schema.Decree):
            self._add_articles(entry, scope, row)
        if isinstance(entry, schema.Dated):
            entry = ending.as_loaded(entry, row)
        if self.compares and rows.differs(entry, scope, row):
            self._note(scope, _("The file differs from the register, which was left as it is."))
        elif self.wants_published and is_law(entry) and not row.is_published:
            self._note(scope, _("This is already there as a draft. Publish it in the admin."))

    def _add_articles(self, entry: schema.Decree, scope: Scope, decree: Any) -> None:
        if decree.jurisdiction != scope.find(Jurisdiction, "", key="jurisdiction"):
            raise scope.fault(_("Another jurisdiction has a decree with this code."))
        for article, inner in rows.parts(entry, scope, "articles"):
            if not decree.articles.filter(code=article.label).exists():
                row, faults = rows.examine(article, inner, decree=decree)
                self.faults += faults
                if faults:
                    self._saved_for_others(article, row)
                    continue
                row.save()
                self._count("articles", f"{entry.code}/{article.label}", scope.jurisdiction, entry)

    def _count(self, section: str, label: str, jurisdiction: str, entry: Entry) -> None:
        owner = label if isinstance(entry, schema.Jurisdiction) else jurisdiction
        self.added[owner][section].append(label)
        self.loaded.added += 1

    def _note(self, scope: Scope, text: str) -> None:
        self.loaded.notes.append(str(scope.fault(text)))
