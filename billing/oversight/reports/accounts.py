"""Reports on how accounts stand on one day."""

from collections.abc import Iterator
from dataclasses import replace

import polars as pl
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from billing import ledger
from billing.columns.batches import among
from billing.models import Account, Holding, PastStanding, Person, Reading
from billing.oversight.reports import base, catalogue
from billing.oversight.reports.base import Chart, Field, Report, code, looked_up, money
from billing.rulings import findings
from regulator.core.db import bulk
from regulator.core.files import Kind
from tariffs.register import register


class _AccountReport(Report):
    is_on_one_day = True

    def source(self) -> QuerySet[Account]:
        return self.scope.own(Account.objects.all())


@catalogue.register
class Arrears(_AccountReport):
    name = "arrears"
    title = _("Arrears")
    description = _("What each account owed at the end of the period, by age, with late interest.")
    permission = "billing.view_payment"
    position = 45
    is_by_governorate = True
    rests_on = [Account, PastStanding, Person]
    fields = [
        base.ACCOUNT,
        code("licensee", _("Licensee"), on_page=False),
        base.CATEGORY,
        Field("category_name", _("Category"), on_page=False),
        Field("governorate", _("Governorate"), on_page=False),
        *(money(name, label) for name, label in ledger.AGES.items()),
        money("unpaid", _("Unpaid"), on_page=False),
        money("interest", _("Interest not yet posted")),
        money("owed", _("Owed")),
        money("credit", _("In credit")),
        base.CURRENCY,
        Field("holder", _("Holder")),
        replace(base.NATIONAL_NUMBER, on_page=False),
        Field("left", _("Holder until"), Kind.DATE),
    ]
    charts = [
        Chart(_("Arrears by age"), across=tuple(ledger.AGES)),
        Chart(_("Owed by category"), by="category_name", of="owed"),
    ]

    def frames(self) -> Iterator[pl.DataFrame]:
        scope, categories = self.scope, register.current().categories.values()
        licensees = dict(scope.jurisdiction.licensees.values_list("pk", "code"))
        for frame in ledger.arrears(
            accounts=self.source(),
            jurisdiction=scope.jurisdiction,
            as_of=scope.day,
            known_at=scope.known_at,
        ):
            yield _with_holders(scope.placed(frame)).with_columns(
                licensee=looked_up("licensee_id", licensees),
                category=looked_up("category_id", {each.pk: each.code for each in categories}),
                category_name=looked_up("category_id", {each.pk: each.name for each in categories}),
            )


def _with_holders(owing: pl.DataFrame) -> pl.DataFrame:
    """An account may have no name of its own, and then the registry's will do."""
    columns = {"id": pl.Int64, "name": pl.String, "national_number": pl.String}
    people = bulk.select(Person.objects.filter(pk__in=among(owing["holder"])), columns)
    return owing.join(
        people, left_on="holder", right_on="id", how="left", maintain_order="left"
    ).with_columns(
        holder=pl.coalesce(pl.col("name", "name_right").replace("", None)), left="left_date"
    )


@catalogue.register
class WrongCategory(_AccountReport):
    name = "wrong-category"
    title = _("Accounts in the wrong category")
    description = _("Accounts that fail a condition of their category, or lack a fact to tell.")
    permission = "billing.view_account"
    position = 50
    rests_on = [Account, PastStanding, Holding, Person, Reading]
    fields = [
        base.ACCOUNT,
        base.LICENSEE,
        base.CATEGORY,
        base.CATEGORY_NAME,
        Field("verdict", _("Finding"), words={"fails": _("Not met"), "unknown": _("Not known")}),
        code("code", _("Reason code"), on_page=False),
        Field("text", _("Condition")),
        Field("missing", _("Facts missing")),
        base.SOURCE,
        code("belongs_in", _("Belongs in (code)"), on_page=False),
        Field("belongs_in_name", _("Belongs in")),
        money("at_stake", _("Undercharged in twelve months")),
    ]
    charts = [
        Chart(_("Findings by category"), by="category_name"),
        Chart(_("Findings by kind"), by="verdict"),
    ]

    def frames(self) -> Iterator[pl.DataFrame]:
        names = {code: each.name for code, each in register.current().categories.items()}
        codes = {each.pk: code for code, each in register.current().categories.items()}
        for frame in findings.findings(
            self.source(), day=self.scope.day, known_at=self.scope.known_at
        ):
            yield frame.with_columns(belongs_in=looked_up("belongs_in_id", codes)).with_columns(
                category_name=looked_up("category", names),
                belongs_in_name=looked_up("belongs_in", names),
            )
