import csv
import io
import json
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse

from regulator.core.access.access import Role
from regulator.core.models import AuditEntry, Job
from tests.billing.months import draft_blocks, publish

HEADER = "category,start,end,quantity,entitlements,billed"
MAY = "2022-05-01,2022-05-31"
CASES = Path(__file__).parents[3] / "tariffs" / "cases" / "bills.csv"


@pytest.fixture
def check(law, tmp_path):
    def run(*rows, header=HEADER, options=()):
        path = tmp_path / "bills.csv"
        path.write_text("\n".join([header, *rows]), encoding="utf-8")
        out, err, status = io.StringIO(), io.StringIO(), 0
        try:
            call_command("check_bills", path, *options, stdout=out, stderr=err)
        except CommandError as error:
            status = error.returncode
            err.write(str(error))
        run.status, run.out, run.err = status, out.getvalue(), err.getvalue()
        return list(csv.DictReader(io.StringIO(run.out)))

    return run


# Each wrong amount is worked by hand from the texts.
MISTAKES = [
    (f"jo-household,{MAY},300,kahraba,13.300", "13.300", "0.000", ""),
    (f"jo-household,{MAY},300,kahraba,36.300", "13.300", "23.000", "subsidy-left-out"),
    (f"jo-household,{MAY},300,,13.300", "36.300", "-23.000", "subsidy-wrongly-given"),
    # The staff discount would bring it to the minimum too.
    (f"jo-household,{MAY},51,,1.801", "6.171", "-4.370", "subsidy-wrongly-given"),
    (f"jo-household,{MAY},300,kahraba,15.300", "13.300", "2.000", "credit-left-out"),
    (f"jo-household,{MAY},300,,34.300", "36.300", "-2.000", "credit-wrongly-given"),
    # 300 at 50, 300 at 100 and 100 at 200 fils, with a credit that ends at 600 kWh.
    (f"jo-household,{MAY},700,kahraba,63.700", "65.700", "-2.000", "credit-wrongly-given"),
    # 160 at 33 and 140 at 72 fils.
    (f"jo-household,{MAY},300,,15.660", "36.300", "-20.640", "previous-version"),
    (f"jo-household,{MAY},400,kahraba,38.400", "23.400", "15.000", "top-block"),
    # Half a month, with a whole month's first block and credit.
    ("jo-household,2022-06-01,2022-06-15,300,kahraba,13.3", "21.800", "-8.500", "no-proration"),
    # Half of it falls before the change of 1 April.
    ("jo-household,2022-03-17,2022-04-16,300,,36.300", "26.313", "9.987", "no-proration"),
    (f"jo-household,{MAY},300,,36.000", "36.300", "-0.300", "levy-left-out"),
    (f"jo-household,{MAY},10,,1.210", "1.760", "-0.550", "minimum-left-out"),
    (f"jo-household,{MAY},300,,85.800", "36.300", "49.500", "wrong-category"),
    (f"jo-household,{MAY},300,,36.301", "36.300", "0.001", "rounding"),
    (f"jo-household,{MAY},305,,36.91", "36.905", "0.005", "rounding"),
    (f"jo-household,{MAY},300,,36.3004", "36.300", "0.0004", "rounding"),
    (f"jo-commercial,{MAY},2345,,295", "294.785", "0.215", "rounding"),
    ("om-water-residential,2021-03-01,2021-03-31,42.5,,28.1", "28.050", "0.050", "rounding"),
    ("om-residential,2021-03-01,2021-03-31,10,,0", "0.200", "-0.200", "unexplained"),
    # The subsidised tariff gives this amount too.
    (f"jo-household,{MAY},1500,,226.5", "196.500", "30.000", "top-block"),
    # One month, with a whole quarter's first block: 1,000 thermies at 16.82 centimes, and 28.50.
    ("dz-gas-23m,2016-06-01,2016-06-30,1000,,196.70", "307.39", "-110.69", "no-proration"),
    (f"jo-household,{MAY},300,,44.077", "36.300", "7.777", "unexplained"),
]


def test_each_usual_mistake_is_named(check):
    rows = check(*(row for row, *_found in MISTAKES))
    found = [(row["lawful"], row["difference"], row["likely_cause"]) for row in rows]
    assert found == [tuple(expected) for _row, *expected in MISTAKES]
    assert check.status == 1


@pytest.mark.parametrize("case", [MISTAKES[0], MISTAKES[6], MISTAKES[-1]])
def test_a_row_alone_is_judged_as_it_is_among_others(check, case):
    (row,) = check(case[0])
    assert (row["lawful"], row["difference"], row["likely_cause"]) == case[1:]


def test_every_worked_case_billed_as_expected_is_lawful(check):
    header, *cases = CASES.read_text(encoding="utf-8").splitlines()
    rows = check(*cases, header=header.replace("expected", "billed"))
    assert len(rows) == len(cases)
    priced = [row for row in rows if row["billed"]]
    assert len(priced) > 100
    assert {(row["verdict"], row["likely_cause"]) for row in priced} == {("lawful", "")}


def test_a_version_superseded_by_a_backdated_one_counts_as_the_previous(check):
    publish(draft_blocks("om-residential", date(2021, 6, 1), [2000, 4000], [12, 16, 27]))
    publish(draft_blocks("om-residential", date(2021, 5, 1), [4000, 6000], [12, 16, 27]))
    (row,) = check("om-residential,2021-06-01,2021-06-30,4500,,69.500")
    assert (row["difference"], row["likely_cause"]) == ("13.500", "previous-version")


