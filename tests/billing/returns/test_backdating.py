import pytest
from django.utils import timezone

from billing.models import Return
from billing.returns import doubts, rechecking
from tests.billing.returning import SUBSIDISED, bill, household, report, send
from tests.billing.runs.test_facts_and_riders import BY_FACTS, TERMS
from tests.support.law_files import law_file, load, run, version

pytestmark = pytest.mark.django_db
ACCOUNTS = "account,category,holder,governorate,fact.phases\nA,xa-home,111,Amman,1\n"


def is_in_doubt():
    return doubts.is_in_doubt(Return.objects.standing().get())


@pytest.fixture
def imported(tmp_path):
    def do(kind, text):
        (path := tmp_path / f"{kind}.csv").write_text(text)
        status, out, err = run(f"import_{kind}", path)
        assert status == 0, out + err

    return do


@pytest.fixture
def change(imported):
    load(law_file(version(*BY_FACTS, start="2020-01-01"), more=TERMS), now=timezone.now())
    imported("accounts", ACCOUNTS + "B,xa-home,222,Amman,1\n")
    send(bill("A", "149.600", 100), bill("new", "1", 1), month="2021-01", licensee="grid")
    assert not is_in_doubt()
    return imported


@pytest.mark.parametrize(
    ("kind", "text", "is_noticed"),
    [
        ("accounts", "account,category,fact.phases,effective\nA,xa-home,3,2021-01-31", True),
        ("accounts", "account,category,fact.phases,effective\nA,xa-home,3,2021-02-01", False),
        ("accounts", "account,category,fact.size,effective\nA,xa-home,large,2021-01-01", False),
        ("accounts", "account,category,fact.phases,effective\nB,xa-home,3,2021-01-01", False),
        ("accounts", "account,category,governorate\nA,xa-home,Irbid", True),
        ("accounts", "account,category,address\nA,xa-home,Elsewhere", False),
        ("accounts", "account,category,holder,effective\nA,xa-home,333,2021-01-20", True),
        ("accounts", "account,category,holder,effective\nA,xa-home,333,2021-02-01", False),
        ("accounts", "account,category\nnew,xa-home", True),
        ("people", "national_number,fact.pensioner,effective\n111,yes,2021-01-01", True),
        ("people", "national_number,fact.pensioner,effective\n222,yes,2021-01-01", False),
    ],
)
def test_only_a_change_that_reaches_a_bill_puts_its_return_in_doubt(change, kind, text, is_noticed):
    change(kind, text)
    assert is_in_doubt() == is_noticed
    if is_noticed:
        rechecking.check_again(Return.objects.get(), actor=None)
        assert not is_in_doubt()


@pytest.mark.parametrize(
    ("day", "payable"), [("2022-04-15", "0.000"), ("2022-05-01", "0.000"), ("2022-06-01", "23.000")]
)
def test_a_backdated_category_takes_the_subsidy_out_of_the_claim(law, imported, day, payable):
    household("a")
    send(bill("a", SUBSIDISED))
    imported("accounts", f"account,licensee,category,effective\na,jepco,jo-commercial,{day}")
    assert is_in_doubt() == (day < "2022-06")
    run("recheck_returns", "--jurisdiction", "JO")
    assert [row["payable"] for row in report("subsidy-claims")] == [payable]
