from collections.abc import Iterator
from dataclasses import dataclass

from django.db import models


@dataclass(frozen=True)
class Doubted:
    """A guard that leaves a Doubt on a billed account whenever one of these rows changes, by any
    route, so that the rebilling queue prices its bills again.

    `since` is the column of the first day that a row bears on, and `columns` those that matter
    when it is updated. With neither, any bill and any column do.
    """

    cause: str
    account: str = "account_id"
    since: str = ""
    columns: tuple[str, ...] = ()
    events: tuple[str, ...] = ("INSERT", "UPDATE", "DELETE")

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        table = model._meta.db_table
        for event in self.events:
            trigger, note = f"{name}_{event.lower()}", self._note(event, vendor)
            if vendor == "sqlite":
                yield f"CREATE TRIGGER {trigger} AFTER {event} ON {table} BEGIN {note}; END"
                continue
            yield f"""CREATE FUNCTION {trigger}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                {note}; RETURN NULL; END $$"""
            yield f"""CREATE TRIGGER {trigger} AFTER {event} ON {table}
                FOR EACH ROW EXECUTE FUNCTION {trigger}()"""

    def _note(self, event: str, vendor: str) -> str:
        rows = {"INSERT": ["NEW"], "UPDATE": ["OLD", "NEW"], "DELETE": ["OLD"]}[event]
        account = f"{rows[0]}.{self.account}"
        billed = f"SELECT 1 FROM billing_bill WHERE account_id = {account}"
        if self.since:
            earliest = [f"{row}.{self.since}" for row in rows]
            billed += f" AND ({' OR '.join(f'end_date >= {day}' for day in earliest)})"
        tests = filter(None, [self._changed(event, vendor), f"EXISTS ({billed})"])
        return (
            f"INSERT INTO billing_doubt (account_id, cause) SELECT {account}, '{self.cause}' "
            f"WHERE {' AND '.join(tests)}"
        )

    def _changed(self, event: str, vendor: str) -> str:
        if event != "UPDATE" or not self.columns:
            return ""
        differs = "IS NOT" if vendor == "sqlite" else "IS DISTINCT FROM"
        return f"({' OR '.join(f'OLD.{c} {differs} NEW.{c}' for c in self.columns)})"


@dataclass(frozen=True)
class HolderDoubted(Doubted):
    """The same for each billed account that a person holds or once held. `account` is the person's
    column, and `provided` any further test of the row, in SQL."""

    provided: str = ""

    def _note(self, event: str, vendor: str) -> str:
        person = f"{'OLD' if event == 'DELETE' else 'NEW'}.{self.account}"
        held = (
            f"SELECT id FROM billing_account WHERE holder_id = {person} UNION "
            f"SELECT account_id FROM billing_paststanding WHERE holder_id = {person}"
        )
        billed = "EXISTS (SELECT 1 FROM billing_bill WHERE account_id = held.id)"
        tests = filter(None, [self._changed(event, vendor), self.provided, billed])
        return (
            f"INSERT INTO billing_doubt (account_id, cause) SELECT held.id, '{self.cause}' "
            f"FROM ({held}) held WHERE {' AND '.join(tests)}"
        )
