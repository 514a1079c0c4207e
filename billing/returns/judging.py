"""What the law makes of each returned bill: its verdict, and the subsidy and levies in it."""

from decimal import Decimal

import polars as pl
from django.utils.translation import gettext as _

from billing.bills import amounts, snapshots
from billing.columns.exact import shared
from billing.models.verdicts import Cause, Verdict
from billing.oversight.checking.registered import Registered
from billing.oversight.checking.verdicts import Checker
from tariffs import engine
from tariffs.models import Charge
from tariffs.quotes import frames, wording

_FOUND = dict.fromkeys(("cause", "verdict", "detail"), pl.String)


class Judge:
    def __init__(self, registered: Registered) -> None:
        self._registered, self._register = registered, registered.register
        self._decimals = registered.licensee.jurisdiction.decimals
        self._checker = Checker(self._register, tolerance=Decimal(0))
        self.is_assumed = False

    def judged(self, bills: pl.DataFrame) -> pl.DataFrame:
        """The bills, whose `billed` is in minor units, with the columns that the law adds to a
        ReturnedBill. The subsidy is not yet `claimed`."""
        usage = self._registered.usage(bills.drop_nulls("account_id"))
        found = self._with_subsidy(self._with_verdicts(self._priced(usage)))
        is_unknown = pl.col("account_id").is_null()
        return bills.join(found, on="row", how="left").with_columns(
            pl.col("verdict").fill_null(Verdict.REFUSED.value),
            pl.col("detail", "subsidies", "governorate").fill_null(""),
            pl.col("due", "payable", "given").fill_null(0),
            pl.col("lines", "unbilled").fill_null("[]"),
            pl.col("is_repeat").fill_null(False),
            cause=pl.when(is_unknown).then(pl.lit(Cause.UNKNOWN_ACCOUNT.value)).otherwise("cause"),
        )

    def _priced(self, usage: pl.DataFrame) -> pl.DataFrame:
        register = self._register
        priced = amounts.price(
            frames.usage_of(usage, register=register),
            law=register.law,
            register=register,
            decimals=self._decimals,
        )
        self.is_assumed |= any(basis.is_assumed for basis in priced.bases.values())
        subsidies = {digest: basis.subsidies for digest, basis in priced.bases.items()}
        causes = {id(each): each for each in priced.refusals.values()}
        words = {key: wording.refusal_text(r, register=register) for key, r in causes.items()}
        refusals = pl.Series([None] * usage.height, dtype=pl.String).scatter(
            sorted(priced.refusals), [words[id(r)] for _row, r in sorted(priced.refusals.items())]
        )
        return usage.hstack(priced.bills.select("total", "subsidy", "lines")).with_columns(
            refusal=refusals,
            subsidies=priced.bills["basis__digest"].replace_strict(
                subsidies | {"": ""}, default="", return_dtype=pl.String
            ),
        )

    def _with_verdicts(self, bills: pl.DataFrame) -> pl.DataFrame:
        """Only those that differ from the law are searched for a cause."""
        is_refused = pl.col("refusal").is_not_null()
        is_odd = (pl.col("billed") != pl.col("total")) | (pl.col("fresh") < pl.col("days"))
        odd = bills.filter(is_odd & ~is_refused)
        found = pl.DataFrame(schema={"row": pl.Int64} | _FOUND)
        if odd.height:
            usage = frames.usage_of(odd, register=self._register)
            found = self._checker.check(
                usage,
                engine.price(self._register.law, usage),
                billed=frames.text_of(odd["billed"], places=self._decimals),
                days=odd.select("fresh", "days"),
            ).select(odd["row"], "verdict", "detail", cause="likely_cause")
        twice = _("Days billed before: %(count)s").split("%(count)s")
        repeated = (pl.col("days") - pl.col("fresh")).cast(pl.String)
        return bills.join(found, on="row", how="left", maintain_order="left").with_columns(
            lawful=pl.when(~is_refused).then(shared("total", "fresh", "days")),
            due=pl.when(~is_refused).then(shared("subsidy", "fresh", "days")).otherwise(0),
            verdict=pl.when(~is_refused).then(pl.col("verdict").fill_null(Verdict.LAWFUL.value)),
            cause=pl.when(is_refused)
            .then(pl.lit(Cause.NOT_CHECKED.value))
            .otherwise(pl.col("cause").fill_null("")),
            detail=pl.when(cause=Cause.BILLED_TWICE.value)
            .then(twice[0] + repeated + twice[1])
            .otherwise(pl.coalesce("refusal", "detail")),
            is_repeat=pl.col("fresh") == 0,
            lines=pl.when(is_refused | (pl.col("fresh") == 0))
            .then(pl.lit("[]"))
            .otherwise("lines"),
        )

    def _with_subsidy(self, bills: pl.DataFrame) -> pl.DataFrame:
        """`given` is what the customer gained against the unsubsidised tariff, before tax."""
        is_wrong = pl.col("billed") != pl.col("total")
        wrong = self._as_billed(bills.filter(is_wrong & (pl.col("lines") != "[]")))
        bills = bills.with_columns(unbilled=pl.lit("[]"), net=pl.col("total"))
        bills = bills.update(wrong, on="row").with_columns(over=pl.col("billed") - pl.col("total"))
        excess = (
            pl.when(pl.col("total") != 0).then(shared("over", "net", "total")).otherwise("over")
        )
        due, categories = pl.col("due"), self._register.categories
        is_claim = (pl.col("subsidy") != 0) | (pl.col("cause") == Cause.SUBSIDY_WRONGLY_GIVEN.value)
        given = pl.when(is_claim & pl.col("refusal").is_null()).then(pl.col("subsidy") - excess)
        return bills.with_columns(
            given=given.otherwise(0),
            subsidies=pl.when("is_repeat").then(pl.lit("")).otherwise("subsidies"),
        ).select(
            *("row", "governorate", "lawful", "due", "given", "subsidies", "lines", "unbilled"),
            *("is_repeat", *_FOUND),
            payable=pl.col("given").clip(due.clip(upper_bound=0), due.clip(lower_bound=0)),
            category_id=pl.col("category").replace_strict(
                {code: each.pk for code, each in categories.items()}, return_dtype=pl.Int64
            ),
        )

    def _as_billed(self, wrong: pl.DataFrame) -> pl.DataFrame:
        """Their `lines` with tax in proportion to what was billed, the levies left `unbilled`, and
        the lawful total `net` of tax."""
        charges = self._register.charges
        roles, codes = (
            pl.col("charge").replace_strict(
                {pk: getattr(each, name) for pk, each in charges.items()}, return_dtype=pl.String
            )
            for name in ("role", "code")
        )
        lines = snapshots.unpacked(wrong["lines"]).with_columns(role=roles, code=codes)
        lines = lines.hstack(wrong["billed", "total", "cause"][lines["row"]])
        amount, is_tax = pl.col("amount"), pl.col("role") == Charge.Role.TAX.value
        net = lines.group_by("row").agg(amount.filter(~is_tax).sum())
        lines = lines.with_columns(
            levy=amount * (pl.col("role") == Charge.Role.LEVY.value),
            net=(amount * ~is_tax).sum().over("row"),
            short=pl.col("total") - pl.col("billed"),
        ).with_columns(short=shared("short", "net", "total"))
        # The checker found that one levy, or all of them, make up the shortfall.
        miss_one = (pl.col("levy").sum().over("row", "code") - pl.col("short")).abs()
        miss_all = (pl.col("levy").sum().over("row") - pl.col("short")).abs()
        lines = lines.with_columns(miss=pl.when(pl.col("levy") != 0).then(miss_one))
        nearest = pl.col("code").sort_by("miss", nulls_last=True).first().over("row")
        left_out = (
            (pl.col("cause") == Cause.LEVY_LEFT_OUT.value)
            & (pl.col("levy") != 0)
            & ((miss_all <= pl.col("miss").min().over("row")) | (pl.col("code") == nearest))
        )
        taxed = pl.when(is_tax & (pl.col("total") != 0)).then(shared("amount", "billed", "total"))
        lines = lines.with_columns(amount=taxed.otherwise(amount), left_out=left_out)
        return wrong.select(
            "row",
            lines=snapshots.packed(lines.filter(~pl.col("left_out")), size=wrong.height),
            unbilled=snapshots.packed(lines.filter("left_out"), size=wrong.height),
            net=net.sort("row")["amount"],
        )
