"""Calling the hooks for an import's rows after it has committed, a few thousand at a time.

Inside its transaction, every lock that a hook took would be held to the end. What is owed is
stored with the import, so a process that dies leaves it to the next import, run or chore.
"""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import polars as pl
from django.apps import apps
from django.db import Error, InterfaceError, OperationalError, connection, models
from django.utils.translation import gettext as _

from billing.accounts import hooks
from billing.columns.batches import among
from billing.models import FollowUp, Reading
from regulator.core import jobs
from regulator.core.db import turns
from regulator.core.errors import Refused

# On SQLite everyone has waited for the import itself, so only speed counts.
_LOT = {"postgresql": 5_000, "sqlite": 50_000}
_LOCK = 0x666F6C6C6F77


logger = logging.getLogger(__name__)


class Behind(Refused):
    """A hook failed. Its rows are still owed, and the others have been done."""


def owe(
    these: Iterable[hooks.Hook],
    model: type[models.Model],
    *,
    added: range,
    changed: Iterable[pl.Series],
) -> None:
    """`these` are one of the lists in `hooks`, or empty."""
    if not these:
        return
    name = next(name for name, each in vars(hooks).items() if each is these)
    size, shared = _LOT[connection.vendor], {"hooks": name, "model": model._meta.label_lower}
    lots = [
        FollowUp(**shared, first_id=first, last_id=min(first + size - 1, added[-1]))
        for first in added[::size]
    ]
    for ids in (each.sort() for each in changed):
        for lot in (ids[start : start + size].to_list() for start in range(0, len(ids), size)):
            lots.append(FollowUp(**shared, first_id=lot[0], last_id=lot[-1], ids=lot))
    FollowUp.objects.bulk_create(lots, batch_size=100)


@jobs.every(seconds=5 * 60)
def catch_up() -> None:
    """Returns once nothing is owed, or raises Behind. Call it outside a transaction."""
    if not FollowUp.objects.exists():
        return
    owed = FollowUp.objects.order_by("pk").values_list("pk", flat=True)
    failed: dict[int, Exception] = {}
    with _alone():
        while lots := list(owed.exclude(pk__in=failed)):
            # An application that was decided on the old facts must be there to be re-checked.
            turns.outwait(unless_writing=Reading)
            for pk in lots:
                try:
                    _call(pk)
                except (InterfaceError, OperationalError):
                    raise
                except Exception as error:
                    logger.exception("Imported rows could not be followed up")
                    failed[pk] = error
    if failed:
        raise Behind(
            _(
                "Subsidies could not be brought up to date with imported records, and no bills "
                "can be made until they are. Tell your administrator."
            )
        ) from next(iter(failed.values()))


def _call(pk: int) -> None:
    if (lot := FollowUp.objects.filter(pk=pk).first()) is None:
        return
    rows = apps.get_model(lot.model)._default_manager.filter(pk__range=(lot.first_id, lot.last_id))
    if lot.ids is not None:
        rows = rows.filter(pk__in=among(pl.Series(lot.ids)))
    for hook in getattr(hooks, lot.hooks):
        hook(rows.all())
    lot.delete()


@contextmanager
def _alone() -> Iterator[None]:
    """Doing a lot twice is harmless, but wasteful."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK])
    try:
        yield
    finally:
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_LOCK])
