"""Pricing usage into the columns that a bill stores, its subsidy among them."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from billing.bills import snapshots
from billing.bills.itemised import LARGEST_AMOUNT, Itemised
from billing.models import Basis
from tariffs import engine
from tariffs.engine import Cause, Measure, Refusal, Terms, Usage
from tariffs.engine.plans import Plan
from tariffs.register.register import Register


@dataclass(frozen=True)
class Pricing:
    """`bills` has a row for each row of the usage: `total`, `subsidy`, `lines` and
    `basis__digest`, which is null if it was refused. `lines` has the same lines unpacked, and
    `bases` are unsaved."""

    bills: pl.DataFrame
    lines: pl.DataFrame
    bases: dict[str, Basis]
    refusals: dict[int, Refusal]


def price(usage: Usage, *, law: engine.Law, register: Register, decimals: int) -> Pricing:
    priced = engine.price(law, usage)
    subsidies = {code for code, each in register.entitlements.items() if each.is_subsidy}
    ordinary, twins = _unsubsidised(priced, usage, law, subsidies)
    lines, limit = Itemised.of(priced, decimals=decimals), LARGEST_AMOUNT
    huge = [
        *lines.rows_too_large(),
        *np.flatnonzero((abs(priced.totals) >= limit) | (abs(ordinary) >= limit)).tolist(),
    ]
    refusals = dict.fromkeys(huge, Refusal(Cause.TOO_LARGE)) | dict(priced.refusals)
    bases = [
        _basis(usage.terms[term], plan, twins.get(number, plan), law, register, subsidies)
        if isinstance(plan, Plan)
        else None
        for number, (term, plan) in enumerate(zip(priced.plan_terms, priced.plans, strict=True))
    ]
    digests = pl.Series([basis and basis.digest for basis in bases], dtype=pl.String)
    sums = (priced.totals, priced.nets, ordinary)
    totals, nets, ordinary = (each.clip(-limit, limit).astype(np.int64) for each in sums)
    bills = pl.DataFrame(
        {
            "total": totals,
            "subsidy": ordinary - nets,
            "lines": lines.packed(size=len(usage)),
            "basis__digest": digests[priced.plan_index].scatter(sorted(refusals), None),
        }
    )
    by_digest = {basis.digest: basis for basis in bases if basis}
    return Pricing(bills, lines.unpacked(), by_digest, refusals)


def _unsubsidised(
    priced: engine.Priced, usage: Usage, law: engine.Law, subsidies: set[str]
) -> tuple[np.ndarray, dict[int, Plan | Refusal]]:
    """What each row would cost without its subsidies or tax, and by plan number the plan of it."""
    helped = np.array(
        [isinstance(p, Plan) and not subsidies.isdisjoint(p.entitlements) for p in priced.plans],
        dtype=bool,
    )
    rows, numbers = np.flatnonzero(helped[priced.plan_index]), np.flatnonzero(helped)
    if not len(rows):
        return priced.nets, {}
    terms = [usage.terms[priced.plan_terms[number]] for number in numbers.tolist()]
    twin = engine.price(
        law,
        Usage(
            terms=[
                replace(t, holdings=tuple(h for h in t.holdings if h.entitlement not in subsidies))
                for t in terms
            ],
            term_index=np.searchsorted(numbers, priced.plan_index[rows]),
            measures={
                name: Measure(m.values.take(rows), None if m.given is None else m.given[rows])
                for name, m in usage.measures.items()
            },
        ),
    )
    known = np.delete(np.arange(len(rows)), list(twin.refusals))
    ordinary = priced.nets.astype(np.result_type(priced.nets, twin.nets))
    ordinary[rows[known]] = twin.nets[known]
    plans = zip(twin.plan_terms, twin.plans, strict=True)
    return ordinary, {int(numbers[term]): plan for term, plan in plans}


def _basis(
    terms: Terms,
    plan: Plan,
    twin: Plan | Refusal,
    law: engine.Law,
    register: Register,
    subsidies: set[str],
) -> Basis:
    # A plan belongs to one set of terms and measures, and so has one basis.
    basis: Basis | None = law.memo.get(plan)
    if basis is None:
        content = snapshots.content_of(terms, plan, unsubsidised=twin)
        used = " ".join(code for code in plan.entitlements if code in subsidies)
        basis = law.memo[plan] = Basis(
            digest=snapshots.digest_of(content, subsidies=used),
            category_id=register.categories[terms.category].pk,
            subsidies=used,
            is_assumed=plan.is_assumed,
            content=content,
        )
    return basis
