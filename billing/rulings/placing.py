"""Whether accounts meet a category's conditions, where they belong if not, and what is at stake."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

import polars as pl

from billing.accounts import facts
from billing.bills import amounts
from billing.columns.batches import among
from billing.rulings import derived_facts
from billing.runs.inputs import Accounts
from regulator.core.files.text import fold
from regulator.core.models import Jurisdiction
from tariffs.conditions import rulebooks, trades
from tariffs.conditions.conditions import Judgements, Outcome, Rules
from tariffs.conditions.trades import ACTIVITY
from tariffs.models import Category, Condition
from tariffs.quotes import frames
from tariffs.register import register


@dataclass(frozen=True)
class Placing:
    """One jurisdiction's categories on a day. Frames hold `account_id` and the accounts' facts."""

    jurisdiction: Jurisdiction
    day: date
    known_at: datetime | None = None

    def judged(
        self, accounts: pl.DataFrame, rules: Rules
    ) -> Iterator[tuple[pl.DataFrame, Judgements]]:
        """The accounts in parts, each with its judgements."""
        accounts = self._with_trade_codes(accounts)
        is_listed = pl.col(ACTIVITY).is_in(sorted(self._trades.listed)).fill_null(False)
        for (listed,), rows in accounts.group_by(is_listed):
            applying = rules if listed else rules.without(trades.open_lists(rules))
            known = derived_facts.added(rows, applying, self.jurisdiction, day=self.day)
            known = known.with_columns(
                facts.values_on(fact, known["account_id"], self.day).alias(code)
                for code, fact in applying.defined.items()
                if code in applying.facts
            )
            yield rows, applying.judge_all(known)

    def destinations(
        self, accounts: pl.DataFrame, category: Category, failed: Condition
    ) -> pl.DataFrame:
        """For accounts that fail a condition, `belongs_in_id`: the first category that it points
        to whose conditions they meet, or else the first whose conditions they may meet."""
        found = [pl.DataFrame(schema={"account_id": pl.Int64, "belongs_in_id": pl.Int64})]
        doubtful = []
        for other in self._candidates(category, failed):
            placed = pl.lit(other.pk, pl.Int64).alias("belongs_in_id")
            if (rules := self._books.on(other, self.day, known_at=self.known_at)) is None:
                found.append(accounts.select("account_id", placed))
                continue
            for rows, judgements in self.judged(accounts, rules):
                outcomes, rows = judgements.frame()["outcome"], rows.select("account_id", placed)
                found.append(rows.filter(outcomes == Outcome.ELIGIBLE.value))
                doubtful.append(rows.filter(outcomes == Outcome.REVIEW.value))
        return pl.concat([*found, *doubtful]).unique("account_id", keep="first")

    def at_stake(self, moves: pl.DataFrame, category: Category, *, since: date) -> pl.DataFrame:
        """`at_stake`: how much more the last twelve months' readings in the category come to
        where the account belongs, in minor units. Null if any of them cannot be priced."""
        held, ids = register.current(), moves["account_id"]
        accounts = Accounts(self.jurisdiction, (min(ids), max(ids)), held)
        readings = accounts.readings.filter(
            account__in=among(ids),
            end_date__range=derived_facts.year_to(self.day),
            start_date__gte=since,
        )
        usage = accounts.usage(readings).filter(
            pl.col("category") == category.code, pl.col("earlier_categories").is_null()
        )
        usage = usage.join(moves, on="account_id")
        codes = {each.pk: code for code, each in held.categories.items()}
        moved = pl.col("belongs_in_id").replace_strict(codes, return_dtype=pl.String)
        difference = self._totals(usage.with_columns(category=moved)) - self._totals(usage)
        stakes = (
            usage.select("account_id", "belongs_in_id", at_stake=difference)
            .group_by("account_id", "belongs_in_id")
            .agg(pl.when(~pl.col("at_stake").has_nulls()).then(pl.col("at_stake").sum()))
        )
        return moves.join(stakes, on=["account_id", "belongs_in_id"], how="left")

    def _totals(self, usage: pl.DataFrame) -> pl.Series:
        if usage.is_empty():
            return pl.Series(dtype=pl.Int64)
        held = register.current()
        priced = amounts.price(
            frames.usage_of(usage, register=held),
            law=held.as_known(self.known_at) if self.known_at else held.law,
            register=held,
            decimals=self.jurisdiction.decimals,
        )
        is_priced = pl.col("basis__digest").is_not_null()
        return priced.bills.select(pl.when(is_priced).then("total")).to_series()

    def _candidates(self, category: Category, failed: Condition) -> list[Category]:
        held = register.current()
        named = [held.categories[code] for code in failed.moves_to.split()]
        if any(each.condition == failed for each in self._trades.listings):
            named += [each.category for each in self._trades.listings]
        return [
            each
            for each in dict.fromkeys(named)
            if each != category
            and each.service == category.service
            and held.version_on(each.code, self.day)
        ]

    def _with_trade_codes(self, accounts: pl.DataFrame) -> pl.DataFrame:
        """An activity may have been typed as a trade's name."""
        typed = accounts[ACTIVITY].drop_nulls().unique()
        codes = {each: self._spellings.get(fold(each).strip(), each) for each in typed}
        return accounts.with_columns(pl.col(ACTIVITY).replace(codes)) if codes else accounts

    @cached_property
    def _books(self) -> rulebooks.Rulebooks:
        return rulebooks.current()

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return self._books.spellings(ACTIVITY, jurisdiction_id=self.jurisdiction.pk)

    @cached_property
    def _trades(self) -> trades.Trades:
        return trades.Trades(self._books, self.jurisdiction.pk, self.day, self.known_at)
