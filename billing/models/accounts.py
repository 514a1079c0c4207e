from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models._doubted import Doubted
from billing.models._fields import level
from billing.models.feed import Announced
from billing.models.people import Person
from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.db.guards import NoOverlap
from regulator.core.db.personal import Personal
from regulator.core.db.searching import Searchable
from regulator.core.models import Licensee, Remembered
from tariffs.models import Category, Entitlement
from tariffs.models.recorded import ACCOUNT_COLUMNS

ACCOUNT_READERS = (
    Role.BILLING_OPERATOR,
    Role.LICENSEE,
    Role.SUBSIDY_OFFICER,
    Role.COMMITTEE_MEMBER,
    Role.CHAIRMAN,
)
_BILLED_BY = (
    "category_id", "holder_id", "name", "capacity", "exempt_capacity", "inverter_kw",
    "closed_date", *ACCOUNT_COLUMNS,
)  # fmt: skip
_STANDING = ("category_id", "holder_id", "name", "capacity", "exempt_capacity", "inverter_kw")


class Standing(Remembered):
    """What is dated about an account."""

    category = models.ForeignKey(
        Category, models.PROTECT, related_name="+", verbose_name=_("category")
    )
    holder = models.ForeignKey(
        Person,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="%(class)ss",
        verbose_name=_("holder"),
    )
    name = models.CharField(_("name on the bill"), max_length=200, blank=True)
    capacity = level(_("capacity"))
    exempt_capacity = level(_("exempt capacity"))
    inverter_kw = level(_("inverter capacity (kW)"))

    class Meta:
        abstract = True


class Account(Standing):
    """One meter's supply, as it now stands. An empty meter fact is unknown, not no."""

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="accounts", verbose_name=_("licensee")
    )
    number = models.CharField(_("account number"), max_length=40)
    governorate = models.CharField(_("governorate"), max_length=80, blank=True)
    address = models.CharField(_("address"), max_length=300, blank=True, default="", db_default="")
    connected_date = models.DateField(_("connected on"), null=True, blank=True)
    closed_date = models.DateField(_("closed on"), null=True, blank=True)
    inverter_phases = models.PositiveSmallIntegerField(_("inverter phases"), null=True, blank=True)
    inverter_amps = level(_("inverter current (A)"))
    voltage_kv = level(_("supply voltage (kV)"))
    load_kw = level(_("load (kW)"))
    stars = models.PositiveSmallIntegerField(_("hotel stars"), null=True, blank=True)
    activity = models.CharField(_("activity"), max_length=60, blank=True)
    certified = models.BooleanField(_("activity certified"), null=True, blank=True)
    meter_shared_services = models.BooleanField(_("service meter"), null=True, blank=True)
    meter_temporary = models.BooleanField(_("temporary meter"), null=True, blank=True)
    meter_disconnected = models.BooleanField(_("disconnected"), null=True, blank=True)
    bears_late_interest = models.BooleanField(_("late payment bears interest"), default=False)

    access = Access(
        jurisdiction="licensee__jurisdiction",
        licensee="licensee",
        view=ACCOUNT_READERS,
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE],
    )
    guards = [
        *Remembered.guards,
        Searchable(),
        Doubted("account", account="id", columns=_BILLED_BY, events=("UPDATE",)),
    ]
    fingerprinted = (
        "licensee_id", "number", "connected_date", "closed_date", *_STANDING,
        *(f"past.{name}" for name in ("end_date", *_STANDING)),
    )  # fmt: skip
    personal = Personal(
        to=("holder",),
        erases=("name",),
        # A bill that names no holder is theirs by this name, and would be issued again.
        spares=models.Q(bills__holder=None, bills__name=models.F("name")),
        passes_on=True,
        open_on=lambda day: models.Q(closed_date=None) | models.Q(closed_date__gte=day),
    )

    class Meta:
        verbose_name = _("account")
        verbose_name_plural = _("accounts")
        constraints = [
            models.UniqueConstraint(fields=["number", "licensee"], name="account_number")
        ]

    def __str__(self) -> str:
        return self.number

    def clean(self) -> None:
        if self.closed_date and self.closed_date < (self.connected_date or self.closed_date):
            cause = _("The account would be closed before it was connected.")
            raise ValidationError({"closed_date": cause})
        if not (self.category_id and self.licensee_id):
            return
        if self.category.jurisdiction_id != self.licensee.jurisdiction_id:
            raise ValidationError(_("This category belongs to another jurisdiction."))


class PastStanding(Standing):
    """How the account stood up to `end_date`, since the past standing before this one."""

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="past", db_index=False, verbose_name=_("account")
    )
    end_date = models.DateField(_("last day"))

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
    )
    guards = [*Remembered.guards, Doubted("account")]
    personal = Personal(
        to=("holder",),
        erases=("name",),
        spares=models.Q(account__bills__holder=None, account__bills__name=models.F("name")),
        passes_on=True,
        open_on=lambda day: models.Q(end_date__gte=day),
    )

    class Meta:
        verbose_name = _("earlier standing")
        verbose_name_plural = _("earlier standings")
        constraints = [
            models.UniqueConstraint(fields=["account", "end_date"], name="one_standing_a_day")
        ]

    def __str__(self) -> str:
        return f"{self.account_id} → {self.end_date}"


class Holding(Remembered):
    """An entitlement on an account, from a first day to a last. Billing reads only this."""

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="holdings", verbose_name=_("account")
    )
    entitlement = models.ForeignKey(
        Entitlement, models.PROTECT, related_name="+", verbose_name=_("entitlement")
    )
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"), null=True, blank=True)
    value = ExactField(
        _("value"),
        null=True,
        blank=True,
        help_text=_("For an entitlement that takes one, such as a percentage."),
    )
    beneficiary = models.ForeignKey(
        Person,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="holdings",
        verbose_name=_("beneficiary"),
    )

    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
        edit=[Role.SUBSIDY_OFFICER],
    )
    guards = [
        NoOverlap(keys=("account_id", "entitlement_id")),
        *Remembered.guards,
        Doubted("entitlement", since="start_date"),
        Announced(),
    ]
    personal = Personal(to=("beneficiary",), has_reasons=True)

    class Meta:
        verbose_name = _("entitlement held")
        verbose_name_plural = _("entitlements held")
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end_date__isnull=True)
                | models.Q(end_date__gte=models.F("start_date")),
                name="holding_ends_after_it_starts",
                violation_error_message=_("The last day is before the first."),
            )
        ]

    def __str__(self) -> str:
        return str(self.entitlement)
