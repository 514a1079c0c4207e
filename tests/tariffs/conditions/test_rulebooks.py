from datetime import date

import pytest

from tariffs.conditions import rulebooks
from tests.support.rulebooks import draft, made_up_programme, published

RULE = {"head": "head_of_family is yes"}


@pytest.fixture
def programme(db):
    return made_up_programme()


def test_the_rulebook_recorded_later_supersedes_over_the_days_that_it_covers(programme):
    first = published(programme, RULE)
    amendment = published(programme, RULE, start=date(2019, 6, 1), end=date(2020, 6, 30))
    draft(programme, RULE)
    books = rulebooks.current()

    assert books.on(programme, date(2020, 6, 30)).rulebook == amendment
    assert books.on(programme, date(2020, 7, 1)).rulebook == first
    assert books.on(programme, date(2020, 6, 30), known_at=first.recorded_at).rulebook == first
    assert books.on(programme, date(2019, 5, 31)) is None


def test_a_programme_stays_open_across_rulebooks_that_touch(programme):
    for first, last in ((1, 10), (11, 20), (22, 30)):
        published(programme, RULE, start=date(2020, 1, first), end=date(2020, 1, last))

    span = rulebooks.current().open_span(programme, date(2020, 1, 5))

    assert span == (date(2020, 1, 1), date(2020, 1, 20))


@pytest.mark.parametrize(
    ("clauses", "fault"),
    [
        ("", "needs a clause"),
        ("shoes is 4", "no fact “shoes”"),
        ("stars is 4", "no fact “stars”"),
        ("status above a", "cannot be compared"),
        ("wives below @hired_date", "cannot be compared"),
        ("wives is ", "either a value or another fact"),
        ("national_aid is perhaps", "Write yes or no"),
        ("wives below 1 2", "single value"),
        ("subsidy_arrears below -1", "negative"),
        ("meter_category is nowhere", "no category “nowhere”"),
        ("wives above 1 & wives below 2", "can never hold"),
    ],
)
def test_an_unsound_condition_is_named_with_its_fault(programme, clauses, fault):
    (found,) = rulebooks.faults(draft(programme, {"odd": clauses}))

    assert "“odd”" in found
    assert fault in found


def test_a_sound_rulebook_has_no_faults(programme):
    assert rulebooks.faults(draft(programme, RULE | {"letter": None})) == []
