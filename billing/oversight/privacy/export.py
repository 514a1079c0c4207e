"""All that is held on one person, as a ZIP: a workbook to read, every column in JSON, and
their files."""

import json
import shutil
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import PurePath
from typing import IO, Any

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.text import capfirst, get_valid_filename
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.models import Account, Bill, Person
from billing.oversight.privacy import export_words
from billing.oversight.privacy.erasure import accounts_of
from billing.oversight.privacy.wiping import former_states
from regulator.core import files, money
from regulator.core.access import access
from regulator.core.audit import audit, trail
from regulator.core.db import personal
from regulator.core.models import AuditEntry, Remembered, User

Record = dict[str, Any]


@dataclass(frozen=True)
class Part:
    code: str
    title: str
    labels: dict[str, str]  # Of the columns that the workbook shows.
    records: list[Record]


def write(stream: IO[bytes], person: Person, *, actor: User | None) -> None:
    access.require(actor, "billing.change_person", person)
    held = {model: list(rows.order_by("pk")) for model, rows in _held(person)}
    parts = [_part(model, rows, person) for model, rows in held.items()]
    parts = [each for each in (*parts, _past(held, person), _entries(held)) if each.records]
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        content = {each.code: each.records for each in parts}
        archive.writestr(
            "record.json", json.dumps(content, ensure_ascii=False, indent=1, default=str)
        )
        with archive.open("record.xlsx", "w") as workbook:
            files.write_xlsx(workbook, sheets=map(_sheet, parts))
        for row in (row for rows in held.values() for row in rows):
            for name, file in _files(row).items():
                with file.open("rb"), archive.open(_path(row, name), "w") as copy:
                    shutil.copyfileobj(file, copy)
    counts = {each.code: len(each.records) for each in parts}
    audit.record("billing.person.disclosed", actor=actor, subject=person, after={"rows": counts})


def _held(person: Person) -> Iterator[tuple[type[models.Model], models.QuerySet[Any]]]:
    """What is declared, and whatever dated records their accounts have from their time there."""
    stays = [
        (account, stay)
        for account in accounts_of(person)
        for stay in holders.stays(account)
        if stay.holder == person.pk
    ]
    declared = dict(personal.declared())
    links: dict[Any, str] = {
        each.related_model: each.field.name
        for each in Account._meta.get_fields(include_hidden=True)
        if isinstance(each, models.ManyToOneRel) and hasattr(each.related_model, "access")
    }
    every: list[type[models.Model]] = [Person, *declared, *links]
    for model in dict.fromkeys(every):
        theirs = Q(pk__in=declared[model].rows(model, person) if model in declared else [])
        names = {field.attname for field in model._meta.concrete_fields}
        # A row that names its own person is theirs by that alone.
        unnamed = Q(*((name, None) for name in names & {"holder_id", "holder_key"}))
        if model in links and (day := _day_of(model)) and (model not in declared or unnamed):
            for account, stay in stays:
                during = Q((links[model], account), (f"{day}__range", _days(stay)))
                theirs |= during & unnamed
                if "holder_key" in names:
                    theirs |= Q((links[model], account), holder_key=person.pk)
        yield model, model._base_manager.filter(theirs)


def _day_of(model: type[models.Model]) -> str | None:
    dated = [each for each in model._meta.concrete_fields if isinstance(each, models.DateField)]
    always = [each for each in dated if not each.null]
    days = [each.name for each in always if not isinstance(each, models.DateTimeField)]
    if days:
        return "end_date" if "end_date" in days else days[0]
    return f"{always[-1].name}__date" if always else None


def _days(stay: holders.Stay) -> tuple[date, date]:
    return stay.first_date, stay.last_date


def _part(model: type[models.Model], rows: list[Any], person: Person) -> Part:
    secret = getattr(getattr(model, "personal", None), "secret", ())
    fields = [
        each
        for each in model._meta.concrete_fields
        if each.name not in secret and not isinstance(each, models.BinaryField)
    ]
    numbered = ["number"] if model is Bill else []
    return Part(
        model._meta.label_lower,
        str(capfirst(model._meta.verbose_name_plural)),
        {name: _("Number") for name in numbered} | export_words.headings(fields),
        [
            {name: str(row) for name in numbered}
            | {each.name: _value(row, each, person) for each in fields}
            for row in rows
        ],
    )


def _value(row: models.Model, field: Any, person: Person) -> object:
    value = getattr(row, field.name)
    if value is None:
        return None
    if isinstance(field, models.FileField):
        return _path(row, field.name) if value else None
    if isinstance(value, Person) and value != person:
        return _("Someone else")
    if field.is_relation:
        return str(value).strip("\u2066\u2069")
    if field.name in export_words.MONEY and isinstance(value, int):
        decimals = person.jurisdiction.decimals
        return f"{money.to_text(value, decimals=decimals)} {person.jurisdiction.currency}"
    if isinstance(value, datetime):
        return timezone.localtime(value).isoformat(timespec="seconds")
    return str(dict(field.flatchoices).get(value, value)) if field.choices else value


def _past(held: dict[type[models.Model], list[Any]], person: Person) -> Part:
    records = []
    for model, declared in personal.declared():
        if issubclass(model, Remembered):
            ids = [row.pk for row in held[model]]
            for former in former_states(model, ids, of=person.pk).order_by("pk"):
                content = json.loads(former.content, parse_float=str)
                if not declared.passes_on or content.get(declared.link) == person.pk:
                    records.append(
                        {
                            "record": f"{model._meta.verbose_name} {former.row_id}",
                            "replaced_at": former.replaced_at.isoformat(timespec="seconds"),
                            "content": {
                                k: v for k, v in content.items() if k not in declared.secret
                            },
                        }
                    )
    labels = {"record": _("Record"), "replaced_at": _("When"), "content": _("Before")}
    return Part("former", _("Earlier states"), labels, records)


def _entries(held: dict[type[models.Model], list[Any]]) -> Part:
    """Not those of an account, which are about its other holders too."""
    about = Q(pk__in=[])
    for model, declared in personal.declared():
        if held[model] and not declared.passes_on:
            ids = [str(row.pk) for row in held[model]]
            about |= Q(subject_type=model._meta.label_lower, subject_id__in=ids)
    records = [
        {
            "recorded_at": each.recorded_at.isoformat(timespec="seconds"),
            "actor": trail.who(each.actor),
            "action": trail.what(each.action),
            "reason": each.reason,
        }
        for each in AuditEntry.objects.filter(about).order_by("sequence")
    ]
    labels = {"recorded_at": _("When"), "actor": _("Who"), "action": _("What"), "reason": _("Why")}
    return Part("trail", _("Audit trail"), labels, records)


def _sheet(part: Part) -> files.Sheet:
    def cell(value: object) -> object:
        if isinstance(value, bool):
            return _("Yes") if value else _("No")
        is_nested = isinstance(value, dict | list)
        return json.dumps(value, ensure_ascii=False) if is_nested else value

    columns = [files.Column(name, label=label) for name, label in part.labels.items()]
    rows = [{name: cell(each[name]) for name in part.labels} for each in part.records]
    return files.Sheet(part.title, columns, rows)


def _files(row: models.Model) -> dict[str, Any]:
    names = (f.name for f in row._meta.concrete_fields if isinstance(f, models.FileField))
    return {name: getattr(row, name) for name in names if getattr(row, name)}


def _path(row: models.Model, field: str) -> str:
    name = PurePath(getattr(row, "name", "")).name
    return f"files/{get_valid_filename(f'{row._meta.model_name}-{row.pk}-{field}-{name}')}"
