"""Statements and levy accounts as reports."""

from collections.abc import Iterator
from dataclasses import asdict

import polars as pl
from django.utils.translation import gettext_lazy as _

from billing.oversight.reports import base, catalogue, documents
from billing.oversight.reports.base import Chart, Field, code, money
from billing.settlement import levy_accounts, statements
from regulator.core.files import Kind

_MONTH = code("month", _("Month"))
_LEVY = [code("line", _("Line code"), on_page=False), Field("charge", _("Levy"))]
_AMOUNTS = [
    money("claimed", _("Claimed")),
    money("lawful", _("Due by law")),
    money("payable", _("Payable")),
    money("adjustment", _("Adjustments")),
    money("corrected", _("Changed since approval"), on_page=False),
    money("amount", _("To settle")),
    money("paid", _("Paid")),
    money("outstanding", _("Outstanding")),
]
_STATE = Field("state", _("State"), words=dict(statements.State.choices))


class _Statements(documents.CountedReport):
    is_summary = True
    permission = "billing.view_settlement"
    of_levies = False

    def frames(self) -> Iterator[pl.DataFrame]:
        scope, names = self.scope, statements.levies(self.scope.jurisdiction)
        found = statements.during(
            scope.period, licensees=scope.licensees, of_levies=self.of_levies, known_at=scope.past
        )
        records = [
            {
                "licensee": each.licensee.code,
                "month": f"{each.month:%Y-%m}",
                "line": each.levy,
                "charge": names.get(each.levy, each.levy),
                "state": each.state.value,
                **{field.name: getattr(each, field.name) for field in _AMOUNTS},
            }
            for each in found
        ]
        yield base.frame_of(records, self.fields)


@catalogue.register
class SubsidyClaims(_Statements):
    name = "subsidy-claims"
    title = _("Subsidy claims")
    description = _("Each licensee's subsidy by month: claimed, lawful, payable, and paid.")
    position = 30
    fields = [base.LICENSEE, _MONTH, *_AMOUNTS, _STATE, base.CURRENCY]
    charts = [Chart(_("Subsidy"), across=("claimed", "lawful", "payable", "paid"))]


@catalogue.register
class LevyStatements(_Statements):
    name = "levy-statements"
    title = _("Statements of levies")
    description = _("Each licensee's levies by month: lawful, billed, and handed over.")
    position = 26
    of_levies = True
    fields = [base.LICENSEE, _MONTH, *_LEVY, *_AMOUNTS, _STATE, base.CURRENCY]
    charts = [Chart(_("Levies"), by="charge", of="payable")]


@catalogue.register
class LevyAccounts(documents.CountedReport):
    name = "levy-accounts"
    title = _("Fuel and other levy accounts")
    description = _("The running balance of a levy billed, less the cost that it is to recover.")
    permission = "billing.view_levycost"
    position = 27
    is_summary = True
    is_by_licensee = False
    fields = [
        _MONTH,
        *_LEVY,
        money("billed", _("Billed")),
        money("cost", _("Cost")),
        Field("balance", _("Balance"), Kind.DECIMAL, is_money=True),
        base.CURRENCY,
    ]
    charts = [Chart(_("Billed against cost"), across=("billed", "cost"))]

    def frames(self) -> Iterator[pl.DataFrame]:
        scope, names = self.scope, statements.levies(self.scope.jurisdiction)
        rows = levy_accounts.accounts(
            scope.jurisdiction, before=scope.period.stop, known_at=scope.past
        )
        records = [
            asdict(each)
            | {"month": f"{each.month:%Y-%m}", "line": each.levy, "charge": names.get(each.levy)}
            for each in rows
            if each.month in scope.period
        ]
        yield base.frame_of(records, self.fields)
