"""Facts, riders and ratchets, from the files that bring them to the bills that are issued."""

import csv
import io
import json
import zipfile
from datetime import UTC, date, datetime, timedelta
from textwrap import dedent

import pytest

from billing.accounts import facts
from billing.models import Account, AccountFact, Bill, Doubt, Person, Rebill
from billing.papers import life
from billing.runs import corrections, rebilling
from billing.studies import studies
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tariffs import engine
from tariffs.models import Rider
from tariffs.register import register
from tests.support.drafts import post_form
from tests.support.law_files import charge, law_file, load, priced_file, run, version
from tests.tariffs.lawfiles.test_shapes import NAME, RATCHET, SEASONS, SUMMER_PEAK, fee

pytestmark = pytest.mark.django_db
TERMS = """
    licensees: [{code: grid, name: *name, is_default: true}]
    entitlements: [{code: aid, name: *name, is_subsidy: true}]
    facts:
      - {code: phases, name: {en: Phases, ar: الأطوار}, of: account, kind: number}
      - {code: pensioner, name: *name, of: person, kind: yes_no, default: no}
      - {code: size, name: *name, of: account, kind: code, default: small}
    fact_values:
      - {fact: governorate, code: amman, name: {en: Amman, ar: عمّان}}
      - {fact: governorate, code: irbid, name: {en: Irbid, ar: إربد}}
      - {fact: size, code: small, name: {en: Small, ar: صغير}}
      - {fact: size, code: large, name: {en: Large, ar: كبير}}
    riders:
      - key: vat
        code: vat
        name: *name
        start: 2020-01-01
        charges: [{code: vat, name: *name, kind: percentage, role: tax, price: 10, article: a}]
"""
BY_FACTS = (
    charge(price=1),
    fee("rent", "31 phases"),
    fee("city", 5, when={"fact": "governorate", "is": "amman"}, role="levy"),
    fee("pension", 7, when={"fact": "pensioner", "is": "yes"}, role="credit"),
    fee("aid", 20, if_any="aid", role="credit"),
)
JANUARY = "2021-01-01,2021-01-31"


@pytest.fixture
def imported(tmp_path):
    def do(kind, text, *options, status=0):
        path = tmp_path / f"{kind}.csv"
        path.write_text(text)
        got, out, err = run(f"import_{kind}", path, *options)
        assert got == status, out + err
        return out + err

    return do


def enact(*charges, **keys):
    load(law_file(version(*charges, start="2020-01-01", **keys), more=TERMS))


def billed(month="2021-01", status=0):
    got, out, err = run("run_bills", "--jurisdiction", "XA", "--month", month, "--issue")
    assert got == status, out + err
    standing = Bill.objects.standing().filter(month=f"{month}-01")
    return dict(standing.values_list("account__number", "total"))


@pytest.fixture
def town(imported):
    enact(*BY_FACTS)
    imported("people", "national_number,fact.pensioner\n111,yes\n")
    imported(
        "accounts",
        "account,category,holder,governorate,fact.phases,entitlements\n"
        "A,xa-home,111,عمان,1,\nB,xa-home,222,Irbid,3,aid\nC,xa-home,333,Irbid,,\n",
    )
    imported(
        "readings", "account,start,end,quantity\n" + "".join(f"{n},{JANUARY},100\n" for n in "ABC")
    )


def test_a_run_uses_the_facts_on_record_and_keeps_tax_out_of_subsidy_and_revenue(town):
    # A: 100 + 31 + 5 - 7. B: 100 + 93 - 20. C has no phases on record, and there is no default.
    assert billed(status=1) == {"A": 141_900, "B": 190_300}
    assert Bill.objects.get(account__number="B").subsidy == 20_000
    assert run("verify_records")[0] == 0
    out = run("report", "revenue-by-category", "--jurisdiction", "XA", "--month", "2021-01")[1]
    row = next(csv.DictReader(io.StringIO(out.lstrip("\ufeff"))))
    assert (row["revenue"], row["tax"]) == ("297.000", "30.200")


def test_the_evidence_pack_reproduces_such_bills_on_an_empty_register(town, tmp_path):
    billed(status=1)
    pack = tmp_path / "pack.zip"
    assert run("evidence_pack", "--jurisdiction", "XA", "--month", "2021-01", "-o", pack)[0] == 0
    with zipfile.ZipFile(pack) as archive:
        archive.extractall(tmp_path)
    assert "key: vat" in (tmp_path / "law.yaml").read_text()
    status, bills = priced_file(tmp_path / "usage.csv", "--decimal", "point")
    assert (status, [bill["total"] for bill in bills]) == (0, ["141.900", "190.300"])


