"""What the engine says besides amounts. It gives codes; others word them."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any


class Cause(StrEnum):
    UNKNOWN_CATEGORY = "unknown-category"
    UNKNOWN_ENTITLEMENT = "unknown-entitlement"
    BACKWARDS_PERIOD = "backwards-period"
    PERIOD_TOO_LONG = "period-too-long"
    DATE_OUT_OF_RANGE = "date-out-of-range"
    NO_VERSION = "no-version"
    NO_CHARGE = "no-charge"
    MISSING_PRICES = "missing-prices"
    MISSING_PARAMETER = "missing-parameter"
    MISSING_MONTHS = "missing-months"
    MISSING_MEASURE = "missing-measure"
    MISSING_POWER_FACTOR = "missing-power-factor"
    LIMITS_OUT_OF_ORDER = "limits-out-of-order"
    NEGATIVE_MEASURE = "negative-measure"
    POWER_FACTOR_ABOVE_ONE = "power-factor-above-one"
    OVERLAPPING_BANDS = "overlapping-bands"
    BAND_NOT_PRICED = "band-not-priced"
    BANDS_DISAGREE = "bands-disagree"
    EXPORTS_DISAGREE = "exports-disagree"
    ENERGY_NOT_PRICED = "energy-not-priced"
    ENERGY_AS_DEMAND = "energy-as-demand"
    MISSING_FACT = "missing-fact"
    UNKNOWN_FACT_VALUE = "unknown-fact-value"
    NOT_ABOVE_ZERO = "not-above-zero"
    TOO_LARGE = "too-large"


class Refusal(Exception):
    """Why a row has no bill."""

    def __init__(self, cause: Cause, **details: Any) -> None:
        super().__init__(cause, details)
        self.cause = cause
        self.details = details


class Remark(StrEnum):
    CHARGE_NOT_FROM_TEXT = "charge-not-from-text"
    VALUE_NOT_FROM_TEXT = "value-not-from-text"
    MEAN_NOT_FROM_TEXT = "mean-not-from-text"
    PAST_KNOWN_DATE = "past-known-date"
    PARAMETER_GIVEN = "parameter-given"
    EXPORT_IGNORED = "export-ignored"
    NETTING_ASSUMED = "netting-assumed"
    SUBSIDY_UNKNOWN = "subsidy-unknown"


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning on a bill. `subject` is the key of a charge, value or parameter, an ISO date or a
    parameter's name, as the remark needs."""

    remark: Remark
    subject: int | str = ""
    assumed: bool = False
