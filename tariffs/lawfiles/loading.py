"""Adding a law file to the register: all that is new in it, or nothing."""

import hashlib
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import combinations
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files import limits, sources
from regulator.core.models import Jurisdiction, Licensee
from tariffs.drafting import checks, publishing, soundness
from tariffs.lawfiles import rows, schema
from tariffs.lawfiles.entries import Entry
from tariffs.lawfiles.reading import Fault, read, refusal
from tariffs.lawfiles.rows import Scope
from tariffs.models import Publishable, Version
from tariffs.register import compiling, register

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


def load_law(
    source: files.Source, *, now: datetime, publish: bool = False, encoding: str | None = None
) -> Loaded:
    """Load a file as the operator. Raises Unusable, naming the place of each fault."""
    content = b"".join(sources.chunks(source, limit=limits.MAX_YAML_BYTES))
    return load(
        read(content, encoding=encoding),
        name=sources.name_of(source),
        digest=hashlib.sha256(content).hexdigest(),
        now=now,
        publishes=(lambda _item: True) if publish else None,
    )


@transaction.atomic
def load(
    document: schema.Document,
    *,
    name: str,
    digest: str,
    now: datetime,
    publishes: Callable[[Publishable], bool] | None,
    is_checked: bool = False,
    notes_differences: bool = True,
) -> Loaded:
    """`publishes` chooses among the new items that the file does not mark as drafts.

    A file that `is_checked` is known to pass its worked examples.
    """
    publishing.lock_register()
    loader = _Loader(document, wants_published=publishes is not None, compares=notes_differences)
    for section in schema.SECTIONS:
        loader.add(section)
    loaded = loader.loaded
    chosen = []
    for entry, scope, row in loader.dated:
        if publishes and _is_law(entry) and publishes(row):
            chosen.append(row)
            loader.faults += map(scope.fault, soundness.empty_prices(row))
    loader.stop_if_faulty()
    publishing.enact_sound(chosen, actor=None, now=now, reason=name)
    loaded.published, loaded.drafts = len(chosen), len(loader.dated) - len(chosen)
    loaded.enacted = chosen
    if loaded.added:
        register.touch()
    if not is_checked:
        loader.check_published(today=now.date())
    for code, added in loader.added.items():
        audit.record(
            "law.file.loaded",
            actor=None,
            jurisdiction=Jurisdiction.objects.get(code=code),
            after={"file": name, "publish": publishes is not None, "added": added},
            content_digest=digest,
        )
    return loaded


def _is_law(entry: Entry) -> bool:
    return isinstance(entry, schema.Dated) and not entry.draft


def _rests_on_revised_values(version: Version, held: register.Register) -> bool:
    """Whether its worked examples may date from before a parameter's value was superseded."""
    parameters = held.law.categories[version.category.code].jurisdiction.parameters
    return any(
        one.period.overlaps(other.period)
        for name in compiling.version(version).parameters
        for one, other in combinations(parameters[name].values, 2)
    )


class _Loader:
    def __init__(self, document: schema.Document, *, wants_published: bool, compares: bool) -> None:
        self.compares = compares
        self.document = document
        self.wants_published = wants_published
        self.scope = Scope(jurisdiction=document.jurisdiction, decree=document.decree)
        self.loaded = Loaded()
        self.faults: list[Fault] = []
        self.dated: _New = []
        self.added: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._seen: set[tuple[object, ...]] = set()

    def stop_if_faulty(self) -> None:
        if self.faults:
            raise refusal(self.faults)

    def add(self, section: str) -> None:
        new: _New = []
        for number, entry in enumerate(getattr(self.document, section)):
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
        self.stop_if_faulty()
        if section == "versions":
            versions = [row for _entry, _scope, row in new]
            prefetch_related_objects(versions, "charges__tiers", "options", "seasons", "windows")
        for entry, scope, row in new:
            if isinstance(row, Publishable):
                self.dated.append((entry, scope, row))
                self.faults += [scope.fault(fault) for fault in soundness.faults(row)]
        self.stop_if_faulty()

    def check_published(self, *, today: date) -> None:
        """Make the checks that would have kept an approver from publishing."""
        for _entry, scope, row in self.dated:
            if not (isinstance(row, Version) and row.is_published):
                continue
            try:
                checks.refuse_blockers([row])
            except Refused:
                held = register.current()
                for finding in checks.of_item(row, register=held, today=today):
                    if finding.code == "example-fails" and _rests_on_revised_values(row, held):
                        self._note(scope, finding.message)
                    elif finding.blocks:
                        self.faults.append(scope.fault(finding.message))
        self.stop_if_faulty()

    def _held(self, entry: Entry, scope: Scope) -> Any:
        if (identity := (entry.table, *rows.identity(entry, scope).values())) in self._seen:
            raise scope.fault(_("The file gives this twice."))
        self._seen.add(identity)
        return rows.held(entry, scope)

    def _saved(self, entry: Entry, scope: Scope) -> Any:
        row = rows.build(entry, scope)
        if isinstance(row, Licensee) and row.is_default:
            row.is_default = not row.jurisdiction.licensees.filter(is_default=True).exists()
            if not row.is_default:
                self._note(scope, _("The jurisdiction keeps the default licensee that it has."))
        try:
            row.validate_constraints(exclude={"status", "published_by"})
        except ValidationError as error:
            raise rows.fault_of(error, entry, scope) from error
        row.save()
        return row

    def _leave(self, entry: Entry, scope: Scope, row: Any) -> None:
        self.loaded.left_alone += 1
        if isinstance(entry, schema.Decree):
            self._add_articles(entry, scope, row)
        if self.compares and rows.differs(entry, scope, row):
            self._note(scope, _("The file differs from the register, which was left as it is."))
        elif self.wants_published and _is_law(entry) and not row.is_published:
            self._note(scope, _("This is already there as a draft. Publish it in the admin."))

    def _add_articles(self, entry: schema.Decree, scope: Scope, decree: Any) -> None:
        if decree.jurisdiction != scope.find(Jurisdiction, "", key="jurisdiction"):
            raise scope.fault(_("Another jurisdiction has a decree with this code."))
        for article, inner in rows.parts(entry, scope, "articles"):
            if not decree.articles.filter(code=article.label).exists():
                rows.build(article, inner, decree=decree).save()
                self._count("articles", f"{entry.code}/{article.label}", scope.jurisdiction, entry)

    def _count(self, section: str, label: str, jurisdiction: str, entry: Entry) -> None:
        owner = label if isinstance(entry, schema.Jurisdiction) else jurisdiction
        self.added[owner][section].append(label)
        self.loaded.added += 1

    def _note(self, scope: Scope, text: str) -> None:
        self.loaded.notes.append(str(scope.fault(text)))
