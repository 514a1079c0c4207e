"""What can be said of a distributor's bill."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Verdict(models.TextChoices):
    LAWFUL = "lawful", _("Lawful")
    OVERCHARGED = "overcharged", _("Overcharged")
    UNDERCHARGED = "undercharged", _("Undercharged")
    REFUSED = "refused", _("Could not be checked")


class Cause(models.TextChoices):
    """Why a bill differs from the law. Outside programs rely on the codes."""

    WITHIN_TOLERANCE = "within-tolerance", _("Within the tolerance")
    BELOW_MAXIMUM = "below-maximum", _("Below the maximum price, which is lawful")
    ROUNDING = "rounding", _("Rounding only")
    PREVIOUS_VERSION = "previous-version", _("Billed on the previous version of the tariff")
    SUBSIDY_LEFT_OUT = "subsidy-left-out", _("Subsidy left out")
    SUBSIDY_WRONGLY_GIVEN = "subsidy-wrongly-given", _("Subsidy wrongly given")
    CREDIT_LEFT_OUT = "credit-left-out", _("Credit or discount left out")
    CREDIT_WRONGLY_GIVEN = "credit-wrongly-given", _("Credit or discount wrongly given")
    TOP_BLOCK = "top-block", _("Whole volume at the price of the top block")
    NO_PRORATION = "no-proration", _("Not prorated over the period")
    LEVY_LEFT_OUT = "levy-left-out", _("Levy left out")
    TAX_LEFT_OUT = "tax-left-out", _("Tax left out")
    MINIMUM_LEFT_OUT = "minimum-left-out", _("Minimum charge left out")
    WRONG_CATEGORY = "wrong-category", _("Billed in another category")
    BILLED_TWICE = "billed-twice", _("Days billed twice")
    UNKNOWN_ACCOUNT = "unknown-account", _("Account not in the register")
    NOT_CHECKED = "not-checked", _("No lawful amount could be worked out")
    UNEXPLAINED = "unexplained", _("Unexplained")


LAWFUL_CAUSES = (Cause.WITHIN_TOLERANCE, Cause.BELOW_MAXIMUM)
