"""A licensee's register of accounts."""

from collections import defaultdict
from datetime import date
from functools import cached_property
from typing import Any

import polars as pl
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import hooks
from billing.accounts.accounts import DATED
from billing.columns import batches
from billing.imports import entitlements, people, records, standings
from billing.imports.base import Importer
from billing.imports.facts import FactColumns
from billing.imports.lookalikes import Lookalikes
from billing.imports.scope import looked_up
from billing.models import Account, AccountFact, Holding
from regulator.core.db import bulk
from regulator.core.files import Column, Kind
from tariffs.models.recorded import Of
from tariffs.quotes import category_names

_SAME_NAME = (
    "name", "capacity", "exempt_capacity", "inverter_kw", "inverter_phases", "inverter_amps",
    "address", "governorate", "voltage_kv", "load_kw", "stars", "activity", "certified",
    "meter_shared_services", "meter_temporary", "meter_disconnected", "bears_late_interest",
)  # fmt: skip
_FACTS = records.Facts(
    Account, {"connected": "connected_date", "closed": "closed_date"} | {n: n for n in _SAME_NAME}
)
_ALIASES = {
    "closed": ("closed on", "résilié le", "تاريخ الإغلاق"),
    "voltage_kv": ("voltage", "tension", "الجهد"),
    "load_kw": ("load", "charge", "الحمل"),
    "activity": ("activité", "النشاط"),
    "certified": ("certifié", "معتمد"),
}
_MOST_HINTS = 200
_KEY = {"number": pl.String, "licensee_id": pl.Int64}
_STORED = {"category_id": pl.Int64, "holder_id": pl.Int64} | _FACTS.stored
_UNDATED = [name for name in _STORED if name not in DATED]


