import pytest
from django.core.management import CommandError, call_command

from billing import imports
from billing.imports import pipeline
from billing.models import Return
from tests.billing.returning import (
    ORDINARY,
    SUBSIDISED,
    SUBSIDY,
    as_csv,
    bill,
    household,
    kept,
    report,
    send,
    total,
)
from tests.support import law_files

pytestmark = pytest.mark.usefixtures("law")

TAX = """
format: 1
jurisdiction: JO
decree: made-up
shared: [&name {en: Made up, ar: متخيَّل, fr: Fictif}]
decrees:
  - {code: made-up, name: *name, authority: *name, effective: 2022-04-01,
     articles: [{code: a, name: *name}]}
riders:
  - key: vat
    code: vat
    name: *name
    start: 2022-04-01
    charges: [{code: vat, name: *name, kind: percentage, role: tax, price: 10, article: a}]
"""


def test_tax_stays_out_of_revenue_and_of_the_subsidy_payable():
    law_files.load(TAX)
    for number in "abcd":
        household(number)
    taxed = {"a": "14.630", "b": "39.930", "c": "16.830", "d": "14.300"}
    send(*(bill(number, billed) for number, billed in taxed.items()))

    assert kept("cause", "payable") == [
        ("", SUBSIDY),
        ("subsidy-left-out", 0),
        ("credit-left-out", 21_000),
        ("levy-left-out", SUBSIDY),
    ]
    rows = report("revenue-by-category")
    assert [total(rows, name) for name in ("revenue", "levies", "tax")] == [77_000, 900, 7_790]


def test_a_subsidy_that_raises_the_bill_is_set_off_only_where_it_was_applied():
    household("applied"), household("not")
    send(bill("applied", "528.000", 3000), bill("not", "423.000", 3000))
    assert kept("due", "payable") == [(-105_000, -105_000), (-105_000, 0)]


def test_a_return_of_nothing_but_unknown_accounts_is_kept_and_reported():
    send(bill("nobody", SUBSIDISED))
    assert kept("verdict", "lawful") == [("refused", None)]
    for name, column in [
        ("revenue", "amount"),
        ("revenue-by-category", "total"),
        ("bills", "total"),
    ]:
        assert total(report(name), column) == 13_300
    assert total(report("subsidy-claims"), "payable") == 0


def test_a_file_with_no_bills_supersedes_nothing():
    household("a")
    send(bill("a", SUBSIDISED))
    options = imports.Options(licensee="jepco", month="2022-05")
    outcome = imports.import_file(
        "returns", as_csv([bill("a", "")]), actor=None, options=options, skip_invalid=True
    )
    assert (outcome.rejected, Return.objects.get().superseded_at) == (1, None)


def test_a_return_is_the_same_in_many_chunks_and_in_an_offices_spelling(monkeypatch):
    for number in range(250):
        household(f"{number:04}")
    bills = [bill(f"{n:04}", ORDINARY if n % 50 == 0 else SUBSIDISED) for n in (*range(250), 7)]
    send(*bills)
    whole = kept("number", "cause", "payable")

    monkeypatch.setattr(pipeline, "CHUNK_ROWS", 100)
    rows = (f"{b['account']};1/5/2022;31/5/2022;٣٠٠;{b['billed'].replace('.', ',')}" for b in bills)
    text = "\r\n".join(["كشف أيار", "", "account;start;end;kWh;المبلغ المفوتر", *rows])
    options = imports.Options(licensee="jepco", month="2022-05", decimal="comma")
    imports.import_file("returns", text.encode("utf-16"), actor=None, options=options)
    assert kept("number", "cause", "payable") == whole


@pytest.mark.parametrize("rows", [[bill("nobody", "1")], [bill("a", "x")]])
@pytest.mark.parametrize("format", ["csv", "json", "xlsx"])
def test_check_bills_answers_when_no_row_can_be_priced(tmp_path, rows, format):
    (file := tmp_path / "bills.csv").write_bytes(as_csv(rows))
    output = tmp_path / f"checked.{format}"
    with pytest.raises(CommandError, match="Could not be checked: 1"):
        call_command("check_bills", file, "--register", "--licensee", "jepco", "-o", output)
    assert output.stat().st_size


def test_a_checked_file_can_be_sent_as_a_return(tmp_path):
    household("a")
    (file := tmp_path / "bills.csv").write_bytes(as_csv([bill("a", SUBSIDISED)]))
    call_command("check_bills", file, "--register", "--licensee", "jepco", "-o", tmp_path / "b.csv")
    call_command("import_return", tmp_path / "b.csv", "--licensee", "jepco", "--month", "2022-05")
    assert kept("payable") == [SUBSIDY]
