"""The rules that look back over an account's readings: vacancy, and surplus carried forward.

Both follow from the readings alone, so months may be billed in any order, and a backdated reading
changes the months after it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from math import ceil

import numpy as np
import polars as pl

from billing.metering import exports
from regulator.core.models import Jurisdiction
from tariffs.engine import Column, Period
from tariffs.engine.column import Mask
from tariffs.engine.periods import add_months
from tariffs.engine.usage import QUANTITY
from tariffs.quotes import frames
from tariffs.register.register import Register

# All the periods of some rows' accounts that end on a day or later, in order, with `account_id` for
# a holder's stay.
Lives = Callable[[pl.DataFrame, date], pl.DataFrame]
VACANCY_QUANTITY, VACANCY_MONTHS = "vacancy_quantity", "vacancy_months"


@dataclass(frozen=True)
class _Cycle:
    """A reading's period, with the vacancy rule in force on its last day, if any."""

    period: Period
    limit: Fraction
    months_needed: int | None
    months_billed: int | Fraction


@dataclass(frozen=True)
class Rules:
    jurisdiction: Jurisdiction
    register: Register

    def might_be_vacant(self, readings: pl.DataFrame) -> Mask:
        """A reading above the limit is subsidised, whatever came before it."""
        _, _, above = self._compared(readings)
        return ~above

    def vacant_among(self, quiet: pl.DataFrame, lives: Lives) -> pl.Series:
        """The `period_id` of those whose subsidy is frozen.

        The last few months decide it, if they are enough to freeze it or one of them is above the
        limit. Only the other accounts are read further back.
        """
        if quiet.is_empty():
            return quiet["period_id"]
        first, last = quiet.select(pl.min("end").dt.month_start(), last=pl.max("end")).row(0)
        recent = lives(quiet, add_months(first, -(self._cycle(last, last).months_needed or 0)))
        _, _, above = self._compared(recent)
        has_been_above = pl.col("above").cum_max().over("account_id")
        begun = recent.with_columns(above=above).filter(has_been_above)
        vacant = self.vacant(recent)
        decided = pl.concat([vacant, begun["period_id"]]).implode()
        if (rest := quiet.filter(~pl.col("period_id").is_in(decided))).height:
            vacant = pl.concat([vacant, self.vacant(lives(rest, date.min))])
        return quiet["period_id"].filter(quiet["period_id"].is_in(vacant.implode()))

    def vacant(self, lives: pl.DataFrame) -> pl.Series:
        """Ids of the readings whose subsidy is frozen. `lives` is in order of account and day."""
        cycles, below, above = self._compared(lives)
        frozen_ids = []
        previous_account, previous_stop = None, date.min
        frozen = False
        streak: int | Fraction = 0
        rows = zip(
            lives["reading_id"],
            lives["account_id"],
            cycles,
            below.tolist(),
            above.tolist(),
            strict=True,
        )
        for reading, account, cycle, is_below, is_above in rows:
            if account != previous_account or is_above:
                frozen = False
            if account != previous_account or cycle.period.start != previous_stop or not is_below:
                streak = 0
            if frozen:
                frozen_ids.append(reading)
            elif is_below and cycle.months_needed is not None:
                streak += cycle.months_billed
                frozen = streak >= cycle.months_needed
            previous_account, previous_stop = account, cycle.period.stop
        return pl.Series(frozen_ids, dtype=pl.Int64)

    def carried(self, lives: pl.DataFrame) -> pl.DataFrame:
        """For each reading under net metering, `carried` (its exports and the surplus brought
        forward) and the `surplus` that it leaves, where they are not zero."""
        lives = lives.filter(self._nets(lives))
        sent = exports.column_of(lives, self.register.band_parts(self.jurisdiction.pk))
        both = frames.column_of(pl.concat([lives[QUANTITY], sent]))
        imports, outputs = np.split(both.numerators, 2)
        offered, left = [], []
        previous_account, surplus = None, 0
        for account, imported, exported in zip(
            lives["account_id"], imports.tolist(), outputs.tolist(), strict=True
        ):
            offered.append(exported + (surplus if account == previous_account else 0))
            previous_account, surplus = account, max(offered[-1] - imported, 0)
            left.append(surplus)
        places = len(str(both.denominator)) - 1
        carried, surpluses = (
            frames.text_of(
                Column.over(np.array(numbers, dtype=object)).numerators, places=places, trim=True
            ).replace("0", None)
            for numbers in (offered, left)
        )
        return lives.select("reading_id").with_columns(carried=carried, surplus=surpluses)

    def _nets(self, readings: pl.DataFrame) -> Mask:
        distinct, index = frames.factorised(readings.select("category", "end"))
        versions = [self.register.version_on(*row) for row in distinct.iter_rows()]
        return np.array([bool(v and v.nets_export) for v in versions], dtype=bool)[index]

    def _compared(self, readings: pl.DataFrame) -> tuple[list[_Cycle], Mask, Mask]:
        """Each reading's cycle, and whether it is below and above the limit. Where the rule is not
        in force, a reading counts as above."""
        distinct, index = frames.factorised(readings.select("start", "end"))
        cycles = [self._known_cycle(*days) for days in distinct.iter_rows()]
        ruled = np.array([cycle.months_needed is not None for cycle in cycles], dtype=bool)[index]
        limits = Column.of(cycle.limit for cycle in cycles).take(index)
        imported = frames.column_of(readings[QUANTITY])
        each = [cycles[number] for number in index.tolist()]
        return each, ruled & (limits > imported), ~ruled | (imported > limits)

    def _known_cycle(self, first: date, last: date) -> _Cycle:
        memo, key = self.register.law.memo, (_Cycle, self.jurisdiction.pk, first, last)
        if (cycle := memo.get(key)) is None:
            cycle = memo[key] = self._cycle(first, last)
        return cycle

    def _cycle(self, first: date, last: date) -> _Cycle:
        period = Period.inclusive(first, last)
        quantity = self.register.value_on(self.jurisdiction, VACANCY_QUANTITY, last)
        needed = self.register.value_on(self.jurisdiction, VACANCY_MONTHS, last)
        if quantity is None or needed is None:
            return _Cycle(period, Fraction(0), None, Fraction(0))
        months = period.months
        # A cycle a few days short of a month, or over it, is still one billed month.
        billed = ceil(months - Fraction(1, 2)) or months
        return _Cycle(period, Fraction(quantity.value) * months, ceil(needed.value), billed)
