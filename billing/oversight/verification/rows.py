"""Entitlements, payments, charges, returned bills and roles against what the trail says."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import polars as pl
from django.db import models
from django.utils.translation import gettext as _

from billing.models import Adjustment, Holding, OneOffCharge, Payment, ReturnedBill
from billing.oversight.verification import chain
from billing.oversight.verification.faults import Fault, Harm, span
from regulator.core.audit import sealing
from regulator.core.db import paging
from regulator.core.identity import role_changes
from regulator.core.models import AuditEntry, User

# Each such row has entries of its own, or came in a block that an entry sealed.
_COVERED = (Holding, Payment, OneOffCharge, Adjustment, ReturnedBill)
_LOT = 2_000

Model = type[models.Model]


def faults() -> Iterator[Fault]:
    sealed: dict[Model, list[tuple[int, int]]] = defaultdict(list)
    for entry in chain.each(AuditEntry.objects.filter(after__has_key="sealed")):
        for model in _COVERED:
            added = entry.after["sealed"].get(model._meta.label_lower, {"blocks": []})
            for first, last, *seal in added["blocks"]:
                sealed[model].append((first, last))
                yield from _block(model, entry, added["columns"], range(first, last + 1), seal)
    for model in _COVERED:
        yield from _followed(model)
        yield from _unaccounted(model, sealed[model])
    yield from _users()


def _block(
    model: Model, entry: AuditEntry, columns: list[str], ids: range, seal: list[Any]
) -> Iterator[Fault]:
    """A row that has entries since the seal is put back as the first of them found it."""
    rows = model._base_manager.filter(pk__range=(ids[0], ids[-1]))
    cells = {int(row[columns.index("id")]): row for row in sealing.texts_of(rows, columns).rows()}
    for pk, entries in _histories(model, ids).items():
        if later := [each for each in entries if each.sequence > entry.sequence and each.before]:
            cells[pk] = _cells(later[0].before, columns)
    detail = _("It came in with entry %(number)s of the trail.") % {"number": entry.sequence}
    if missing := [pk for pk in ids if pk not in cells]:
        yield from (Fault(Harm.REMOVED, model, str(pk), detail) for pk in missing)
        return
    texts = pl.DataFrame([cells[pk] for pk in ids], schema=columns, orient="row")
    digest, *checksums = seal
    if sealing.digest_of(texts) == digest:
        return
    if (place := sealing.odd_row(texts, checksums=checksums)) is not None:
        yield _fault(Harm.ALTERED, model, ids[place], detail)
    else:
        detail = _("At least one of these, which came in with entry %(number)s of the trail.")
        yield Fault(Harm.ALTERED, model, span(ids[0], ids[-1]), detail % {"number": entry.sequence})


def _followed(model: Model) -> Iterator[Fault]:
    """Each entry must find a row as the one before left it, and the last must describe it now."""
    columns = sealing.columns_of(model)
    about = AuditEntry.objects.filter(subject_type=model._meta.label_lower)
    for page in paging.pages(about, {"subject_id": pl.Int64}, size=_LOT):
        histories = _histories(model, page["subject_id"].unique().to_list())
        stored = sealing.texts_of(model._base_manager.filter(pk__in=histories), columns)
        present = {int(row["id"]): row for row in stored.iter_rows(named=True)}
        for pk, entries in histories.items():
            last = entries[-1]
            if last.sequence > page["pk"][-1]:
                continue  # A later page has it.
            detail = _("Entry %(number)s of the trail says otherwise.") % {"number": last.sequence}
            steps = [(a.after, b.before) for a, b in pairwise(entries)]
            if bool(last.after) != (pk in present):
                yield _fault(Harm.REMOVED if last.after else Harm.INSERTED, model, pk, detail)
            elif any(
                _differ(*step, columns) for step in [*steps, (last.after, present.get(pk, {}))]
            ):
                yield _fault(Harm.ALTERED, model, pk, detail)


def _unaccounted(model: Model, blocks: Sequence[tuple[int, int]]) -> Iterator[Fault]:
    schema = {"first": pl.Int64, "last": pl.Int64}
    reach = pl.DataFrame(sorted(blocks), schema, orient="row").with_columns(
        pl.col("last").cum_max()
    )
    for page in paging.pages(model._base_manager.all(), {}):
        placed = page.join_asof(reach, left_on="pk", right_on="first")
        loose = placed.filter(pl.col("pk") > pl.col("last").fill_null(-1))
        for lot in loose.iter_slices(_LOT):
            histories = _histories(model, lot["pk"].to_list())
            for pk in lot["pk"]:
                if pk not in histories or histories[pk][0].before:
                    detail = _("The trail does not say who added it.")
                    yield _fault(Harm.INSERTED, model, pk, detail)


def _users() -> Iterator[Fault]:
    changes = AuditEntry.objects.filter(action="core.user.access_changed")
    granted = {entry.subject_id: entry.after for entry in chain.each(changes)}
    for pk, name in User.objects.values_list("pk", "username"):
        if str(pk) not in granted:
            yield Fault(Harm.INSERTED, User, name, _("The trail does not say who added it."))
        elif role_changes.powers_of(pk) != granted[str(pk)]:
            yield Fault(
                Harm.ALTERED, User, name, _("Its access is not what the trail last gave it.")
            )


def _fault(harm: Harm, model: Model, pk: int, detail: str) -> Fault:
    """Staff find these rows by their account."""
    if (
        number := model._base_manager.filter(pk=pk)
        .values_list("account__number", flat=True)
        .first()
    ):
        detail += " " + _("It is on account %(number)s.") % {"number": number}
    return Fault(harm, model, str(pk), detail)


def _histories(model: Model, ids: Collection[int]) -> dict[int, list[AuditEntry]]:
    """For each row that has any, the entries that hold the whole of it, in order."""
    entries = AuditEntry.objects.filter(
        subject_type=model._meta.label_lower, subject_id__in=[str(pk) for pk in ids]
    )
    histories = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.sequence):
        if "id" in entry.before or "id" in entry.after:
            histories[int(entry.subject_id)].append(entry)
    return dict(histories)


def _differ(one: Mapping[str, Any], other: Mapping[str, Any], columns: list[str]) -> bool:
    shared = [name for name in columns if name in one and name in other]
    return _cells(one, shared) != _cells(other, shared)


def _cells(snapshot: Mapping[str, Any], columns: list[str]) -> tuple[str, ...]:
    """As `sealing.texts_of` spells them."""
    values = (snapshot.get(name) for name in columns)
    return tuple(
        "" if v is None else str(v).lower() if isinstance(v, bool) else str(v) for v in values
    )
