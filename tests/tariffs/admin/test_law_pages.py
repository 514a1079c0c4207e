from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import AuditEntry, User
from tariffs.admin.items import batch_url
from tariffs.drafting import drafting, publishing
from tariffs.models import (
    Category,
    Charge,
    Decree,
    Parameter,
    ParameterValue,
    Rulebook,
    Status,
    Version,
)
from tariffs.register import gazettes, seals
from tests.support.drafts import draft_of, post_form, prices_of, reprice, said


@pytest.fixture
def officer(law, staff, client):
    user = staff(Role.TARIFF_OFFICER, "JO", "BE")
    client.force_login(user)
    return user


@pytest.fixture
def draft(officer):
    return draft_of("jo-household-2022-10", officer)


def add_url(model, draft):
    return reverse(f"admin:tariffs_{model}_add") + f"?of={draft.pk}"


def test_a_published_version_reads_in_the_texts_own_units(officer, client):
    page = client.get(admin_url(Version.objects.get(key="jo-household-2022"))).text
    assert "Above 300 up to 600 kWh a month: 100 fils / kWh" in page
    assert "Our reading:" in page
    assert "Edit prices" not in page


def test_no_form_changes_or_deletes_published_law_even_for_a_superuser(law, client):
    client.force_login(User.objects.create_superuser("root"))
    version = Version.objects.get(key="jo-medium-industry-2022")
    rulebook = Rulebook.objects.first()
    rows = [version, version.charges.first(), version.windows.first(), version.examples.first()]
    rows += [ParameterValue.objects.first(), rulebook, rulebook.conditions.first()]
    for row in rows:
        assert client.post(admin_url(row), {}).status_code == 403
    for row in (*rows, version.decree, version.category, version.charges.first().article):
        assert client.post(admin_url(row, "delete"), {"post": "yes"}).status_code == 403
    assert client.post(add_url("charge", version), {}).status_code == 403
    for page in ("edit", "prices", "raise_prices", "import_prices", "withdraw"):
        assert "cannot be done" in said(client.post(admin_url(version, page)))


def test_a_published_version_cannot_be_slipped_in_beside_a_draft(draft, client):
    published = Version.objects.get(key="jo-medium-industry-2022")
    response = post_form(client, batch_url([draft, published], "raise_prices"), percent="5")
    assert "already published" in response.text
    assert prices_of(draft, "energy") == prices_of(
        Version.objects.get(key="jo-household-2022-10"), "energy"
    )


def test_another_jurisdictions_draft_is_out_of_reach(draft, client):
    theirs = Version.objects.get(key="dz-54m-1998-09")
    assert client.get(batch_url([draft, theirs], "prices")).status_code == 404
    assert client.get(admin_url(theirs.charges.first())).status_code == 404
    assert client.get(add_url("charge", theirs)).status_code == 403


@pytest.mark.parametrize(
    ("key", "charges"),
    [
        ("jo-household-2022", {"unless__contains": " "}),
        ("jo-medium-industry-2022", {"kind": "power_factor"}),
        ("be-normal-2004", {"less_measure": "exempt_capacity"}),
    ],
)
def test_saving_the_forms_of_a_draft_untouched_changes_nothing(officer, client, key, charges):
    draft = draft_of(key, officer)
    before = seals.digest_of(draft)
    parts = [draft.charges.filter(**charges)[0], *draft.windows.all()[:1], *draft.options.all()[:1]]
    for url in (admin_url(draft, "edit"), admin_url(draft, "prices"), *map(admin_url, parts)):
        assert post_form(client, url).status_code == 302, url
    assert seals.digest_of(draft) == before


def test_saving_each_condition_untouched_changes_nothing(officer, client):
    for code in ("kahraba", "utility-staff"):
        source = Rulebook.objects.filter(programme__code=code).first()
        post_form(
            client, admin_url(source, "copy"), article=source.article_id, start_date="1/1/2025"
        )
        draft = Rulebook.objects.get(status=Status.DRAFT, programme__code=code)
        before = seals.digest_of(draft)
        for condition in draft.conditions.all():
            assert post_form(client, admin_url(condition)).status_code == 302, condition
        assert seals.digest_of(draft) == before


