"""Simple interest on bills paid late, by completed months, with a cap in each twelve."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cached_property

from billing.ledger import figures
from billing.ledger.entries import Source
from billing.ledger.settlement import Debt
from billing.models import Basis
from regulator.core.models import Jurisdiction
from tariffs.engine.periods import add_months
from tariffs.models import Article, ParameterValue
from tariffs.register import register

RATE, CAP, GRACE = "late_interest_rate", "late_interest_cap", "late_interest_grace_days"
_MONTHS_UNDER_ONE_CAP = 12


@dataclass(frozen=True)
class Accrual:
    """All the interest that a debt has borne, posted or not, over so many months."""

    debt: Debt
    due_date: date
    months: int
    amount: int


class InterestLaw:
    """A jurisdiction's rule. One that has no rate among its parameters charges no interest."""

    def __init__(self, jurisdiction: Jurisdiction, *, known_at: datetime | None = None) -> None:
        self._jurisdiction = jurisdiction
        self._known_at = known_at
        self._register = register.current()
        self._values: dict[tuple[str, date], ParameterValue] = {}
        self.exists = any(
            (each.jurisdiction_id, each.code) == (jurisdiction.pk, RATE)
            for each in self._register.parameters.values()
        )

    @cached_property
    def liable_bases(self) -> set[int]:
        """Those of bills priced under a version that bears interest."""
        versions = {
            key: version.category_id
            for key, version in self._register.versions.items()
            if version.bears_late_interest
            and version.category.jurisdiction_id == self._jurisdiction.pk
        }
        bases = Basis.objects.filter(category__in=set(versions.values()))
        return {
            key
            for key, used in bases.values_list("pk", "content__versions").iterator()
            if not versions.keys().isdisjoint(used)
        }

    @property
    def values_used(self) -> list[ParameterValue]:
        return list(dict.fromkeys(self._values.values()))

    def sources(self, accruals: Iterable[Accrual]) -> dict[ParameterValue, list[Article]]:
        """The articles to cite for each value used. Where a bill's tariff has an article of its
        own on interest, that one stands for a figure that has not changed since it was written."""
        bases = Basis.objects.filter(pk__in={each.debt.basis_id for each in accruals})
        own = dict.fromkeys(self._own_article(basis.content["versions"][0]) for basis in bases)

        def cited(value: ParameterValue, article: Article | None) -> Article:
            day = article and article.decree.effective_date
            then = day and self._register.value_on(self._jurisdiction, value.parameter.code, day)
            return article if article and then and then.value == value.value else value.article

        return {v: list(dict.fromkeys(cited(v, each) for each in own)) for v in self.values_used}

    def _own_article(self, key: int) -> Article | None:
        """As the register now has it, since the version billed may have been corrected."""
        billed = self._register.versions[key]
        version = self._register.version_on(billed.category.code, billed.start_date) or billed
        return version.late_interest_article

    def is_borne_by(self, basis_id: int | None, *, is_marked: bool) -> bool:
        return self.exists and (is_marked or basis_id in self.liable_bases)

    def due_date(self, delivered_date: date) -> date:
        return delivered_date + timedelta(days=int(self.value(GRACE, delivered_date).value))

    def accruals(self, debts: Iterable[Debt], *, is_marked: bool, as_of: date) -> list[Accrual]:
        """Of one account's debts, those that have borne interest."""
        accruals = (
            self._accrual(debt, as_of)
            for debt in debts
            if debt.source == Source.BILL and self.is_borne_by(debt.basis_id, is_marked=is_marked)
        )
        return [accrual for accrual in accruals if accrual.amount]

    def value(self, code: str, day: date) -> ParameterValue:
        if (code, day) not in self._values:
            latest = figures.required(self._jurisdiction, code, day, register=self._register)
            self._values[code, day] = figures.as_known(
                latest, day, known_at=self._known_at, register=self._register
            )
        return self._values[code, day]

    def _accrual(self, debt: Debt, as_of: date) -> Accrual:
        due_date = self.due_date(debt.delivered_date)
        months, interest, borne = 0, Fraction(0), Fraction(0)
        while (completed := add_months(due_date, months + 1)) <= as_of:
            if not (unpaid := debt.unpaid_before(completed)):
                break
            if months % _MONTHS_UNDER_ONE_CAP == 0:
                borne = Fraction(0)
            began = add_months(due_date, months)
            rate, cap = (Fraction(self.value(code, began).value) for code in (RATE, CAP))
            percent = max(min(rate, cap - borne), Fraction(0))
            borne += percent
            interest += unpaid * percent / 100
            months += 1
        return Accrual(debt, due_date, months, figures.rounded(interest))