def test_under_a_maximum_price_only_billing_more_is_wrong(check):
    header = "category,start,end,quantity,capacity,param.NE,param.NC,billed"
    bill = "be-normal,2004-01-01,2004-12-31,3500,9,1.3,1.1"
    (less,) = check(f"{bill},100", header=header)
    assert (less["verdict"], less["likely_cause"], check.status) == ("lawful", "below-maximum", 0)
    assert less["difference"].startswith("-")
    (more,) = check(f"{bill},9000", header=header)
    assert (more["verdict"], check.status) == ("overcharged", 1)


def test_a_tolerance_lets_small_differences_pass_either_way(check):
    bills = [f"jo-household,{MAY},300,,{billed}" for billed in ("36.35", "36.25", "36.351")]
    rows = check(*bills, options=["--tolerance", "0.05"])
    assert [row["verdict"] for row in rows] == ["lawful", "lawful", "overcharged"]
    assert rows[0]["likely_cause"] == "within-tolerance"


@pytest.mark.parametrize("tolerance", ["-1", "some", "NaN"])
def test_a_senseless_tolerance_is_refused(check, tolerance):
    check(MISTAKES[0][0], options=[f"--tolerance={tolerance}"])
    assert (check.status, check.out) == (2, "")


def test_a_bad_row_is_refused_with_its_cause_and_the_others_are_checked(check):
    rows = check(f"jo-nothing,{MAY},1,,1", f"jo-household,{MAY},300,,", MISTAKES[1][0])
    assert [row["verdict"] for row in rows] == ["refused", "refused", "overcharged"]
    assert "jo-nothing" in rows[0]["error"] and "billed" in rows[1]["error"]
    assert rows[0]["lawful"] == ""


def test_a_file_with_no_good_row_or_no_row_is_still_answered(check):
    assert [row["verdict"] for row in check(f"jo-household,{MAY},x,,1")] == ["refused"]
    assert (check(), check.status) == ([], 0)


def test_a_file_without_the_billed_column_is_unusable(check):
    check(f"jo-household,{MAY},300", header="category,start,end,quantity")
    assert check.status == 2 and "billed" in check.err


def test_amounts_beyond_64_bits_stay_exact(check):
    (row,) = check(f"jo-bank,{MAY},{10**20},,1")
    assert (row["lawful"], row["verdict"]) == (f"{286 * 10**17}.000", "undercharged")
    assert f"{286 * 10**17 - 1}.000" in check.err


def test_charges_are_summed_by_cause_and_category_and_never_netted(check, tmp_path):
    bills = [f"jo-household,{MAY},300,,{billed}" for billed in ("44.077", "44.077", "30.123")]
    oman = "om-residential,2021-06-01,2021-06-30,0,,7.777"
    check(*bills, MISTAKES[1][0], oman, options=["--summary", tmp_path / "sums.csv"])
    sums = csv.DictReader((tmp_path / "sums.csv").read_text(encoding="utf-8-sig").splitlines())
    keys = ("likely_cause", "category", "bills", "overcharged", "undercharged", "currency")
    assert [tuple(row[key] for key in keys) for row in sums] == [
        ("subsidy-left-out", "jo-household", "1", "23.000", "0.000", "JOD"),
        ("unexplained", "jo-household", "3", "15.554", "6.177", "JOD"),
        ("unexplained", "om-residential", "1", "7.777", "0.000", "OMR"),
    ]


def test_json_is_that_of_price_with_the_three_keys_added(check):
    check(MISTAKES[1][0], f"jo-nothing,{MAY},1,,1", options=["--format", "json"])
    checked, refused = json.loads(check.out)
    assert (checked["total"], checked["lawful"], checked["difference"]) == ("13.300",) * 2 + (
        "23.000",
    )
    assert checked["likely_cause"] == "subsidy-left-out" and checked["lines"]
    assert set(refused) == {"ref", "error"}


def upload(client, text):
    file = SimpleUploadedFile("may.csv", text.encode())
    return client.post(reverse("admin:check_bills"), {"file": file, "format": "xlsx"})


def test_an_upload_leads_to_a_summary_and_a_workbook_for_its_owner_alone(law, client, staff):
    client.force_login(staff(Role.AUDITOR, "JO"))
    upload(client, f"{HEADER}\n{MISTAKES[1][0]}")
    job = Job.objects.get()
    assert "Subsidy left out" in client.get(job.link).text
    bills, sums = openpyxl.load_workbook(job.output.path).worksheets
    assert dict(zip(*bills.values, strict=True))["Difference"] == 23
    assert dict(zip(*sums.values, strict=True))["Overcharged"] == 23
    assert AuditEntry.objects.get(action="audit.bills.checked").after["file"] == "may.csv"

    client.force_login(staff(Role.AUDITOR, "JO"))
    assert client.get(job.link).status_code == 404


def test_an_unusable_upload_fails_with_its_cause(law, client, staff):
    client.force_login(staff(Role.AUDITOR, "JO"))
    upload(client, "category,start,end\n")
    assert "billed" in Job.objects.get(state="failed").message


def test_a_role_that_sees_no_bills_cannot_check_any(law, client, staff):
    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    assert upload(client, HEADER).status_code == 403