class Accounts(Importer):
    kind = "accounts"
    title = gettext_lazy("Import accounts")
    model = Account
    takes = (*Importer.takes, "effective")
    sealed = (Holding, AccountFact)
    hooks = hooks.after_accounts

    @cached_property
    def _dated(self) -> FactColumns:
        return FactColumns(Of.ACCOUNT, self.register, self.remarks)

    def columns(self) -> list[Column]:
        own = [
            Column("account", Kind.IDENTIFIER, required=True),
            Column(
                "category",
                Kind.CODE,
                required=True,
                spellings=category_names.spellings(self.scope.categories()),
            ),
            Column("licensee", Kind.CODE),
            Column("holder", Kind.IDENTIFIER),
            Column("entitlements", Kind.CODE),
            Column(
                "effective", Kind.DATE, aliases=("effective date", "date d'effet", "تاريخ السريان")
            ),
            *_FACTS.columns(kinds={"activity": Kind.CODE}, aliases=_ALIASES),
        ]
        return self._dated.columns(own)

    def coded(self) -> dict[str, dict[str, str]]:
        return {"category": {each.code: each.name for each in self.scope.categories()}}

    @cached_property
    def _lookalikes(self) -> Lookalikes:
        return Lookalikes()

    def load(self, frame: pl.DataFrame) -> None:
        frame = self._with_owners(self._checked(frame)).with_columns(number="account")
        frame = records.with_codes(frame, "activity", self.remarks)
        frame = self._dated.checked(frame)
        for rows in _in_turns(frame):
            self._store(rows)

    def _store(self, frame: pl.DataFrame) -> None:
        frame, repeats = records.once_each(frame, list(_KEY), self.remarks, column="account")
        stored = _find(frame["number"], _STORED)
        frame = frame.with_columns(holder_id=pl.lit(None, pl.Int64)).join(
            stored, on=list(_KEY), how="left", suffix="_old", maintain_order="left"
        )
        frame = self.remarks.refuse(
            frame,
            pl.coalesce("closed_date", "closed_date_old")
            < pl.coalesce("connected_date", "connected_date_old"),
            _("The account would be closed before it was connected."),
            column="closed",
        )
        frame, grants = entitlements.checked(frame, self)
        frame = _with_holders(frame)
        new, known = frame.filter(pl.col("id").is_null()), frame.filter(pl.col("id").is_not_null())
        added = self._add(new, stored)
        changed = pl.concat([self._update(known), known.join(grants, on="row")["id"]]).unique()
        entitlements.grant(grants, pl.concat([added, known]))
        dated = self._dated.store(pl.concat([added, known]))
        changed = pl.concat([changed, dated.filter(dated.is_in(known["id"].implode()))]).unique()
        self.changed_ids.append(changed)
        unchanged = known.height - len(changed) + repeats
        self.counts.update(added=new.height, changed=len(changed), unchanged=unchanged)
        self.scope.reached.update(frame["jurisdiction_id"].unique())

    def _checked(self, frame: pl.DataFrame) -> pl.DataFrame:
        number = Account._meta.get_field("number")
        frame = records.short_enough(frame, "account", number, self.remarks)
        frame = people.with_sound_numbers(frame, "holder", self.remarks)
        if self.options.effective:
            effective = date.fromisoformat(self.options.effective)
            frame = frame.with_columns(pl.col("effective").fill_null(effective))
        return _FACTS.checked(frame, self.remarks)

    def _with_owners(self, frame: pl.DataFrame) -> pl.DataFrame:
        categories = self.register.categories
        owners = {each.pk: each.jurisdiction_id for each in self.scope.licensees}
        frame = self.scope.with_named_licensee(frame, self.remarks).with_columns(
            category_id=looked_up("category", {k: v.pk for k, v in categories.items()}),
            jurisdiction_id=looked_up(
                "category", {k: v.jurisdiction_id for k, v in categories.items()}
            ),
        )
        frame = frame.with_columns(
            licensee_id=pl.coalesce(
                "named_licensee", looked_up("jurisdiction_id", self._defaults())
            )
        )
        jurisdiction = pl.col("jurisdiction_id")
        strange = frame.filter(jurisdiction.is_null())["category"].unique().head(_MOST_HINTS)
        hints = {text: category_names.hint(text, self.scope.categories()) for text in strange}
        frame = self.remarks.refuse(
            frame,
            jurisdiction.is_null(),
            _("There is no such category.") + "%(hint)s",
            column="category",
            hint=looked_up("category", hints, pl.String).fill_null(""),
        )
        for column, when, text in [
            (
                "category",
                ~jurisdiction.is_in(list(self.scope.jurisdictions))
                | (jurisdiction != looked_up("licensee_id", owners)),
                _("This category belongs to another jurisdiction."),
            ),
            (
                "licensee",
                pl.col("licensee_id").is_null(),
                _("Name the licensee: this import has no default one in that jurisdiction."),
            ),
        ]:
            frame = self.remarks.refuse(frame, when, text, column=column)
        return frame.drop("licensee", "named_licensee")

    def _defaults(self) -> dict[int, int]:
        open_to_us = defaultdict(list)
        for licensee in self.scope.licensees:
            open_to_us[licensee.jurisdiction_id].append(licensee)
        return {
            jurisdiction: licensee.pk
            for jurisdiction, licensees in open_to_us.items()
            for licensee in licensees
            if licensee.is_default or len(licensees) == 1
        }

    def _add(self, new: pl.DataFrame, stored: pl.DataFrame) -> pl.DataFrame:
        """The same rows, with their ids."""
        ours = stored.filter(pl.col("licensee_id").is_in([e.pk for e in self.scope.licensees]))
        self.remarks.warn(
            new,
            pl.col("number").is_in(ours["number"].implode()),
            _("Another licensee has an account with this number. This is a second account."),
        )
        self._lookalikes.warn(new, self.remarks)
        bulk.insert(Account, new.select(*_KEY, "category_id", "holder_id", *_FACTS.with_defaults()))
        return new.drop("id").join(_find(new["number"]), on=list(_KEY)).select(new.columns)

    def _update(self, known: pl.DataFrame) -> pl.Series:
        """The ids of those that changed."""
        changed = known.filter(pl.any_horizontal(map(records.differs, _UNDATED)))
        batches.update(Account, changed.select("id", *records.updated(_UNDATED)))
        self.remarks.note_change(
            changed, _("Changes: %(fields)s."), fields=records.changes_to(Account, _UNDATED)
        )
        return pl.concat([changed["id"], standings.restate(known, self.remarks)])


def _in_turns(frame: pl.DataFrame) -> list[pl.DataFrame]:
    """An account's rows with different `effective` days apply one after another, earliest first."""
    day = pl.col("effective")
    if frame["effective"].n_unique() < 2:
        return [frame]
    turn = pl.when(day.is_not_null().all().over(*_KEY)).then(day.rank("dense").over(*_KEY))
    ordered = frame.with_columns(turn=turn.fill_null(1)).sort("turn", "row")
    return ordered.partition_by("turn", include_key=False)


def _find(numbers: pl.Series, facts: dict[str, Any] | None = None) -> pl.DataFrame:
    accounts = Account.objects.filter(number__in=batches.among(numbers))
    return bulk.select(accounts, {"id": pl.Int64} | _KEY | (facts or {}))


def _with_holders(frame: pl.DataFrame) -> pl.DataFrame:
    named = frame.select(national_number="holder", jurisdiction_id="jurisdiction_id").drop_nulls()
    holders = people.ensured(named).rename({"id": "holder_id", "national_number": "holder"})
    return frame.drop("holder_id").join(
        holders, on=["holder", "jurisdiction_id"], how="left", maintain_order="left"
    )
