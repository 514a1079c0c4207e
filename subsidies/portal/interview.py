"""Which question the checker asks next: none whose answer cannot matter."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from regulator.core.files import Kind
from tariffs.conditions import three_valued
from tariffs.conditions.conditions import Rules
from tariffs.models.facts import Facts

_ANY_OTHER, _VERY_MANY = "other", 10**9


def next_fact(rules: Rules, answers: Facts) -> str | None:
    """An answer of None was "I do not know"."""
    missing = rules.judge(answers).missing
    open_facts = [f for f in missing if f not in answers and _can_help(f, rules, answers)]
    spared = {fact: _spared_by(fact, rules, answers) for fact in open_facts}

    def can_wait(fact: str) -> bool:
        return any(fact in spared[other] and other not in spared[fact] for other in open_facts)

    return next((fact for fact in open_facts if not can_wait(fact)), next(iter(open_facts), None))


def _spared_by(fact: str, rules: Rules, answers: Facts) -> set[str]:
    """The questions that most people never meet if this is asked first, since they say “none”."""
    if not rules.known[fact].is_number:
        return set()
    then = rules.judge({**answers, fact: 0})
    return set() if then.failed else set(rules.facts) - {fact, *then.missing}


def _can_help(fact: str, rules: Rules, answers: Facts) -> bool:
    """False if every condition that it bears on would stay open, for want of a fact not known."""
    for alternatives in rules.conditions.values():
        deciding = three_valued.settle(alternatives, answers, rules.known)[1]
        if fact not in deciding:
            continue
        if any(each != fact and each not in answers for each in deciding):
            return True
        for value in _trials(fact, rules):
            if (
                three_valued.settle(alternatives, {**answers, fact: value}, rules.known)[0]
                is not None
            ):
                return True
    return False


def _trials(fact: str, rules: Rules) -> Iterator[Any]:
    yield from (value for each in rules.comparisons if each.fact == fact for value in each.values)
    if rules.known[fact].is_number:
        yield from (0, _VERY_MANY)
    elif rules.known[fact].kind == Kind.YES_NO:
        yield from (False, True)
    elif rules.known[fact].kind == Kind.DATE:
        yield from (date.min, date.max)
    else:
        yield _ANY_OTHER
