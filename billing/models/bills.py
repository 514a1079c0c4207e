from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models._monthly import MonthlyQuerySet
from billing.models.accounts import ACCOUNT_READERS, Account
from billing.models.people import Person
from billing.models.readings import Reading
from billing.models.runs import Chunk
from regulator.core.access.access import Access
from regulator.core.db.fields import ExactField
from regulator.core.db.guards import Frozen
from regulator.core.db.personal import Personal
from regulator.core.db.setwise import References
from regulator.core.models import Licensee
from tariffs.models import Category


class Basis(models.Model):
    """What many bills have in common: their terms, slices, the law used, and warnings.

    `bills.snapshots` reads and writes `content`. `subsidies` lists, separated by spaces, the
    subsidy entitlements that had an effect.
    """

    digest = models.CharField(max_length=64, unique=True)
    category = models.ForeignKey(Category, models.PROTECT, related_name="+")
    subsidies = models.CharField(max_length=300, blank=True)
    is_assumed = models.BooleanField()
    content = models.JSONField()

    guards = [Frozen()]

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.digest[:12]


class BillQuerySet(MonthlyQuerySet["Bill"]):
    month = models.F("month")

    def standing(self) -> "BillQuerySet":
        """Bills that have not been reversed, without the reversals."""
        return self.filter(kind=Bill.Kind.BILL, reversal__isnull=True)


class Bill(models.Model):
    """An issued document. It never changes: a correction is a reversal and a new bill.

    Amounts are in minor units. A reversal negates its bill's quantity, total, subsidy and lines,
    so plain sums over any set of documents are net. `revision` counts a reading's documents, so
    the database itself refuses a second bill for one reading. `month` is the first day of the
    month in which the reading ends. `sources` is set when the bill is not simply its reading: see
    `metering.periods`. Ask `accounts.holders` whose it is, since not every bill names a `holder`.
    """

    class Kind(models.TextChoices):
        BILL = "bill", _("Bill")
        REVERSAL = "reversal", _("Reversal")

    licensee = models.ForeignKey(
        Licensee, models.PROTECT, related_name="+", db_index=False, verbose_name=_("licensee")
    )
    year = models.PositiveSmallIntegerField(_("year"))
    sequence = models.PositiveBigIntegerField(_("number in the year"))
    kind = models.CharField(_("kind"), max_length=8, choices=Kind)
    chunk = models.ForeignKey(Chunk, models.PROTECT, related_name="bills")
    account = models.ForeignKey(
        Account, models.PROTECT, related_name="bills", db_index=False, verbose_name=_("account")
    )
    reading = models.ForeignKey(
        Reading, models.PROTECT, related_name="bills", db_index=False, verbose_name=_("reading")
    )
    revision = models.PositiveSmallIntegerField()
    reverses = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        related_name="reversals",
        related_query_name="reversal",
        db_index=False,
        verbose_name=_("reverses"),
    )
    basis = models.ForeignKey(Basis, models.PROTECT, related_name="+", db_index=False)
    issued_at = models.DateTimeField(_("issued at"))
    month = models.DateField(_("month"))
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"))
    name = models.CharField(_("name on the bill"), max_length=200, blank=True)
    governorate = models.CharField(_("governorate"), max_length=80, blank=True)
    quantity = ExactField(_("quantity"))
    total = models.BigIntegerField(_("total"))
    subsidy = models.BigIntegerField(_("subsidy"))
    surplus = ExactField(_("surplus carried forward"), null=True)
    is_vacant = models.BooleanField(_("subsidy frozen for vacancy"))
    # JSON kept as text, so that its seal covers the very bytes; see billing.bills.snapshots.
    measures = models.TextField(blank=True)
    lines = models.TextField()
    sources = models.TextField(null=True)  # noqa: DJ001 - null for the bills sealed without it
    # Standings protect the person, and a constraint would slow every bill's writing.
    holder = models.ForeignKey(
        Person,
        models.DO_NOTHING,
        null=True,
        related_name="+",
        db_index=False,
        db_constraint=False,
        verbose_name=_("holder"),
    )

    objects = BillQuerySet.as_manager()
    access = Access(
        jurisdiction="licensee__jurisdiction", licensee="licensee", view=ACCOUNT_READERS
    )
    guards = [
        Frozen(),
        References(("licensee", "chunk", "account", "reading", "reverses", "basis")),
    ]
    # Kept whole, with the name in which it was issued.
    personal = Personal(to=("holder",))

    class Meta:
        verbose_name = _("bill")
        verbose_name_plural = _("bills")
        indexes = [
            models.Index(fields=["account", "end_date"]),
            models.Index(fields=["month", "licensee", "id"], name="bills_as_listed"),
            # All that a run or an import asks of the months before.
            models.Index(
                fields=["month", "account", "end_date", "start_date", "total"],
                name="bills_by_month",
            ),
            models.Index(
                fields=["month", "account"],
                condition=models.Q(sources__isnull=False),
                name="bill_has_sources",
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["licensee", "year", "sequence"], name="bill_number"),
            models.UniqueConstraint(fields=["reading", "revision"], name="one_bill_a_reading"),
            models.UniqueConstraint(
                fields=["reverses"],
                condition=models.Q(reverses__isnull=False),
                name="one_reversal_a_bill",
            ),
            models.CheckConstraint(
                condition=models.Q(
                    kind="bill", reverses__isnull=True, revision=models.F("revision") / 2 * 2
                )
                | models.Q(
                    kind="reversal",
                    reverses__isnull=False,
                    revision=models.F("revision") / 2 * 2 + 1,
                ),
                name="bills_and_reversals_alternate",
            ),
        ]

    def __str__(self) -> str:
        return self.number

    @property
    def number(self) -> str:
        """Select the licensee with the bill, or this costs a query."""
        return f"{self.licensee.code.upper()}-{self.year}-{self.sequence:07d}"


class Counter(models.Model):
    """The last number given: see `runs.numbering`."""

    licensee = models.ForeignKey(Licensee, models.PROTECT, related_name="+")
    year = models.PositiveSmallIntegerField()
    last = models.PositiveBigIntegerField(default=0)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["licensee", "year"], name="one_counter")]

    def __str__(self) -> str:
        return f"{self.licensee_id} {self.year}: {self.last}"
