"""Changes of entitlement, in the order in which a distributor is to apply them."""

from collections.abc import Iterator

from django.db import models
from django.db.models.functions import Now
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.models import Licensee
from tariffs.models import Entitlement

_TERMS = ("account_id", "entitlement_id", "start_date", "end_date", "value")


class EntitlementChange(models.Model):
    """A holding as it now stands, or its removal. The database itself writes these.

    `position` is given later, once the row is committed: see `billing.accounts.feed`.
    `since_date` is the first day on which the change makes a difference.
    """

    class Kind(models.TextChoices):
        GRANTED = "granted", _("Granted")
        CHANGED = "changed", _("Changed")
        REMOVED = "removed", _("Removed")

    licensee = models.ForeignKey(Licensee, models.PROTECT, related_name="+", db_index=False)
    position = models.BigIntegerField(null=True)
    kind = models.CharField(max_length=8, choices=Kind)
    holding = models.BigIntegerField()
    account = models.ForeignKey("billing.Account", models.PROTECT, related_name="+", db_index=False)
    entitlement = models.ForeignKey(Entitlement, models.PROTECT, related_name="+", db_index=False)
    start_date = models.DateField()
    end_date = models.DateField(null=True)
    value = ExactField(null=True)
    since_date = models.DateField(null=True)
    recorded_at = models.DateTimeField(db_default=Now())

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=[Role.LICENSEE, Role.BILLING_OPERATOR, Role.SUBSIDY_OFFICER, Role.CHAIRMAN],
    )

    class Meta:
        verbose_name = _("change of entitlement")
        verbose_name_plural = _("changes of entitlement")
        indexes = [models.Index(fields=["licensee", "recorded_at"], name="changes_since")]
        constraints = [
            models.UniqueConstraint(fields=["licensee", "position"], name="one_change_a_position")
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.holding}"


class FeedReader(models.Model):
    """The furthest position that a licensee has been given."""

    licensee = models.OneToOneField(Licensee, models.CASCADE, related_name="+")
    position = models.BigIntegerField(default=0)
    read_at = models.DateTimeField(null=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.licensee_id}: {self.position}"


class Announced:
    """The guard of holdings that writes an EntitlementChange, whatever route changed them."""

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        table, Kind = model._meta.db_table, EntitlementChange.Kind
        differs = "IS NOT" if vendor == "sqlite" else "IS DISTINCT FROM"
        changed = " OR ".join(f"OLD.{column} {differs} NEW.{column}" for column in _TERMS)
        for event, test, write in (
            ("INSERT", "TRUE", _writing("NEW", Kind.GRANTED, since="NEW.start_date")),
            ("UPDATE", changed, _writing("NEW", Kind.CHANGED, since=_first_to_differ(vendor))),
            ("DELETE", "TRUE", _writing("OLD", Kind.REMOVED, since="OLD.start_date")),
        ):
            trigger = f"{name}_{event.lower()}"
            if vendor == "sqlite":
                yield f"""CREATE TRIGGER {trigger} AFTER {event} ON {table} WHEN {test}
                    BEGIN {write}; END"""
                continue
            yield f"""CREATE FUNCTION {trigger}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF {test} THEN {write}; END IF; RETURN NULL; END $$"""
            yield f"""CREATE TRIGGER {trigger} AFTER {event} ON {table}
                FOR EACH ROW EXECUTE FUNCTION {trigger}()"""


def _first_to_differ(vendor: str) -> str:
    """The day after the earlier last day if only that moved, or else the earlier first day."""
    same, least = ("IS", "MIN") if vendor == "sqlite" else ("IS NOT DISTINCT FROM", "LEAST")
    kept = " AND ".join(f"OLD.{each} {same} NEW.{each}" for each in _TERMS if each != "end_date")
    last = f"{least}(COALESCE(OLD.end_date, NEW.end_date), COALESCE(NEW.end_date, OLD.end_date))"
    following = f"date({last}, '+1 day')" if vendor == "sqlite" else f"{last} + 1"
    return f"CASE WHEN {kept} THEN {following} ELSE {least}(OLD.start_date, NEW.start_date) END"


def _writing(row: str, kind: str, *, since: str) -> str:
    return f"""INSERT INTO {EntitlementChange._meta.db_table}
        (licensee_id, kind, since_date, holding, {", ".join(_TERMS)})
        SELECT licensee_id, '{kind}', {since},
            {row}.id, {", ".join(f"{row}.{each}" for each in _TERMS)}
        FROM billing_account WHERE id = {row}.account_id"""