def test_a_condition_is_entered_in_words(officer, client):
    source = Rulebook.objects.filter(programme__code="kahraba").first()
    draft = drafting.start_from(source, actor=officer, start_date=date(2025, 1, 1))
    first = {"clauses__0__fact": "household_income", "clauses__0__operator": "at-most"}
    second = {"clauses__1__fact": "status", "clauses__1__operator": "is"}
    typed = {
        "text_en": "Low income",
        "text_ar": "دخل محدود",
        "clauses__0__value": "٥٠٠٫٥",
        **first,
        **second,
    }
    wrong = post_form(client, add_url("condition", draft), clauses__1__answers="yes", **typed)
    assert "not answers to this fact" in wrong.text
    post_form(
        client, add_url("condition", draft), clauses__1__answers=["gaza", "jordanian"], **typed
    )
    clauses = draft.conditions.get(code="low-income").clauses
    assert [clause.value for clause in clauses.all()] == ["500.5", "gaza jordanian"]


def test_a_block_typed_last_in_arabic_digits_takes_its_place(draft, client, staff):
    colleague = staff(Role.TARIFF_OFFICER, "JO")
    client.force_login(colleague)
    charge = draft.charges.filter(code="energy", if_any__contains="kahraba").get()
    post_form(client, admin_url(charge), tiers__3__limit="١٠٠", tiers__3__price="٣٣٫٥")
    assert [(t.limit, t.price) for t in charge.tiers.all()][:2] == [("100", "33.5"), ("300", "50")]
    assert colleague in draft.editors.all()
    assert AuditEntry.objects.filter(action="tariffs.tier.added", actor=colleague.username).exists()


def test_a_new_consumption_charge_goes_before_the_minimum_and_a_levy_after(draft, client):
    for name, role in (("Surcharge", "energy"), ("Stamp", "levy")):
        post_form(
            client,
            add_url("charge", draft),
            name_en=name,
            name_ar="بند",
            role=role,
            tiers__0__price="1",
        )
    codes = [charge.code for charge in draft.charges.all()]
    minimum = codes.index(draft.charges.get(kind=Charge.Kind.MINIMUM).code)
    assert codes.index("surcharge") < minimum < codes.index("stamp")


def test_a_charge_cannot_cite_another_jurisdictions_article(draft, client):
    foreign = Parameter.objects.get(code="NE").article
    response = post_form(client, admin_url(draft.charges.first()), article=foreign.pk)
    assert "Select a valid choice" in response.text


def test_a_worked_example_is_entered_by_its_measures_and_judged_at_once(draft, client):
    post_form(
        client,
        add_url("example", draft),
        given_quantity="٣٠٠",
        entitlements="kahraba",
        expected="13.3",
    )
    assert draft.examples.get().usage == "quantity=300"
    assert "Comes out right" in client.get(admin_url(draft)).text
    reprice(draft, "energy", "51", if_any__contains="kahraba")
    assert "comes to 13.6" in post_form(client, admin_url(draft, "submit")).text
    assert Version.objects.get(pk=draft.pk).is_draft


def test_prices_go_out_to_a_spreadsheet_and_come_back(officer, client):
    draft = draft_of("jo-medium-industry-2022", officer)
    exported = b"".join(client.get(admin_url(draft, "export_prices")).streaming_content)
    reprice(draft, "energy-day", "1")
    upload = SimpleUploadedFile("prices.xlsx", exported)
    assert "Prices changed: 1." in said(
        post_form(client, admin_url(draft, "import_prices"), file=upload)
    )
    assert prices_of(draft, "energy-day") == ["68"]


