"""Summaries of what was billed: revenue, levies and the cost of subsidies."""

from collections.abc import Iterable, Iterator, Sequence

import polars as pl
from django.utils.translation import gettext_lazy as _

from billing.bills import snapshots
from billing.models import Bill
from billing.oversight.reports import base, catalogue, documents, returned
from billing.oversight.reports.base import Chart, Field, code, count, looked_up, money
from billing.oversight.reports.scopes import Scope
from regulator.core.files import Kind
from tariffs.models import Charge
from tariffs.quotes import quotes
from tariffs.register import register

_QUANTITY = pl.col("quantity").cast(pl.Decimal(38, 9))
_QUANTITY_TEXT = pl.col("quantity").cast(pl.String).str.strip_chars_end("0").str.strip_suffix(".")
# A reversal takes its bill back out of the count.
_STANDING = pl.when(kind=Bill.Kind.BILL.value).then(1).otherwise(-1).cast(pl.Int64).alias("bills")
_LINE = code("line", _("Line code"), on_page=False)
_CHARGE = Field("charge", _("Charge"), on_page=False)
_UNIT = Field("unit", _("Unit"))


def _summed(frames: Iterable[pl.DataFrame], *, by: Sequence[str]) -> Iterator[pl.DataFrame]:
    """One frame, unless there are none, with the sum of every other column."""
    sums: list[pl.DataFrame] = []
    for frame in frames:
        sums = [pl.concat([*sums, frame], how="diagonal").group_by(by).sum()]
    return (frame.sort(by) for frame in sums)


def _lines(bills: pl.DataFrame, *keep: str) -> pl.DataFrame:
    lines = snapshots.unpacked(bills["lines"])
    return lines.select("charge", "tier", _QUANTITY, "amount").hstack(bills[*keep][lines["row"]])


def _in_role(role: str) -> pl.Expr:
    """The sum of the lines in one role."""
    own = [pk for pk, each in register.current().charges.items() if each.role == role]
    return pl.col("amount").filter(pl.col("charge").is_in(own)).sum()


def _line_sums(scope: Scope, *by: str) -> Iterator[pl.DataFrame]:
    """Sums for each block of each charge, with the words for it."""
    lines = (_lines(bills, *by) for bills in documents.counted(scope, {"lines": pl.String}))
    charges = register.current().charges
    for sums in _summed(lines, by=[*by, "charge", "tier"]):
        keys = [(charges[pk], tier) for pk, tier in sums.select("charge", "tier").iter_rows()]
        words = [
            (c.code, c.name, c.role, quotes.label(c, tier), quotes.unit_of(c), str(c.article))
            for c, tier in keys
        ]
        names = dict.fromkeys(("line", "charge", "role", "label", "unit", "source"), pl.String)
        yield sums.with_columns(
            *pl.DataFrame(words, schema=names, orient="row"),
            block=pl.col("tier") + 1,
            quantity=_QUANTITY_TEXT,
        )


@catalogue.register
class RevenueByCategory(documents.CountedReport):
    name = "revenue-by-category"
    title = _("Revenue by category")
    description = _("What each category was billed, split into revenue and levies.")
    position = 20
    is_by_governorate = True
    is_summary = True
    fields = [
        base.CATEGORY,
        base.CATEGORY_NAME,
        count("bills", _("Bills")),
        Field("quantity", _("Consumption"), Kind.DECIMAL),
        _UNIT,
        money("revenue", _("Revenue")),
        money("levies", _("Levies")),
        money("total", _("Total")),
        money("subsidy", _("Subsidy")),
        base.CURRENCY,
        money("tax", _("Tax")),
    ]
    charts = [Chart(_("Revenue by category"), by="category_name", of="revenue")]

    def frames(self) -> Iterator[pl.DataFrame]:
        units = {c.code: c.get_unit_display() for c in register.current().categories.values()}
        for sums in _summed(self._parts(), by=["category", "category_name"]):
            yield sums.with_columns(
                revenue=pl.col("total") - pl.col("levies") - pl.col("tax"),
                quantity=_QUANTITY_TEXT,
                unit=looked_up("category", units),
            )

    def _parts(self) -> Iterator[pl.DataFrame]:
        texts = dict.fromkeys(("kind", "governorate", "quantity", "lines"), pl.String)
        columns = texts | {"total": pl.Int64, "subsidy": pl.Int64}
        for bills in map(self.scope.placed, documents.counted(self.scope, columns)):
            passed_on = {"levies": _in_role(Charge.Role.LEVY), "tax": _in_role(Charge.Role.TAX)}
            sums = _lines(bills, "id").group_by("id").agg(**passed_on)
            yield bills.join(sums, on="id", how="left").select(
                "category", "category_name", _STANDING, _QUANTITY, "total", "subsidy", *passed_on
            )