def test_a_draft_rider_is_studied_and_names_the_bills_that_it_would_change(town):
    billed(status=1)
    large = fee("large", 10, when={"fact": "size", "is": "large"})
    draft = {"key": "new", "code": "large", "name": NAME, "start": "2020-01-01", "charges": [large]}
    load(law_file() + f"riders: [{json.dumps(draft)}]\n", publish=False)
    account = Account.objects.get(number="B")
    facts.record(account, code="size", value="large", start_date=date(2020, 1, 1), actor=None)
    rider = Rider.objects.get(key="new")
    (affected,) = corrections.affected_by(rider)
    assert affected.select("account", "new_total").rows() == [("B", 201_300)]
    study = studies.start(versions=[rider], actor=None, days=(date(2021, 1, 1), date(2021, 1, 31)))
    (result,) = study.result["categories"]
    assert (result["bills"], result["losers"]) == (2, 1)
    assert not studies.is_outdated(study)


@pytest.mark.parametrize(
    ("charges", "windows", "total"),
    [
        # 15 summer days of 4 kWh at 0.40, and 660 kWh at 0.10.
        (SUMMER_PEAK, [("off_peak", 0, 0, "winter")], 90_000),
        # The same, but for 360 kWh in May at 0.20.
        (
            [
                SUMMER_PEAK[0],
                SUMMER_PEAK[1] | {"season": "summer"},
                charge(price="0.2", season="winter"),
            ],
            [],
            126_000,
        ),
        # As the first, and 1 kW at peak for 30 days of a month of 31.
        (
            [*SUMMER_PEAK, charge("kw", price=31, role="demand", measure="demand.peak")],
            [("off_peak", 0, 0, "winter")],
            120_000,
        ),
    ],
    ids=["a band of one season", "a season with no bands", "demand within a band"],
)
def test_intervals_across_a_seasons_edge_make_one_bill(imported, charges, windows, total):
    hours = [("peak", 17, 21, "summer"), ("off_peak", 21, 17, "summer"), *windows]
    listed = [
        {"band": band, "start": f"{a}:00", "end": f"{b}:00", "season": season, "article": "a"}
        for band, a, b, season in hours
    ]
    enact(*charges, seasons=SEASONS, windows=listed)
    imported("accounts", "account,category\nA,xa-home\n")
    moments = (datetime(2021, 5, 17, tzinfo=UTC) + timedelta(hours=hour) for hour in range(30 * 24))
    rows = "".join(f"A,{moment},1\n" for moment in moments)
    imported("intervals", "account,start,quantity\n" + rows, "--start-day", "17")
    assert billed("2021-06") == {"A": total * 11 // 10}
    assert Bill.objects.count() == 1


def test_a_dated_change_cuts_the_bill_and_an_undated_one_leaves_it(town, imported):
    billed(status=1)
    imported("accounts", "account,category,fact.phases\nA,xa-home,2\n")
    assert not Doubt.objects.filter(cause="account").exists()
    change = "account,category,fact.phases,effective\nB,xa-home,1,2021-01-17\n"
    imported("accounts", change)
    imported("accounts", change + "\n")
    assert Doubt.objects.filter(cause="account", account__number="B").count() == 1
    assert AccountFact.objects.filter(start_date=date(2021, 2, 1), value="2").count() == 1
    # B: 16 days of three phases and 15 of one come to 63.
    assert billed(status=1) == {"A": 141_900, "B": 157_300}
    assert run("verify_records")[0] == 0


def test_an_answer_is_taken_in_any_language_and_refused_if_it_is_not_listed(town, imported):
    imported("accounts", "account,category,fact.size\nA,xa-home,كبير\n")
    assert AccountFact.objects.get(fact__code="size").value == "large"
    said = imported("accounts", "account,category,fact.size\nB,xa-home,huge\n", status=1)
    assert "small, large" in said


def test_a_misspelt_fact_column_stops_the_file(town, imported):
    said = imported("accounts", "account,category,fact.phasse\nA,xa-home,3\n", status=2)
    assert "fact.phases" in said


def test_an_operator_dates_a_fact_on_the_accounts_page_and_an_auditor_cannot(town, staff, client):
    url = admin_url(account := Account.objects.get(number="C"), "record_facts")
    client.force_login(staff(Role.AUDITOR, "XA"))
    assert client.post(url, {}).status_code == 403
    client.force_login(staff(Role.BILLING_OPERATOR, "XA"))
    post_form(client, url, start_date="2020-06-01", **{"fact.phases": "٣"})
    assert "Phases" in client.get(admin_url(account)).text
    assert billed()["C"] == 212_300


def test_check_bills_takes_facts_from_the_file_or_the_register(town, tmp_path):
    path = tmp_path / "bills.csv"
    path.write_text(f"account,start,end,quantity,billed\nA,{JANUARY},100,129.000\n")
    (found,) = json.loads(
        run("check_bills", path, "--register", "--licensee", "grid", "--format", "json")[1]
    )
    assert (found["lawful"], found["likely_cause"]) == ("141.900", "tax-left-out")
    path.write_text(
        f"category,start,end,quantity,fact.phases,governorate,billed\nxa-home,{JANUARY},100,1,irbid,144.100\n"
    )
    assert run("check_bills", path)[0] == 0


def test_a_run_finds_the_highest_demand_of_the_ratchets_months(imported):
    enact(charge(price=0), RATCHET | {"ratchet": {"share": "0.8", "months": 2}})
    imported("accounts", "account,category\nA,xa-home\n")
    months = [("01", 31, 100), ("02", 28, 10), ("03", 31, 50), ("04", 30, 10)]
    rows = (f"A,2021-{n}-01,2021-{n}-{last},10,{demand}\n" for n, last, demand in months)
    imported("readings", "account,start,end,quantity,demand\n" + "".join(rows))
    totals = [billed(f"2021-{n}")["A"] for n, _last, _demand in months]
    assert totals == [kw * 2200 for kw in (100, 80, 80, 40)]
    assert run("verify_records")[0] == 0


def test_a_readings_own_earlier_demand_serves_a_ratchet_within_a_band(imported):
    enact(charge(price=0), RATCHET | {"measure": "demand.peak"})
    imported("accounts", "account,category\nA,xa-home\n")
    header = "account,start,end,quantity,demand.peak,earlier_demand\n"
    imported("readings", f"{header}A,{JANUARY},10,10,100\n")
    assert billed() == {"A": 80 * 2200}


def test_a_ratchet_binds_on_the_days_before_an_account_left_its_category(imported):
    flat = version(charge(price=0), key="flat", category="xa-flat", start="2020-01-01")
    ratcheted = version(charge(price=0), RATCHET | {"price": 31}, start="2020-01-01")
    load(law_file(ratcheted, flat, more="  - {code: xa-flat, name: *name}" + dedent(TERMS)))
    imported("accounts", "account,category\nA,xa-home\n")
    imported("accounts", "account,category,effective\nA,xa-flat,2021-01-11\n")
    rows = f"A,2020-12-01,2020-12-31,1,100\nA,{JANUARY},1,10\n"
    imported("readings", "account,start,end,quantity,demand\n" + rows)
    assert billed() == {"A": 10 * 80 * 1100}


def test_exports_read_by_band_leave_a_surplus(imported):
    premiums = [
        charge(band, price="0.1", role="credit", measure=f"exported.{band}")
        for band in ("peak", "night")
    ]
    enact(charge(price=1), *premiums, nets_export=True)
    imported("accounts", "account,category\nA,xa-home\nB,xa-home\nC,xa-home\n")
    imported(
        "readings",
        "account,start,end,quantity,exported,exported.peak,exported.night,meter\n"
        f"A,{JANUARY},100,,250.5,49.5,\nB,{JANUARY},100,300,300,0,\n"
        f"C,{JANUARY},60,,300,,one\nC,{JANUARY},40,,,,two\n"
        + "".join(f"{n},2021-02-01,2021-02-28,500,,,,one\n" for n in "ABC"),
    )
    assert billed("2021-02") == dict.fromkeys("ABC", 300 * 1100)
    assert billed() == dict.fromkeys("ABC", -30 * 1100)
    assert run("verify_records")[0] == 0
    law = register.current()
    for bill in Bill.objects.filter(month="2021-01-01"):
        assert (bill.surplus, life.exported(bill, law)) == (200, 300)


def test_a_change_to_a_holders_column_queues_the_bills_that_rest_on_it(imported):
    enact(charge(price=0), fee(price="10 household_size"))
    imported("people", "national_number,household_size\n111,4\n222,1\n")
    imported("accounts", "account,category,holder\nA,xa-home,111\nB,xa-home,111\nC,xa-home,222\n")
    imported("accounts", "account,category,holder,effective\nB,xa-home,222,2021-02-01\n")
    rows = "".join(f"{n},{JANUARY},1\n" for n in "ABC")
    imported("readings", "account,start,end,quantity\n" + rows)
    assert billed() == {"A": 44_000, "B": 44_000, "C": 11_000}
    owner = Person.objects.get(national_number="111").jurisdiction
    rebilling.survey(owner)

    imported("people", "national_number,name\n111,Made up\n")
    assert not Doubt.objects.exists()
    imported("people", "national_number,household_size\n111,5\n")
    rebilling.survey(owner)
    assert sorted(Rebill.objects.values_list("account__number", flat=True)) == ["A", "B"]

    other = Person.objects.filter(national_number="222")
    other.update(national_number=f"{Person.ERASED}{other.get().pk}", household_size=None)
    assert not Doubt.objects.exists()


def test_a_bill_that_shared_its_bands_by_days_still_verifies_and_is_then_corrected(
    imported, monkeypatch
):
    enact(*SUMMER_PEAK, charge("fuel", price="0.01"), seasons=SEASONS)
    imported("accounts", "account,category\nA,xa-home\n")
    imported("readings", "account,start,end,peak,off_peak\nA,2021-05-17,2021-06-15,100,500\n")
    with monkeypatch.context() as as_released:
        as_released.setattr(engine.coverage, "spread", lambda slices, *_: [()] * len(slices))
        as_released.setattr(engine.coverage, "unpriced", lambda *_: ())
        assert billed("2021-06") == {"A": 83_600}
    register.touch()
    assert run("verify_records")[0] == 0
    assert billed("2021-06") == {"A": 105_600}
    assert run("verify_records")[0] == 0