def test_the_approver_sees_the_difference_and_can_send_it_back(draft, officer, client, staff):
    reprice(draft, "energy", "55", if_any__contains="kahraba")
    publishing.submit([draft], actor=officer, reason="Checked against page 4")
    client.force_login(staff(Role.APPROVER, "JO"))
    assert admin_url(draft, "publish") in client.get("/admin/").text
    page = client.get(admin_url(draft, "publish")).text
    assert admin_url(draft.decree) in page
    assert "Checked against page 4" in page
    assert page.count("Unchanged") == draft.charges.count() - 1
    assert "<del>Up to 300 kWh a month: 50 fils / kWh</del>" in page
    assert "<ins>Up to 300 kWh a month: 55 fils / kWh</ins>" in page
    assert "This field is required" in post_form(client, admin_url(draft, "publish")).text
    post_form(client, admin_url(draft, "send_back"), reason="<b>Too dear</b>")
    assert "&lt;b&gt;Too dear" in client.get(admin_url(draft)).text


def test_a_series_is_entered_submitted_and_published_together(officer, client, staff):
    index = Parameter.objects.get(code="NE")
    entered = post_form(
        client, admin_url(index, "series"), first_month="2004-01", values="1.21\n\n١٫٢٣"
    )
    post_form(client, entered.url)
    client.force_login(staff(Role.APPROVER, "BE"))
    post_form(client, batch_url(list(index.values.all()), "publish"), warned="on")
    assert [(v.start_date.month, v.value, v.is_published) for v in index.values.order_by("pk")] == [
        (1, Decimal("1.21"), True),
        (3, Decimal("1.23"), True),
    ]


def test_a_bad_row_keeps_a_whole_series_out(officer, client):
    index = Parameter.objects.get(code="NE")
    upload = SimpleUploadedFile("ne.csv", b"month,value\n2004-01,1.2\n2004-13,1.3\n")
    assert "Row 3" in post_form(client, admin_url(index, "import_series"), file=upload).text
    assert not index.values.exists()


def test_ticked_versions_lead_to_one_page_for_all(draft, officer, client):
    other = draft_of("jo-medium-industry-2022", officer)
    ticked = {"action": "raise_prices", "_selected_action": [draft.pk, other.pk]}
    post_form(
        client, client.post(reverse("admin:tariffs_version_changelist"), ticked).url, percent="١٠"
    )
    assert prices_of(other, "energy-day") == ["74.8"]


@pytest.mark.parametrize(
    ("name", "content", "refusal"),
    [
        ("gazette.pdf", b"<script>alert(1)</script>", "must be a PDF"),
        ("gazette.html", b"%PDF-1.7", "must be a PDF"),
        ("gazette.pdf", b"%PDF-" + bytes(1024 * 1024), "larger than 1 MB"),
    ],
    ids=["content", "name", "size"],
)
def test_a_gazette_is_checked_for_type_and_size(
    officer, client, monkeypatch, name, content, refusal
):
    monkeypatch.setattr(gazettes, "LARGEST_MIB", 1)
    decree = Decree.objects.get(versions__key="jo-household-2022")
    assert (
        refusal
        in post_form(client, admin_url(decree), gazette=SimpleUploadedFile(name, content)).text
    )


def test_a_published_decree_takes_its_gazette_and_nothing_else(officer, client, staff):
    decree = Decree.objects.get(versions__key="jo-household-2022")
    upload = SimpleUploadedFile("gazette.pdf", b"%PDF-1.7 made up")
    post_form(client, admin_url(decree), gazette=upload, name_en="Another")
    assert Decree.objects.get(pk=decree.pk).name_en == decree.name_en
    download = client.get(admin_url(decree, "download"))
    assert b"".join(download.streaming_content) == b"%PDF-1.7 made up"
    client.force_login(staff(Role.TARIFF_OFFICER, "OM"))
    assert client.get(admin_url(decree, "download")).status_code == 404


