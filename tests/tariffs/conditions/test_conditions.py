from datetime import date
from decimal import Decimal
from itertools import product

import polars as pl
import pytest

from tariffs.conditions.conditions import Outcome, Rules
from tests.support.rulebooks import draft, made_up_programme


@pytest.fixture
def rules(db):
    conditions = {
        "limit": "registered_meters below 1 | registered_meters below @wives",
        "income": "household_income at-most 500.5 | national_aid is yes",
        "status": "status is a b & hired_date below 2013-08-15",
    }
    return Rules(draft(made_up_programme(), conditions))


def test_every_failed_condition_is_named_and_unknown_facts_then_do_not_matter(rules):
    judgement = rules.judge({"registered_meters": 1, "wives": 1, "status": "c"})

    assert judgement.outcome == Outcome.INELIGIBLE
    assert [each.code for each in judgement.failed] == ["limit", "status"]
    assert judgement.missing == ()


def test_a_needed_fact_that_is_unknown_means_review(rules):
    judgement = rules.judge({"registered_meters": 0, "national_aid": True, "status": "a"})

    assert (judgement.outcome, judgement.missing) == (Outcome.REVIEW, ("hired_date",))


def test_a_document_means_review(db):
    rules = Rules(draft(made_up_programme(), {"letter": None}))

    assert rules.judge({}).outcome == Outcome.REVIEW
    assert (
        rules.judge_all(pl.DataFrame({"x": [1, 2]})).frame()["outcome"].to_list() == ["review"] * 2
    )


def test_judging_in_bulk_agrees_with_judging_one_by_one(rules):
    columns = {
        "registered_meters": [None, 0, 2],
        "wives": [None, 2, 10],
        "household_income": [None, "60", "500.50", "500.500000000000000000000001", "1000"],
        "national_aid": [None, False],
        "status": ["", "b", "c"],
        "hired_date": [None, date(2013, 8, 14), date(2013, 8, 15)],
    }
    rows = [dict(zip(columns, values, strict=True)) for values in product(*columns.values())]
    expected = [
        rules.judge(
            row | {"household_income": income and Decimal(income), "status": row["status"] or None}
        )
        for row in rows
        for income in [row["household_income"]]
    ]

    judgements = rules.judge_all(pl.DataFrame(rows, infer_schema_length=None))

    assert list(judgements) == expected
    assert judgements.frame()["outcome"].to_list() == [each.outcome for each in expected]
    assert len(judgements.distinct) < len(rows)


def test_no_rows_give_no_judgements(rules):
    assert rules.judge_all(pl.DataFrame(schema={"wives": pl.Int64})).frame().is_empty()


def test_judging_in_bulk_tells_a_zero_from_a_small_rating(db):
    rules = Rules(
        draft(made_up_programme(), {"a": "inverter_phases below 2 & inverter_amps below 9"})
    )
    frame = pl.DataFrame({"inverter_phases": [0, 1]})

    assert rules.judge_all(frame).frame()["outcome"].to_list() == ["eligible", "review"]
