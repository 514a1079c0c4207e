from django.db import models
from django.utils.translation import gettext_lazy as _

from billing.models._doubted import Doubted
from billing.models._monthly import MonthlyQuerySet
from billing.models.accounts import ACCOUNT_READERS, Account
from regulator.core.access.access import Access, Role
from regulator.core.db.fields import ExactField
from regulator.core.db.functions import MonthOf
from regulator.core.db.guards import Frozen
from regulator.core.db.setwise import NoOverlap, References
from regulator.core.models import Remembered


class ReadingQuerySet(MonthlyQuerySet["Reading"]):
    month = MonthOf("end_date")


class Reading(Remembered):
    """An account's use over a period. It never changes: a new one replaces it, and it is kept.

    `quantity` is always the total imported. `measures` holds any others, as exact text by name,
    and is null when there are none. `flags` lists, separated by spaces, what looked doubtful when
    it was recorded. `registers` keeps an interval file's totals under the file's own names.
    `method` says how Mizan worked the quantity out, if it did. `is_parallel` marks a reading that
    was found to share days with another meter's.
    """

    class Flag(models.TextChoices):
        GAP = "gap", _("Days are missing before it")
        JUMP = "jump", _("Far from the previous use")
        INDEX = "index", _("Does not start at the last index")
        ROLL_OVER = "roll-over", _("The meter rolled over")
        DATES = "dates", _("Outside the time of supply")
        INTERVALS = "intervals", _("Intervals are missing")

    class Method(models.TextChoices):
        INDEX = "index", _("Follows on from the last index")
        SPREAD = "spread", _("Share of the use between two actual indices")
        RECENT = "recent", _("Daily mean of the last three actual readings")
        LAST_YEAR = "last-year", _("Daily mean of the same period a year before")

    account = models.ForeignKey(
        Account, models.PROTECT, related_name="readings", db_index=False, verbose_name=_("account")
    )
    start_date = models.DateField(_("first day"))
    end_date = models.DateField(_("last day"))
    quantity = ExactField(_("quantity"))
    measures = models.JSONField(_("other measures"), null=True, blank=True)
    previous = ExactField(_("previous index"), null=True, blank=True)
    current = ExactField(_("current index"), null=True, blank=True)
    multiplier = ExactField(_("multiplier"), null=True, blank=True)
    is_estimated = models.BooleanField(_("estimated"), default=False, db_default=False)
    flags = models.CharField(_("warnings"), max_length=80, blank=True, default="", db_default="")
    registers = models.JSONField(_("totals by register"), null=True, blank=True)
    meter = models.CharField(_("meter"), max_length=40, blank=True, default="", db_default="")
    method = models.CharField(
        _("method"), max_length=12, choices=Method, blank=True, default="", db_default=""
    )
    is_parallel = models.BooleanField(default=False, db_default=False, editable=False)
    replaced_at = models.DateTimeField(_("replaced at"), null=True, editable=False)

    objects = ReadingQuerySet.as_manager()
    access = Access(
        jurisdiction="account__licensee__jurisdiction",
        licensee="account__licensee",
        view=ACCOUNT_READERS,
        edit=[Role.BILLING_OPERATOR, Role.LICENSEE],
    )
    guards = [
        Frozen(except_for=("replaced_at",)),
        NoOverlap(keys=("account_id", "meter"), unless="replaced_at"),
        *Remembered.guards,
        Doubted("reading", since="start_date", events=("UPDATE",)),
        References(("account",)),
    ]

    class Meta:
        verbose_name = _("reading")
        verbose_name_plural = _("readings")
        indexes = [
            models.Index(fields=["account", "end_date"]),
            models.Index(MonthOf("end_date"), "account", name="readings_by_month"),
            models.Index(
                fields=["account"],
                condition=models.Q(measures__isnull=False),
                name="reading_has_measures",
            ),
            models.Index(
                fields=["account"],
                condition=models.Q(replaced_at__isnull=False),
                name="reading_replaced",
            ),
            models.Index(fields=["id"], condition=~models.Q(flags=""), name="reading_flagged"),
            models.Index(
                fields=["id"], condition=models.Q(is_estimated=True), name="reading_estimated"
            ),
            models.Index(
                fields=["account", "end_date"],
                condition=models.Q(is_parallel=True),
                name="reading_parallel",
            ),
        ]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end_date__gte=models.F("start_date")),
                name="reading_ends_after_it_starts",
                violation_error_message=_("The last day is before the first."),
            )
        ]

    def __str__(self) -> str:
        return f"\u2066{self.start_date} – {self.end_date}\u2069"

    @property
    def warnings(self) -> list[str]:
        return [str(self.Flag(flag).label) for flag in self.flags.split()]
