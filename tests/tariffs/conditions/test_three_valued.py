from decimal import Decimal
from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from tariffs.conditions.three_valued import ORDERINGS, Comparison, settle

COUNTS = ("wives", "registered_meters")
WORLD = {**dict.fromkeys(COUNTS, range(9)), "national_aid": (False, True), "status": "abc"}
orderings = st.sampled_from([*ORDERINGS, "is", "is-not"])
memberships = st.sampled_from(["is", "is-not"])
comparisons = st.one_of(
    st.builds(Comparison, st.sampled_from(COUNTS), orderings, st.tuples(st.integers(0, 4))),
    st.builds(Comparison, st.just(COUNTS[0]), orderings, st.just(()), st.just(COUNTS[1])),
    st.builds(Comparison, st.just("national_aid"), memberships, st.tuples(st.booleans())),
    st.builds(Comparison, st.just("status"), memberships, st.tuples(st.sampled_from("ab"))),
)
alternatives = st.lists(st.lists(comparisons, min_size=1, max_size=3), min_size=1, max_size=4)
some_facts = st.fixed_dictionaries(
    {}, optional={name: st.sampled_from(values[:5]) for name, values in WORLD.items()}
)


@given(alternatives, some_facts)
def test_the_answer_is_unknown_only_when_two_possible_worlds_disagree(options, facts):
    worlds = (dict(zip(WORLD, values, strict=True)) | facts for values in product(*WORLD.values()))
    answers = {any(all(c.holds(world) for c in each) for each in options) for world in worlds}

    holds, missing = settle(options, facts)

    assert holds == (answers.pop() if len(answers) == 1 else None)
    assert bool(missing) == (holds is None)
    assert not set(missing) & set(facts)


def income_bands():
    return [
        [Comparison("household_size", size, (4,)), Comparison("household_income", "at-most", (n,))]
        for size, n in (("at-most", 500), ("above", 750))
    ]


def test_a_fact_that_cannot_change_the_answer_is_not_missing():
    assert settle(income_bands(), {"household_income": Decimal(500)}) == (True, ())
    assert settle(income_bands(), {"household_income": Decimal("750.001")}) == (False, ())


def test_a_fact_that_can_change_the_answer_is_missing():
    facts = {"household_income": Decimal("500.001")}
    assert settle(income_bands(), facts) == (None, ("household_size",))


def test_a_decimal_may_lie_between_two_close_limits():
    limits = (("above", Decimal("0.1")), ("below", Decimal("0.2")))
    between = [[Comparison("load_kw", operator, (limit,)) for operator, limit in limits]]
    assert settle(between, {}) == (None, ("load_kw",))
