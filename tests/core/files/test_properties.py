import io
from contextlib import suppress
from datetime import date
from decimal import Decimal

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files import Column, Family, Kind, cells
from tests.support.tables import CLEAN, rows, values, xlsx

EVERY_KIND = [Column(kind.name.lower(), kind, signed=True) for kind in Kind]
HEADER = ",".join(column.name for column in EVERY_KIND) + "\n"
PIECES = [
    *"0159٣.,٫٬ -+/:;'\"=eE(\t\n\u200fمé",
    *("000", "250", "2022", "12:30", "2022-04-01", " 23:59:59", "+02:00", "may", "yes", '="'),
]
cell_texts = st.lists(st.sampled_from(PIECES), max_size=7).map("".join)
words = st.text(st.sampled_from("ab=+-@',;\"\n<é ع"), max_size=8).map(str.strip)
records = st.lists(
    st.fixed_dictionaries(
        {
            "identifier": st.from_regex(r"[0-9]{1,20}", fullmatch=True),
            "text": words.filter(lambda text: not text.startswith('="')).map(lambda t: t or None),
            "decimal": st.builds(
                lambda digits, places: Decimal(f"{digits}E-{places}"),
                st.integers(-(10**20), 10**20),
                st.sampled_from([0, 2, 3, 7, 12]),
            ),
            "date": st.none() | st.dates(date(1900, 1, 1), date(2999, 12, 31)),
            "yes_no": st.none() | st.booleans(),
        }
    ),
    max_size=12,
)


@given(
    st.binary(max_size=200), st.sampled_from([b"", b"\xff\xfe", HEADER.encode(), CLEAN.encode()])
)
def test_any_bytes_are_read_or_refused(tail, head):
    with suppress(Refused):
        found = rows(head + tail, [*EVERY_KIND, Family("")])
        assert all(row.number > 1 for row in found)
    with suppress(Refused):
        assert isinstance(files.load_yaml(head + tail), dict | list | str | bool | None)


@given(st.lists(st.lists(cell_texts, max_size=11).map(",".join), max_size=6))
def test_any_rows_are_read_in_order_or_refused(lines):
    with suppress(Refused):
        numbers = [row.number for row in rows(HEADER + "\n".join(lines), EVERY_KIND)]
        assert numbers == sorted(set(numbers))


@settings(max_examples=8)
@given(st.integers(0, 4000), st.binary(min_size=1, max_size=20))
def test_a_corrupted_workbook_is_read_rightly_or_refused(at, junk):
    content = xlsx([["account"], ["1"]])
    with suppress(Refused):
        assert [
            row["account"] for row in rows(content[:at] + junk + content[at + len(junk) :])
        ] == ["1"]


@given(
    st.lists(cell_texts, min_size=1, max_size=30),
    st.sampled_from(["point", "comma"]),
)
def test_a_column_at_once_agrees_with_each_cell_alone(texts, mark):
    conventions = cells.Conventions(mark, "dmy")
    for column in EVERY_KIND:
        together = cells.convert(pl.Series(texts), column, conventions)
        alone = [cells._settle(text, column, conventions) for text in texts]
        assert together.select("value", "offset", "cause").rows() == alone


def round_trip(format, written):
    columns = [
        column
        for column in EVERY_KIND
        if column.name in ("identifier", "text", "decimal", "date", "yes_no")
    ]
    stream = io.BytesIO()
    files.write_table(stream, format=format, columns=columns, rows=written)
    return values(stream, columns)


@settings(max_examples=30)
@given(records)
def test_csv_reads_back_as_written(written):
    assert round_trip("csv", written) == written


@settings(max_examples=10)
@given(records)
def test_xlsx_reads_back_as_written(written):
    assert round_trip("xlsx", written) == written
