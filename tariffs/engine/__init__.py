"""Exact pricing, by columns. It knows no country, no database and no clock."""

from tariffs.engine.column import Column
from tariffs.engine.law import Law
from tariffs.engine.linear import Linear
from tariffs.engine.periods import Period
from tariffs.engine.pricing import price
from tariffs.engine.results import Bill, Line, Priced
from tariffs.engine.usage import Fact, Holding, Measure, Override, Terms, Usage
from tariffs.engine.verdicts import Cause, Notice, Refusal, Remark

__all__ = [
    "Bill",
    "Cause",
    "Column",
    "Fact",
    "Holding",
    "Law",
    "Line",
    "Linear",
    "Measure",
    "Notice",
    "Override",
    "Period",
    "Priced",
    "Refusal",
    "Remark",
    "Terms",
    "Usage",
    "price",
]
