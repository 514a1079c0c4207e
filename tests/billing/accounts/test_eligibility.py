import csv
import json
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

CASES = Path(__file__).parents[1] / "cases" / "eligibility.csv"
ROWS = list(csv.DictReader(CASES.read_text().splitlines()))
EXPECTED = {row["ref"]: (row["expected"], set(row["expected_reasons"].split())) for row in ROWS}
URL = "/api/v1/eligibility/"


def checked(path, *options):
    out = StringIO()
    call_command("check_eligibility", str(path), *options, stdout=out, stderr=StringIO())
    return out.getvalue()


def decided(answers):
    return {a["ref"]: (a["decision"], {each["code"] for each in a["reasons"]}) for a in answers}


def post(client, row):
    return client.post(URL, row, content_type="application/json")


@pytest.mark.parametrize(("yes", "no"), [("yes", "no"), ("نعم", "لا"), ("Oui", "non")])
def test_the_command_decides_every_case_as_expected(law, tmp_path, yes, no):
    lines = [line.split(",") for line in CASES.read_text().splitlines()]
    path = tmp_path / "facts.csv"
    words = {"yes": yes, "no": no}
    path.write_text("\n".join(",".join(words.get(cell, cell) for cell in line) for line in lines))

    answers = json.loads(checked(path, "--format", "json"))

    assert decided(answers) == EXPECTED
    assert all(each["text"] and each["source"] for a in answers for each in a["reasons"])


def test_the_api_decides_every_case_as_expected(law, client):
    assert decided(post(client, row).json() for row in ROWS) == EXPECTED


def test_a_review_names_only_the_facts_that_could_change_it(law):
    rows = csv.DictReader(checked(CASES).splitlines())

    assert {row["ref"]: row["missing"] for row in rows if row["decision"] == "review"} == {
        "e08": "family_linked",
        "e23": "meter_disconnected",
        "e25": "",
        "e49": "household_income",
        "e52": "protected_customer",
    }


def test_a_bad_row_is_refused_with_its_cause_while_the_others_are_decided(law, tmp_path):
    path = tmp_path / "facts.csv"
    path.write_text(
        "ref,programme,date,status,wives\n"
        "a,kahraba,2022-05-01,jordanain,1\n"
        "b,nothing,2022-05-01,,\n"
        "c,kahraba,2022-05-01,jordanian,-1\n"
        "d,kahraba,2022-05-01,اردني,1\n"
    )
    out = StringIO()

    with pytest.raises(CommandError) as failure:
        call_command("check_eligibility", path, format="json", stdout=out, stderr=StringIO())

    a, b, c, d = json.loads(out.getvalue())
    assert failure.value.returncode == 1
    assert "Row 2, column status, value “jordanain”" in a["error"]
    assert "kahraba" in b["error"]
    assert "column wives" in c["error"]
    assert d["decision"] == "review"
    assert "status" not in d["missing"]


def test_the_api_takes_json_booleans_and_numbers(law, client):
    row = {k: v for k, v in ROWS[0].items() if v} | {"head_of_family": False, "inverter_amps": 0}

    assert decided([post(client, row).json()]) == {"e01": ("ineligible", {"head-of-family"})}


@pytest.mark.parametrize("body", [[], {}, {"programme": ["kahraba"], "date": "2022-05-01"}])
def test_the_api_refuses_what_is_not_a_row_of_facts(law, client, body):
    response = post(client, body)

    assert response.status_code == 400
    assert response.json()["error"]


@pytest.mark.parametrize(
    ("phases", "amps", "decision"),
    [
        (3, None, "ineligible"),
        (None, "16.01", "ineligible"),
        (1, None, "review"),
        (None, 16, "review"),
        (0, None, "eligible"),
        (None, 0, "eligible"),
    ],
)
def test_half_of_an_inverters_rating_may_be_enough(law, client, phases, amps, decision):
    row = ROWS[0] | {"inverter_phases": phases, "inverter_amps": amps}

    assert post(client, row).json()["decision"] == decision


def test_a_programme_may_be_given_by_its_name(law, client):
    row = ROWS[0] | {"programme": "دعم الكهرباء المنزلي"}

    assert post(client, row).json()["decision"] == "eligible"