@catalogue.register
class Revenue(documents.CountedReport):
    name = "revenue"
    title = _("Revenue by block and line")
    description = _("Every line of the bills, summed by category and block, with its article.")
    position = 21
    is_summary = True
    fields = [
        base.CATEGORY,
        base.CATEGORY_NAME,
        _LINE,
        _CHARGE,
        Field("block", _("Block"), Kind.INTEGER, on_page=False),
        Field("label", _("Line")),
        Field("role", _("Kind of charge"), words=dict(Charge.Role.choices), on_page=False),
        Field("quantity", _("Quantity"), Kind.DECIMAL),
        _UNIT,
        money("amount", _("Amount")),
        base.CURRENCY,
        base.SOURCE,
    ]
    charts = [
        Chart(_("Billed by category"), by="category_name", of="amount"),
        Chart(_("Billed by kind of charge"), by="role", of="amount"),
    ]

    def frames(self) -> Iterator[pl.DataFrame]:
        yield from _line_sums(self.scope, "category", "category_name")
        yield from self._differences()

    def _differences(self) -> Iterator[pl.DataFrame]:
        """A return gives only totals. Its lines are the lawful ones, and this is the rest."""
        by = ["category", "category_name"]
        parts = (
            pl.concat(
                [
                    bills.select(*by, amount="total"),
                    _lines(bills, *by).select(*by, -pl.col("amount")),
                ]
            )
            for bills in returned.read(self.scope, {"lines": pl.String, "total": pl.Int64})
        )
        words = {"line": "returned-difference", "label": str(_("Billed otherwise, or refunded"))}
        for sums in _summed(parts, by=by):
            rest = sums.filter(pl.col("amount") != 0).to_dicts()
            yield base.frame_of([each | words for each in rest], self.fields)


@catalogue.register
class Levies(documents.CountedReport):
    name = "levies"
    title = _("Levies to hand over")
    description = _("What each licensee billed on behalf of others, by month and levy.")
    position = 25
    is_summary = True
    fields = [
        base.LICENSEE,
        code("month", _("Month")),
        _LINE,
        Field("charge", _("Levy")),
        money("amount", _("Amount")),
        base.CURRENCY,
        base.SOURCE,
    ]
    charts = [Chart(_("Levies"), by="charge", of="amount")]

    def frames(self) -> Iterator[pl.DataFrame]:
        for sums in _line_sums(self.scope, "licensee__code", "month"):
            levies = sums.filter(role=Charge.Role.LEVY.value).select(
                *("line", "charge", "source", "amount"),
                licensee="licensee__code",
                month=pl.col("month").dt.to_string("%Y-%m"),
            )
            yield from _summed([levies], by=["licensee", "month", "line", "charge", "source"])


@catalogue.register
class SubsidyCost(documents.CountedReport):
    name = "subsidy"
    title = _("Cost of subsidies")
    description = _(
        "Subsidised bills by programme and governorate, against the unsubsidised tariff."
    )
    position = 30
    is_by_governorate = True
    is_summary = True
    fields = [
        code("programme", _("Programme code"), on_page=False),
        Field("programme_name", _("Programme")),
        base.GOVERNORATE,
        count("bills", _("Bills")),
        money("unsubsidised", _("Without the subsidy")),
        money("total", _("Billed")),
        money("subsidy", _("Subsidy")),
        base.CURRENCY,
    ]
    charts = [
        Chart(_("Subsidy by programme"), by="programme_name", of="subsidy"),
        Chart(_("Subsidy by governorate"), by="governorate", of="subsidy"),
    ]

    def frames(self) -> Iterator[pl.DataFrame]:
        texts = dict.fromkeys(("kind", "governorate"), pl.String)
        columns = texts | {"total": pl.Int64, "subsidy": pl.Int64}
        parts = (
            bills.filter(pl.col("subsidies") != "").select(
                "governorate", _STANDING, "total", "subsidy", programme="subsidies"
            )
            for bills in map(self.scope.placed, documents.counted(self.scope, columns))
        )
        known = register.current().entitlements
        for sums in _summed(parts, by=["programme", "governorate"]):
            # A bill helped by two goes under both together: the law does not share it out.
            names = {
                codes: " + ".join(known[each].name for each in codes.split())
                for codes in sums["programme"]
            }
            yield sums.with_columns(
                programme_name=looked_up("programme", names),
                unsubsidised=pl.col("total") + pl.col("subsidy"),
            )
