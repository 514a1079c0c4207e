"""JSON by columns, from a register with only its prices, against each bill worded by itself."""

import csv
import io
import json
import random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from regulator.core import files
from tariffs import engine
from tariffs.quotes import priced_files, priced_json, quotes, usage_files
from tariffs.register import register
from tests.support.law_files import CASES, charge, law_file, load, version

pytestmark = pytest.mark.usefixtures("law")
HEAD = "ref,category,start,end,quantity\n"
MAY = "2022-05-01,2022-05-31"


def by_columns(text):
    held, stream = register.Register(is_whole=False), io.BytesIO()
    with files.read_table(text.encode(), columns=usage_files.columns(held)) as table:
        priced_files.write_priced(
            table, stream, format="json", register=held, law=held.law, on_batch=lambda batch: None
        )
    return stream.getvalue().decode()


def one_by_one(text):
    held, stream, items = register.current(), io.BytesIO(), []
    with files.read_table(text.encode(), columns=usage_files.columns(held)) as table:
        for batch in usage_files.priced_batches(table, register=held):
            bills = (each for each in batch.priced.bills() if isinstance(each, engine.Bill))
            for row, ref in zip(batch.batch.frame["row"], batch.refs, strict=True):
                if row in batch.errors:
                    items.append({"ref": ref, "error": batch.errors[row]})
                else:
                    quote = quotes.explain(next(bills), register=held)
                    items.append({"ref": ref} | quote.as_json())
    files.write_json(stream, items=items)
    return stream.getvalue().decode()


def same(text):
    written = by_columns(text)
    assert written.split("\n") == one_by_one(text).split("\n")
    return json.loads(written)


@pytest.mark.parametrize("language", ["en", "ar"])
def test_every_case_is_written_alike(language):
    with translation.override(language):
        assert all(bill["lines"] for bill in same(CASES.read_text())[:5])


def test_so_are_the_cases_with_other_figures_and_periods_and_some_spoilt(monkeypatch):
    monkeypatch.setattr(priced_json, "_ROWS_AT_ONCE", 37)
    chance, cases = random.Random(1), list(csv.DictReader(io.StringIO(CASES.read_text())))
    writer = csv.DictWriter(text := io.StringIO(), list(cases[0]))
    writer.writeheader()
    for case in chance.choices(cases, k=300):
        quantity = chance.choice(["0", "1", "1.0000004", "lots", "", "987.65", "40000", "7"])
        end = chance.choice([case["end"], f"{int(case['end'][:4]) + 1}-01-17"])
        writer.writerow(case | {"end": end, "quantity": case["quantity"] and quantity})
    bills = same(text.getvalue())
    assert 10 < sum("error" in bill for bill in bills) < 200
    assert len({bill.get("currency") for bill in bills}) > 3


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [f"a,jo-household,{MAY},lots"],
        [f"a,nowhere,{MAY},1", f"b,jo-household,{MAY},"],
        [f"a,nowhere,{MAY},1", f"b,jo-household,{MAY},x", f"c,jo-household,{MAY},1"] * 2,
        [f'"q""\\ é عداد",jo-household,{MAY},1', f",jo-household,{MAY},2"],
        [f"back\\slash,jo-household,{MAY},1"],
        [f'"two\nlines",jo-household,{MAY},1'],
        [f"a,jo-household,{MAY},999999999999999.999999", f"b,jo-household,{MAY},1"],
    ],
    ids=[
        "none",
        "unreadable",
        "refused",
        "mixed",
        "awkward refs",
        "backslash",
        "line break",
        "beyond 64 bits",
    ],
)
def test_so_are_rows_at_the_edges(rows, monkeypatch):
    monkeypatch.setattr(priced_json, "_ROWS_AT_ONCE", 2)
    assert len(same(HEAD + "".join(f"{row}\n" for row in rows))) == len(rows)


def test_so_are_taxes_lump_sums_and_a_bill_with_no_line():
    charges = [
        charge(price="0.1", name={"en": 'The "base" {0} \\', "ar": "طاقة"}),
        charge("vat", "percentage", role="tax", price="16"),
        charge("cash", "rounding", price="0.05"),
    ]
    load(law_file(version(*charges)))
    rows = (f"{n},xa-home,2030-01-01,2030-01-31,{n}\n" for n in (0, 101, 333))
    nothing, taxed, _other = same(HEAD + "".join(rows))
    assert (nothing["lines"], nothing["total"]) == ([], "0.000")
    assert (taxed["net"], taxed["tax"], taxed["total"]) == ("10.084", "1.616", "11.700")


def test_a_register_with_only_its_prices_compiles_the_same_law_without_more_queries():
    whole, spare = register.Register(), register.Register(is_whole=False)
    with CaptureQueriesContext(connection) as queries:
        compiled = [spare._version(row) for row in spare.with_riders]
    assert len(queries) < 10 < len(compiled)
    assert list(map(repr, compiled)) == [repr(whole._version(row)) for row in whole.with_riders]
