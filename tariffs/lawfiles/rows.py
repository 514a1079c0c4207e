"""From a file's entries to the register's rows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Self

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Model
from django.utils.translation import gettext as _

from regulator.core.files.problems import shown
from regulator.core.models import Jurisdiction
from regulator.core.models.names import required_wording
from tariffs.lawfiles.entries import LANGUAGES, Entry, Holds, layout
from tariffs.lawfiles.reading import Consequence, Fault, Place, item
from tariffs.models import Article, Decree


class Untranslated(Fault):
    """A text lacks one of the languages that its jurisdiction requires."""


@dataclass(frozen=True)
class Scope:
    """Where an entry stands: its place in the file, and the codes that its references imply."""

    place: Place = ()
    jurisdiction: str = ""
    decree: str = ""
    found: dict[tuple[object, ...], Any] = field(default_factory=dict)
    # The table and code of each entry that is in the file, but too faulty to be saved.
    failed: set[tuple[object, str]] = field(default_factory=set)

    def within(self, key: str, number: int, entry: Entry) -> Self:
        return replace(
            self,
            place=(*self.place, key, item(number, entry.label)),
            jurisdiction=getattr(entry, "jurisdiction", "") or self.jurisdiction,
            decree=getattr(entry, "decree", "") or self.decree,
        )

    def fault(self, cause: str, *keys: str) -> Fault:
        return Fault((*self.place, *keys), cause)

    def find(self, table: Any, code: str, *, key: str) -> Any:
        """The row that a reference names, in the entry's own jurisdiction."""
        if table is Jurisdiction:
            lookup = {"code": (code := code or self.jurisdiction)}
        elif table is Article:
            decree, _slash, article = code.partition("/") if "/" in code else ("", "", code)
            lookup = {"decree": self.find(Decree, decree, key=key), "code": article}
        else:
            code = code or (self.decree if table is Decree else "")
            lookup = {"jurisdiction": self.find(Jurisdiction, "", key="jurisdiction"), "code": code}
        names = {"kind": table._meta.verbose_name, "code": shown(code)}
        if not code:
            raise self.fault(_("Name the %(kind)s here or at the top of the file.") % names, key)
        identity = (table, *lookup.values())
        if self.found.get(identity) is None:
            self.found[identity] = table.objects.filter(**lookup).first()
        if self.found[identity] is None and (table, lookup["code"]) in self.failed:
            raise Consequence(self.place, "")
        if self.found[identity] is None:
            cause = _(
                "There is no %(kind)s “%(code)s” for this entry, in the file or the register."
            )
            raise self.fault(cause % names, key)
        return self.found[identity]


def identity(entry: Entry, scope: Scope) -> dict[str, Any]:
    lookup = {name: getattr(entry, name) for name in entry.identity}
    if "jurisdiction" in lookup:
        lookup["jurisdiction"] = scope.find(Jurisdiction, "", key="jurisdiction")
    return lookup


def held(entry: Entry, scope: Scope) -> Any:
    """The register's row for the entry, if it has one."""
    return entry.table.objects.filter(**identity(entry, scope)).first()


def columns(entry: Entry, scope: Scope, *, faults: list[Fault] | None = None) -> dict[str, Any]:
    """Raises Fault for a reference that leads nowhere, unless there is a list to add it to."""
    values: dict[str, Any] = {}
    for name, holds in layout(type(entry)).items():
        value = getattr(entry, name)
        if holds == Holds.TEXT:
            values |= {f"{name}_{language}": getattr(value, language) for language in LANGUAGES}
        elif holds == Holds.VALUE:
            values[name] = " ".join(value) if isinstance(value, list) else value
        elif holds == Holds.REFERENCE and value is not None:
            try:
                values[name] = scope.find(_target(entry, name), value, key=name)
            except Fault as fault:
                if faults is None:
                    raise
                faults.append(fault)
        elif holds == Holds.REFERENCE:
            values[name] = None
    return values


def build(entry: Entry, scope: Scope, **more: Any) -> Any:
    """An unsaved row whose values its own validators accept. Raises Fault."""
    row, faults = examine(entry, scope, **more)
    if faults:
        raise faults[0]
    return row


