"""Whose accounts an import may touch, and finding those that its rows name."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.columns.remarks import Remarks
from billing.imports import plausibility
from billing.models import Account
from regulator.core.access.access import visible
from regulator.core.db import bulk
from regulator.core.errors import Unusable
from regulator.core.models import Jurisdiction, Licensee, User
from tariffs.models import Category
from tariffs.quotes import category_names
from tariffs.register import register

_ACCOUNT = {
    "id": pl.Int64,
    "number": pl.String,
    "licensee_id": pl.Int64,
    "category_id": pl.Int64,
    "connected_date": pl.Date,
    "closed_date": pl.Date,
}


class Scope:
    """What the actor may see, narrowed by the codes given. `reached` gathers the ids of the
    jurisdictions that rows turned out to belong to."""

    def __init__(
        self, actor: User | None, *, jurisdiction: str | None, licensee: str | None
    ) -> None:
        jurisdictions, licensees = Jurisdiction.objects.all(), Licensee.objects.all()
        if not jurisdictions.exists():
            raise Unusable(_("The database is not set up. Run the bootstrap command first."))
        if actor:
            jurisdictions = visible(jurisdictions, to=actor)
            licensees = visible(licensees, to=actor)
        if jurisdiction:
            jurisdictions = jurisdictions.filter(code__iexact=jurisdiction.strip())
            if not jurisdictions:
                raise Unusable(_("There is no jurisdiction “%(code)s”.") % {"code": jurisdiction})
        licensees = licensees.filter(jurisdiction__in=jurisdictions)
        if licensee:
            licensees = licensees.filter(code__iexact=licensee.strip())
            if not licensees:
                raise Unusable(_("There is no licensee “%(code)s”.") % {"code": licensee})
        self.jurisdictions = jurisdictions.in_bulk()
        self.licensees = list(licensees)
        self.reached: set[int] = set()

    def categories(self) -> list[Category]:
        """Those of these jurisdictions that have a published tariff."""
        published = category_names.published(register.current())
        return [each for each in published if each.jurisdiction_id in self.jurisdictions]

    def with_named_licensee(self, frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
        """Adds `named_licensee`, the id of the one in the `licensee` column, if any."""
        ids = {each.code.lower(): each.pk for each in self.licensees}
        frame = frame.with_columns(named_licensee=looked_up("licensee", ids))
        return remarks.refuse(
            frame,
            pl.col("licensee").is_not_null() & pl.col("named_licensee").is_null(),
            _("This import is only for these licensees: %(codes)s."),
            column="licensee",
            codes=pl.lit(", ".join(ids)),
        )

    def with_accounts(self, frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
        """Adds `account_id`, `licensee_id`, `jurisdiction_id`, `category_id`, `connected_date`,
        `closed_date` and the jurisdiction's `today`. Refuses units and dates that cannot be the
        account's."""
        frame = self.with_named_licensee(frame, remarks)
        owners = {each.pk: each.jurisdiction_id for each in self.licensees}
        accounts = (
            bulk.select(Account.objects.filter(number__in=among(frame["account"])), _ACCOUNT)
            .rename({"id": "account_id", "number": "account"})
            .with_columns(jurisdiction_id=looked_up("licensee_id", owners))
            .drop_nulls("jurisdiction_id")
        )
        matches = frame.select("row", "account", "named_licensee").join(accounts, on="account")
        matches = matches.filter(
            (pl.col("named_licensee") == pl.col("licensee_id")).fill_null(True)
        ).with_columns(shared=pl.col("row").is_duplicated())
        frame = frame.join(
            matches.drop("account", "named_licensee").unique("row"),
            on="row",
            how="left",
            maintain_order="left",
        )
        frame = remarks.refuse(
            frame, pl.col("account_id").is_null(), _("There is no such account."), column="account"
        )
        frame = remarks.refuse(
            frame,
            pl.col("shared"),
            _("Several licensees use this number. Add a “licensee” column, or give --licensee."),
            column="account",
        )
        todays = {pk: each.today() for pk, each in self.jurisdictions.items()}
        frame = plausibility.checked(
            frame.with_columns(today=looked_up("jurisdiction_id", todays, pl.Date)),
            remarks,
            register=register.current(),
            jurisdictions=self.jurisdictions,
        )
        self.reached.update(frame["jurisdiction_id"].unique())
        return frame


def looked_up(column: str, values: dict, dtype: type[pl.DataType] = pl.Int64) -> pl.Expr:
    """Null where the column's value is not among the keys."""
    if not values:
        return pl.lit(None, dtype)
    return pl.col(column).replace_strict(values, default=None, return_dtype=dtype)
