import io
import zipfile
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from python_calamine import CalamineWorkbook

from billing.models import Bill, Study
from billing.runs import runs
from billing.studies import studies
from billing.studies.study_results import Results
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from regulator.core.models import Job
from tariffs.drafting import publishing
from tariffs.register import register
from tests.billing.factories import account, reading
from tests.support.drafts import draft_of, post_form, reprice, series

MAY = (date(2022, 5, 1), date(2022, 5, 31))


@pytest.fixture
def officer(law, staff, client):
    user = staff(Role.TARIFF_OFFICER, "JO")
    client.force_login(user)
    return user


@pytest.fixture
def draft(officer):
    """The subsidised first block goes from 50 to 60 fils, and the ordinary one from 120 to 110."""
    version = draft_of("jo-household-2022-10", officer)
    reprice(version, "energy", "60", if_any__contains="kahraba")
    reprice(version, "energy", "110", if_any="")
    return version


@pytest.fixture
def readings(law):
    reading(account(entitlements="kahraba"), 300)
    reading(account(), 300)
    reading(account(), 0)


def results_of(study):
    return Results(study, register.current())


def test_a_study_gives_revenue_subsidy_winners_and_losers(draft, officer, readings):
    total = results_of(studies.start(versions=[draft], days=MAY, actor=officer)).total
    assert (total["before"], total["after"]) == (13_300 + 36_300 + 1_750, 16_300 + 33_300 + 1_750)
    assert (total["subsidy_before"], total["subsidy_after"]) == (23_000, 17_000)
    assert (total["winners"], total["losers"], total["unchanged"]) == (1, 1, 1)


def test_a_draft_kept_to_its_own_dates_changes_nothing_before_them(draft, officer, readings):
    study = studies.start(versions=[draft], days=MAY, actor=officer, ignores_dates=False)
    assert results_of(study).total["unchanged"] == 3


def test_a_parameter_value_can_be_studied(officer, readings):
    values = series("fuel_clause", officer, m2024_01="5")
    assert (
        results_of(studies.start(values=values, days=MAY, actor=officer)).total["change"] == 3_000
    )


def test_tenths_rank_bills_by_monthly_use_and_add_up_to_the_total(draft, officer):
    for number in range(1, 20):
        reading(account(), number * 100)
    reading(account(), 4000, start="2022-04-01")
    results = results_of(studies.start(versions=[draft], days=MAY, actor=officer))
    tenths = results.tenths["kWh"]
    assert [(row["tenth"], row["bills"]) for row in tenths] == [(n, 2) for n in range(1, 11)]
    assert (tenths[-1]["lowest"], tenths[-1]["highest"]) == (1900, 2000)
    assert sum(row["change"] for row in tenths) == results.total["change"] != 0


def test_rows_of_a_file_that_are_left_out_are_counted_with_their_causes(draft, officer):
    rows = [
        "category,start,end,quantity",
        "jo-household,2022-05-01,2022-05-31,300",
        "jo-household,2022-05-01,2022-05-31,lots",
        "jo-househld,2022-05-01,2022-05-31,300",
        "jo-household,2001-05-01,2001-05-31,300",
        "om-residential,2021-05-01,2021-05-31,300",
    ]
    upload = SimpleUploadedFile("usage.csv", "\n".join(rows).encode())
    results = results_of(studies.start(versions=[draft], upload=upload, actor=officer))
    assert (results.total["bills"], results.total["change"]) == (1, -3_000)
    assert [count for count, _why in results.left_out] == [1, 2, 1]
    assert "No version" in results.left_out[0][1]


def test_a_month_with_no_readings_says_so(draft, officer):
    assert "no usage" in studies.start(versions=[draft], days=MAY, actor=officer).job.message


def test_a_draft_with_an_empty_price_is_not_studied(draft, officer):
    reprice(draft, "energy", "")
    with pytest.raises(Refused, match="empty price"):
        studies.start(versions=[draft], days=MAY, actor=officer)


def test_a_study_is_for_those_who_weigh_that_jurisdictions_law(
    draft, officer, readings, staff, client
):
    study = studies.start(versions=[draft], days=MAY, actor=officer)
    for outsider, status in [
        (staff(Role.APPROVER, "OM"), 404),
        (staff(Role.LICENSEE, licensee="jepco"), 403),
    ]:
        with pytest.raises(PermissionDenied):
            studies.start(versions=[draft], days=MAY, actor=outsider)
        client.force_login(outsider)
        assert client.get(admin_url(study)).status_code == status
        assert client.get(admin_url(study, "download")).status_code == status


def test_the_page_and_the_workbook_show_the_figures_with_charts(draft, readings, client):
    post_form(client, reverse("admin:billing_study_start") + f"?versions={draft.pk}", days="٢٠٢٢")
    study = Study.objects.get()
    page = client.get(admin_url(study)).text
    assert "51.350" in page
    assert "Household electricity subsidy" in page
    workbook = io.BytesIO(b"".join(client.get(admin_url(study, "download")).streaming_content))
    assert "xl/charts/chart3.xml" in zipfile.ZipFile(workbook).namelist()
    workbook.seek(0)
    last = CalamineWorkbook.from_filelike(workbook).get_sheet_by_index(0).to_python()[-1]
    assert last == ["Total", 51.35, 51.35, 0, 0, 23, 17, 3, 1, 1, 1]
    assert "changed or deleted" not in page
    reprice(draft, "energy", "1")
    assert "changed or deleted" in client.get(admin_url(study)).text


def test_a_backdated_version_lists_the_bills_that_it_affects(officer, readings, staff, client):
    draft = draft_of("jo-household-2022", officer, start="2022-05-01", end_date=MAY[1])
    reprice(draft, "energy", "60", if_any__contains="kahraba")
    owner = draft.category.jurisdiction
    runs.bill_month(jurisdiction=owner, month=MAY[0], actor=None, issue=True, accept_assumed=True)
    affected, untouched = Bill.objects.get(total=13_300), Bill.objects.get(total=36_300)
    publishing.submit([draft], actor=officer)
    client.force_login(staff(Role.APPROVER, "JO"))
    before = client.get(admin_url(draft, "publish")).text
    after = client.get(post_form(client, admin_url(draft, "publish"), warned="on").url).text
    assert "It is now law" in after
    for page in (before, after):
        assert affected.number in page
        assert "16.300" in page
        assert untouched.number not in page
    listing = reverse("admin:affected_bills", args=["version", draft.pk])
    client.post(listing)
    sheet = CalamineWorkbook.from_path(Job.objects.get().output.path).get_sheet_by_index(0)
    assert [(row[0], row[-1]) for row in sheet.to_python()[1:]] == [(affected.number, 3)]
    client.force_login(staff(Role.LICENSEE, licensee="edco"))
    assert affected.number not in client.get(admin_url(draft)).text
    assert client.post(listing).status_code == 403
    client.force_login(staff(Role.APPROVER, "OM"))
    assert client.post(listing).status_code == 404
