"""Saved layouts: finding the one for a file, and keeping what a sender said in a preview."""

from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.text import slugify
from django.utils.translation import gettext as _

from billing.models import ColumnMapping, Import
from regulator.core import files
from regulator.core.access.access import visible
from regulator.core.audit import audit
from regulator.core.errors import Unusable
from regulator.core.models import Jurisdiction, User

_UNITS: dict[str, dict[str, str]] = {
    ColumnMapping.Unit.WH: {"quantity": "Wh", "exported": "Wh", "kvarh": "varh"},
    ColumnMapping.Unit.KW: {"quantity": "kW", "exported": "kW", "kvarh": "kvar"},
}


def usable(actor: User | None) -> QuerySet[ColumnMapping]:
    """A licensee's staff have their own layouts and the common ones."""
    rows = ColumnMapping.objects.all()
    if actor is None:
        return rows
    rows = visible(rows, to=actor)
    if actor.is_licensee:
        return rows.filter(Q(licensee=actor.licensee_id) | Q(licensee=None, created_by=None))
    return rows


def by_code(code: str, *, among: QuerySet[ColumnMapping] | None = None) -> files.Meanings:
    among = usable(None) if among is None else among
    if not (named := among.filter(code__iexact=code.strip()).first()):
        raise Unusable(
            _("There is no column mapping “%(code)s”. The codes are: %(codes)s.")
            % {"code": code, "codes": ", ".join(each.code for each in among)}
        )
    return meanings_of(named)


def recognised(
    among: QuerySet[ColumnMapping], *, actor: User | None, licensee: str | None
) -> list[files.Meanings]:
    """Those that apply unasked, the newest first: another sender may mean something else by the
    same headings, so only this one's own and the common ones."""
    own = Q(licensee=None, created_by=None) | Q(licensee=None, created_by=actor)
    if actor and actor.is_licensee:
        own |= Q(licensee=actor.licensee_id)
    elif licensee:
        own |= Q(licensee__code__iexact=licensee.strip())
    rows = among.filter(own, is_recognised=True).prefetch_related("columns", "codes")
    return [meanings_of(each) for each in rows.order_by("-pk")]


def said_of(upload: Import) -> files.Meanings:
    """What its sender has said of an uploaded file, there or in the layout that it was read by."""
    options, sender = upload.options, upload.created_by
    ours = usable(sender).filter(kind=upload.kind)
    headings = [column["heading"] for column in upload.columns or ()]
    known = recognised(ours, actor=sender, licensee=options.get("licensee"))
    saved = next((each for each in known if each.fits(headings)), files.Meanings())
    if named := ours.filter(code__iexact=options.get("mapping", "")).first():
        saved = meanings_of(named)
    return saved | files.Meanings(options.get("columns", {}), options.get("codes", {}))


def meanings_of(mapping: ColumnMapping) -> files.Meanings:
    units = _UNITS.get(mapping.unit, {})
    columns = {
        heading: f"{name}:{units[name]}" if name in units else name
        for name, heading in reversed(mapping.headings.items())
    }
    listed = {
        each.heading: f"{each.meaning}:{each.unit}" if each.meaning and each.unit else each.meaning
        for each in mapping.columns.all()
    }
    codes: dict[str, dict[str, str]] = {}
    for each in mapping.codes.all():
        codes.setdefault(each.column, {})[each.theirs] = each.ours
    return files.Meanings(
        columns | listed,
        codes,
        mapping.code,
        mapping.name,
        is_partial=bool(columns),
        decimal=mapping.decimal,
        date_order=mapping.date_order,
    )


@transaction.atomic
def save(
    meanings: files.Meanings,
    *,
    name: str,
    kind: str,
    jurisdiction: Jurisdiction,
    actor: User,
    conventions: dict[str, Any],
) -> ColumnMapping:
    """The sender's layout of that name, made or remade."""
    whose: dict[str, Any] = {"licensee": actor.licensee} if actor.is_licensee else {}
    whose = whose or {"licensee": None, "created_by": actor}
    mapping = ColumnMapping.objects.filter(name=name, kind=kind, **whose).first()
    if mapping is None:
        mapping = ColumnMapping(name=name, kind=kind, code=_free_code(name, kind), **whose)
        mapping.jurisdiction, mapping.created_by = jurisdiction, actor
    mapping.is_recognised = True
    mapping.decimal = conventions.get("decimal") or ""
    mapping.date_order = conventions.get("date_order") or ""
    mapping.save()
    mapping.columns.all().delete()
    mapping.codes.all().delete()
    for heading, meant in meanings.columns.items():
        meaning, _colon, unit = meant.partition(":") if meant[:1].isalpha() else (meant, "", "")
        mapping.columns.create(heading=heading[:200], meaning=meaning, unit=unit)
    for column, codes in meanings.codes.items():
        for theirs, ours in codes.items():
            mapping.codes.create(column=column, theirs=theirs[:200], ours=ours)
    after = {"columns": dict(meanings.columns), "codes": dict(meanings.codes)}
    audit.record("billing.layout.saved", actor=actor, subject=mapping, after=after)
    return mapping


def _free_code(name: str, kind: str) -> str:
    base = slugify(name)[:32] or kind
    taken = {code.lower() for code in ColumnMapping.objects.values_list("code", flat=True)}
    candidates = (base, *(f"{base}-{number}" for number in range(2, len(taken) + 3)))
    return next(code for code in candidates if code not in taken)