def test_a_code_is_made_from_the_name_when_left_empty(officer, client):
    jordan = Category.objects.get(code="jo-household").jurisdiction_id
    for _twice in range(2):
        post_form(
            client,
            reverse("admin:tariffs_category_add"),
            jurisdiction=jordan,
            name_en="Data centres",
            name_ar="مراكز",
        )
    made = Category.objects.filter(name_en="Data centres")
    assert [each.code for each in made] == ["data-centres", "data-centres-2"]


@pytest.mark.parametrize(
    ("role", "code", "shown", "hidden"),
    [
        (
            Role.TARIFF_OFFICER,
            "OM",
            ["Law in preparation", "Legal deadlines", "known-through"],
            ["Fuel"],
        ),
        (
            Role.TARIFF_OFFICER,
            "JO",
            ["Values missing this month", "Fuel clause"],
            ["Awaiting your"],
        ),
        (Role.APPROVER, "JO", ["Awaiting your approval"], ["Law in preparation"]),
        (Role.BILLING_OPERATOR, "JO", ["Runs in progress", "Values missing"], ["known-through"]),
        (Role.SUBSIDY_OFFICER, "JO", [], ["Runs in progress", "Values missing"]),
    ],
)
def test_the_home_page_follows_the_role_and_jurisdiction(
    law, staff, client, role, code, shown, hidden
):
    client.force_login(staff(role, code))
    page = client.get("/admin/").text
    assert [words for words in (*shown, *hidden) if words in page] == shown


def test_a_part_and_then_a_whole_draft_can_be_deleted(draft, client, staff):
    colleague = staff(Role.TARIFF_OFFICER, "JO")
    client.force_login(colleague)
    levy = draft.charges.get(code="rural-fils")
    assert client.post(admin_url(levy, "delete"), {"post": "yes"}).url == admin_url(draft)
    assert colleague in draft.editors.all()
    client.post(admin_url(draft, "delete"), {"post": "yes"})
    assert not Version.objects.filter(pk=draft.pk).exists()
    assert AuditEntry.objects.filter(action="tariffs.version.deleted").exists()


def test_a_single_value_is_entered_from_a_date_and_withdrawn_to_edit(officer, client):
    price = Parameter.objects.get(code="temporary_price")
    url = reverse("admin:tariffs_parametervalue_add") + f"?parameter={price.pk}"
    typed = {"value": "١٢٠٫٥", "start_date": "١/٧/٢٠٢٤"}
    foreign = post_form(client, url, article=Parameter.objects.get(code="NE").article_id, **typed)
    assert "different jurisdictions" in foreign.text
    post_form(client, url, article=price.article_id, **typed)
    value = price.values.get()
    assert (value.value, value.start_date) == (Decimal("120.5"), date(2024, 7, 1))
    post_form(client, admin_url(value, "submit"))
    assert client.post(admin_url(value), {}).status_code == 403
    post_form(client, admin_url(value, "withdraw"), reason="A slip.")
    post_form(client, admin_url(value, "edit"), value="125")
    assert price.values.get().value == 125


def test_a_season_is_entered_by_the_names_of_its_months(draft, client):
    assert '<option value="6">June</option>' in client.get(add_url("season", draft)).text
    days = {"first_day": "١", "first_month": "6", "last_day": "30", "last_month": "9"}
    post_form(client, add_url("season", draft), name_en="Hot months", name_ar="الصيف", **days)
    assert draft.seasons.get().code == "hot-months"
    assert "from 1 June to 30 September" in client.get(admin_url(draft)).text


def test_categories_are_grouped_for_an_officer_of_several_jurisdictions(officer, client):
    def choices():
        form = client.get(reverse("admin:tariffs_version_start")).context["form"]
        return list(form.fields["categories"].choices)

    assert {name for name, _categories in choices()} == {"Jordan", "Belgium"}
    officer.jurisdictions.set(officer.jurisdictions.filter(code="BE"))
    own = Category.objects.filter(jurisdiction__code="BE")
    assert {value.instance for value, _label in choices()} == set(own)