def examine(entry: Entry, scope: Scope, **more: Any) -> tuple[Any, list[Fault]]:
    """An unsaved row, and all that is wrong with its own values."""
    faults: list[Fault] = []
    row = entry.table(**columns(entry, scope, faults=faults), **more)
    empty = {c: lang for c, lang in required_wording(entry.table).items() if not getattr(row, c)}
    try:
        row.clean_fields(exclude=[*(f.name for f in row._meta.fields if f.is_relation), *empty])
    except ValidationError as error:
        faults += faults_of(error, entry, scope)
    required = _languages(row, scope) if empty else []
    for column, language in empty.items():
        if language in required:
            cause = _("This field cannot be blank: the jurisdiction requires this language.")
            faults.append(Untranslated((*scope.place, column[:-3], language), cause))
    return row, faults


def _languages(row: Model, scope: Scope) -> list[str]:
    try:
        owner = row if isinstance(row, Jurisdiction) else scope.find(Jurisdiction, "", key="")
    except Fault:
        return []
    return owner.required_languages


def fault_of(error: ValidationError, entry: Entry, scope: Scope) -> Fault:
    return next(faults_of(error, entry, scope))


def faults_of(error: ValidationError, entry: Entry, scope: Scope) -> Iterator[Fault]:
    for column, messages in error.message_dict.items():
        if column == NON_FIELD_ERRORS:
            yield scope.fault(" ".join(messages))
            continue
        if choices := entry.table._meta.get_field(column).choices:
            keys = ", ".join(key for key, _label in choices)
            messages = [_("Write one of: %(keys)s.") % {"keys": keys}]
        name, _underscore, language = column.rpartition("_")
        steps = (name, language) if language in LANGUAGES else (entry.key_of(column),)
        yield scope.fault(" ".join(messages), *steps)


def can_stand(faults: list[Fault]) -> bool:
    """Whether a row with these faults means what it should, so that it can be checked further."""
    return all(isinstance(fault, Untranslated) for fault in faults)


def parts(entry: Entry, scope: Scope, name: str) -> Iterator[tuple[Entry, Scope]]:
    for number, part in enumerate(getattr(entry, name)):
        yield part, scope.within(entry.key_of(name), number, part)


def add_parts(owners: list[tuple[Entry, Scope, Model]]) -> list[Fault]:
    """Save all that belongs to these rows, a table at a time. Of unsaved rows, only check it."""
    faults: list[Fault] = []
    built: dict[Any, list[tuple[Entry, Scope, Model]]] = defaultdict(list)
    sound: dict[Any, list[Model]] = defaultdict(list)
    for entry, scope, row in owners:
        for name in entry.fields(Holds.REFERENCES):
            try:
                if (linked := _linked(entry, scope, name)) and row.pk:
                    getattr(row, name).add(*linked)
            except Fault as fault:
                faults.append(fault)
        for name in entry.fields(Holds.PARTS):
            for part, inner, child, own in _built_parts(entry, scope, row, name):
                faults += own
                built[part.table].append((part, inner, child))
                sound[part.table] += [child] if row.pk and can_stand(own) else []
    for table, children in built.items():
        table.objects.bulk_create(sound[table])
        faults += add_parts(children)
    return faults


def differs(entry: Entry, scope: Scope, row: Model) -> bool:
    try:
        if any(getattr(row, name) != value for name, value in columns(entry, scope).items()):
            return True
        for name in entry.fields(Holds.REFERENCES):
            if set(getattr(row, name).all()) != set(_linked(entry, scope, name)):
                return True
    except Fault:
        return True
    for name in entry.fields(Holds.PARTS):
        given, held = list(parts(entry, scope, name)), list(getattr(row, name).all())
        if len(given) != len(held):
            return True
        if any(differs(*part, each) for part, each in zip(given, held, strict=True)):
            return True
    return False


def _built_parts(
    entry: Entry, scope: Scope, row: Model, name: str
) -> Iterator[tuple[Entry, Scope, Model, list[Fault]]]:
    owner = entry.table._meta.get_field(name).field.name
    codes = set()
    for position, (part, inner) in enumerate(parts(entry, scope, name), start=1):
        order = {"position": position} if hasattr(part.table, "position") else {}
        child, faults = examine(part, inner, **{owner: row}, **order)
        if part.table._meta.constraints and part.label and part.label in codes:
            faults.append(inner.fault(_("The file gives this twice.")))
        codes.add(part.label)
        yield part, inner, child, faults


def _linked(entry: Entry, scope: Scope, name: str) -> list[Model]:
    return [scope.find(_target(entry, name), code, key=name) for code in getattr(entry, name)]


def _target(entry: Entry, name: str) -> Any:
    return entry.table._meta.get_field(name).related_model
