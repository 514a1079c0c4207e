"""How tall a bill will be in paper.typ, in points, so that a long one can be set smaller.

It is a generous guess from counts of rows and letters: asking Typst to measure would treble the
time that a bill takes.
"""

from math import ceil

from billing.papers.layout import Facts, Paper, Section, Table

_HEAD_AND_FOOT = 160


def height(paper: Paper) -> float:
    printed = (each.text for each in paper.notices if each.is_printed)
    return (
        _HEAD_AND_FOOT
        + _facts(paper.facts, across=3, letters=32)
        + sum(12 + 12.5 * _lines(text, 105) for text in printed)
        + max((_section(each) for each in paper.sections if each.is_narrow), default=0)
        + sum(_section(each) for each in paper.sections if not each.is_narrow)
    )


def _section(section: Section) -> float:
    small_print = filter(None, (section.text, *section.items, section.url))
    return (
        27
        + _facts(section.facts, across=4, letters=29)
        + (_table(section.table) if section.table else 0)
        + (47 if section.bars else 0)
        + sum(2 + 12.5 * _lines(words, 50) for words in section.paragraphs)
        + sum(2 + 10.2 * _lines(words, 130) for words in small_print)
    )


def _table(table: Table) -> int:
    return 33 + sum(5 + 12 * (_lines(row.label, 52) + len(row.details)) for row in table.rows)


def _facts(facts: Facts, *, across: int, letters: int) -> int:
    lines = [_lines(name, letters) + _lines(value, letters) for name, value in facts]
    return sum(3 + 12 * max(lines[at : at + across]) for at in range(0, len(lines), across))


def _lines(words: str, letters: int) -> int:
    return max(1, ceil(len(words) / letters))
