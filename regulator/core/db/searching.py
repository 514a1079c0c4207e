"""Finding rows by the words of a name, however those are spelt.

`files.text.fold` says what does not count. The database applies the same folding as it indexes a
`Searchable` column, so every way of writing a row keeps the index true.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import connection, models
from django.db.models.expressions import RawSQL

from regulator.core.files.text import EASTERN_DIGITS, fold

_MOST_WORDS = 8
_ARTICLE = "ال"
# Names that begin so are written both as one word and as two.
_JOINED = ("عبد", "ابو")
_MARKS = "ـًٌٍَُِّْٰ"
_LETTERS = "أإآٱةىیکؤئ"
_ARABIC_DIGITS = str.maketrans({v: k for k, v in reversed(EASTERN_DIGITS.items())})

# Every part must be found, in any of its spellings. A spelling is one word or two.
Spellings = list[tuple[str, ...]]


@dataclass(frozen=True)
class Searchable:
    """Among a model's `guards`, keeps an index of the folded words in a column for `named`."""

    column: str = "name"

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        table, index = model._meta.db_table, _index(model, self.column)
        if vendor != "sqlite":
            words = _postgresql_words(self.column)
            # IF NOT EXISTS would lock the table, and fail where checks are pending.
            yield f"""DO $$ BEGIN IF to_regclass('{index}') IS NULL THEN
                CREATE INDEX {index} ON {table} USING gin (({words})); END IF; END $$"""
            return
        yield f"""CREATE VIRTUAL TABLE IF NOT EXISTS {index} USING fts5
            (words, detail=none, columnsize=0, tokenize='unicode61 remove_diacritics 2')"""
        # A migration or a restore may have changed rows while the triggers were lifted.
        stored = _sqlite_folded(self.column)
        yield f"""DELETE FROM {index} WHERE words IS NOT
            (SELECT {stored} FROM {table} WHERE id = {index}.rowid)"""
        yield f"""INSERT INTO {index} (rowid, words) SELECT id, {stored} FROM {table}
            WHERE {self.column} != '' AND id NOT IN (SELECT rowid FROM {index})"""
        add = f"""INSERT INTO {index} (rowid, words)
            SELECT NEW.id, {_sqlite_folded(f"NEW.{self.column}")} WHERE NEW.{self.column} != '';"""
        remove = f"DELETE FROM {index} WHERE rowid = OLD.id;"
        changed = f"WHEN OLD.{self.column} IS NOT NEW.{self.column}"
        yield f"CREATE TRIGGER {name}_insert AFTER INSERT ON {table} BEGIN {add} END"
        yield f"CREATE TRIGGER {name}_update AFTER UPDATE ON {table} {changed} BEGIN {remove} {add} END"  # noqa: E501
        yield f"CREATE TRIGGER {name}_delete AFTER DELETE ON {table} BEGIN {remove} END"


def named(rows: models.QuerySet[Any], text: str, *, limit: int, column: str = "name") -> list[int]:
    """The ids of some rows in whose `Searchable` column each word of the text begins a word."""
    parts = list(_parts(text))
    if not parts:
        return []
    table, index = rows.model._meta.db_table, _index(rows.model, column)
    ids = rows.order_by().prefetch_related(None).values_list("pk", flat=True)
    if connection.vendor == "sqlite":
        query = _query(parts, word='"{}"*', both=" AND ", either=" OR ")
        # Led by the index, so that a common name stops at the limit.
        allowed = ids.filter(pk=RawSQL(f"{index}.rowid", []))
        select = f"SELECT rowid FROM {index} WHERE EXISTS ({{}}) AND {index} MATCH %s LIMIT %s"
        return _ids(select, allowed, query, limit)
    query = _query(parts, word="'{}':*", both=" & ", either=" | ")
    test = f"{_postgresql_words(f'{table}.{column}')} @@ %s::tsquery"
    matches = ids.filter(RawSQL(test, [query], models.BooleanField()))
    # Shown the limit, the planner would read the table in the hope of early matches.
    return _ids("WITH m AS MATERIALIZED ({}) SELECT * FROM m LIMIT %s", matches, limit)


def _ids(select: str, inner: models.QuerySet[Any, Any], *values: str | int) -> list[int]:
    try:
        sql, own = inner.query.sql_with_params()
    except EmptyResultSet:
        return []
    with connection.cursor() as cursor:
        parameters: list[Any] = [*own, *values]
        cursor.execute(select.format(sql), parameters)
        return [pk for (pk,) in cursor.fetchall()]


def patterns(text: str) -> list[str]:
    """For `__iregex` on a small table: one for each word, matching it anywhere in any spelling."""
    words = (_without_article(word) for word in _words(text))
    return [f"[{_MARKS}]*".join(f"[{_alike().get(c, '')}{c}]" for c in word) for word in words]


def ungrouped(number: str) -> str:
    """Digits without the spaces, dots, dashes or strokes by which people group them."""
    return re.sub(r"\D", "", number) if re.fullmatch(r"[\d ./_-]*\d[\d ./_-]*", number) else number


def spellings_of(number: str) -> list[str]:
    """What an identifier that was typed so may be stored as."""
    return list(dict.fromkeys([number, ungrouped(number), number.upper()]))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text[:200]))[:_MOST_WORDS]


def _without_article(word: str) -> str:
    return word.removeprefix(_ARTICLE) if len(word) > 4 else word


def _parts(text: str) -> Iterator[Spellings]:
    words = _words(text)
    while words:
        word = words.pop(0)
        if word in _JOINED and words:
            word += words.pop(0)
        start = next((each for each in _JOINED if word.startswith(each) and word != each), "")
        if start:
            yield [(word,), (start, word.removeprefix(start))]
        elif word.isascii():
            yield [(each,) for each in {word, word.translate(_ARABIC_DIGITS)}]
        else:
            yield [(_without_article(word),), (_ARTICLE + _without_article(word),)]


def _query(parts: list[Spellings], *, word: str, both: str, either: str) -> str:
    def spelt(words: tuple[str, ...]) -> str:
        return f"({both.join(map(word.format, words))})"

    return both.join(f"({either.join(map(spelt, spellings))})" for spellings in parts)


def _index(model: type[models.Model], column: str) -> str:
    return f"{model._meta.db_table}_{column}_words"


def _sqlite_folded(column: str) -> str:
    """The index itself drops case and Latin accents."""
    for letter in f"{_MARKS}{_LETTERS}ß":
        column = f"replace({column}, '{letter}', '{fold(letter)}')"
    return column


def _postgresql_words(column: str) -> str:
    """Split here, since PostgreSQL's own parser depends on the server's locale."""
    marks = r"[\u0300-\u036f\u0640\u064b-\u065f\u0670]"
    gaps = r"[\u0001-/:-`{-\u00bf\u060c\u061b\u061f\u2000-\u206f]+"
    whole = "".join(c for c in _LETTERS if unicodedata.is_normalized("NFKD", c))
    bare = f"lower(regexp_replace(normalize({column}, NFKD), '{marks}', '', 'g'))"
    folded = f"translate(replace({bare}, 'ß', 'ss'), '{whole}', '{fold(whole)}')"
    return f"array_to_tsvector(array_remove(regexp_split_to_array({folded}, '{gaps}'), ''))"


@cache
def _alike() -> dict[str, str]:
    """The letters that fold to each letter."""
    alike: dict[str, str] = {}
    for letter in (*map(chr, range(0xC0, 0x180)), *_LETTERS, *EASTERN_DIGITS):
        alike[fold(letter)] = alike.get(fold(letter), "") + letter
    return alike
