"""Every role against every kind of unpublished thing. Each of them carries a telltale."""

import io
import json
import re
import zipfile
from datetime import date

import pytest
from django.contrib import admin
from django.urls import reverse

from billing.models import Study
from regulator.core.access.access import Role, visible
from regulator.core.models import Jurisdiction
from tariffs.models import Parameter, Programme, Version
from tests.billing import factories
from tests.support.law_files import charge, load

TELLTALE = re.compile(r"hush|7777|2071", re.IGNORECASE)
NAME = {"en": "Hush", "ar": "Hush"}
DATED = {"start": "2071-01-01", "end": "2071-12-31"}
CONDITION = {"code": "hush", "text": NAME, "article": "hush", "needs_document": True}
HUSHED = {"fact": "hush_fact", "is": "7777"}
DRAFTS = {
    "format": "1",
    "jurisdiction": "JO",
    "decree": "hush",
    "notes": [{"code": "hush", "text": NAME}],
    "decrees": [
        {
            "code": "hush",
            "name": NAME,
            "authority": NAME,
            "effective": "2071-01-01",
            "articles": [{"code": "hush", "name": NAME}],
            "amendments": [{"effect": "amends", "name": NAME}],
        }
    ],
    "bands": [{"code": "hush", "name": NAME}],
    "categories": [{"code": "hush", "name": NAME}],
    "entitlements": [{"code": "hush", "name": NAME}],
    "parameters": [{"code": "hush", "name": NAME, "article": "hush"}],
    "units": [{"code": "hush", "name": NAME}],
    "facts": [{"code": "hush_fact", "name": NAME, "of": "account", "kind": "number"}],
    "holidays": [{"key": "hush", "code": "hush", "name": NAME, "article": "hush", **DATED}],
    "riders": [
        {
            "key": "hush-rider",
            "code": "hush",
            "name": NAME,
            "charges": [charge("hush", "percentage", price="7777", article="hush", when=HUSHED)],
            **DATED,
        }
    ],
    "programmes": [{"code": "hush", "name": NAME, "entitlement": "hush"}],
    "deadlines": [{"code": "hush", "name": NAME, "article": "hush", "day": "1", "month": "1"}],
    "values": [
        {"key": "hush", "parameter": "fuel_clause", "value": "7777", "article": "hush", **DATED}
    ],
    "versions": [
        {
            "key": f"hush-{category}",
            "category": category,
            "notes": "hush",
            "charges": [charge("hush", price="7777", article="hush")],
            **DATED,
        }
        for category in ("jo-household", "hush")
    ],
    "interpretations": [
        {"key": "hush", "code": "hush", "name": NAME, "text": NAME, "article": "jo-2022/II"} | DATED
    ],
    "rulebooks": [
        {"key": f"hush-{code}", of: code, "article": "hush", "conditions": [CONDITION], **DATED}
        for of, code in [("programme", "kahraba"), ("category", "jo-household")]
    ],
}
PUBLIC = [
    "/tariffs/",
    "/tariffs/?q=ush",
    "/tariffs/jurisdictions/JO/",
    "/tariffs/jurisdictions/JO/trades/",
    "/tariffs/decrees/jo-2022/",
    "/tariffs/categories/jo-household/",
    "/api/v1/search/?q=ush",
    "/calculator/",
    "/apply/",
    *(f"/api/v1/{each}/" for each in ("decrees", "tariffs", "programmes", "parameters")),
    "/api/v1/tariffs/jo-household/",
]


@pytest.fixture
def unpublished(law):
    """The new rows of each model that the admin lists, one version being submitted."""
    models = [m for m in admin.site._registry if m._meta.app_label == "tariffs" or m is Study]
    before = {model: list(model.objects.values_list("pk", flat=True)) for model in models}
    load(json.dumps(DRAFTS), publish=False)
    Version.objects.filter(key="hush-jo-household").update(status="submitted")
    study = Study.objects.create(jurisdiction=Jurisdiction.objects.get(code="JO"), file_name="Hush")
    study.versions.set(Version.objects.filter(start_date=date(2071, 1, 1)))
    return [row for model in models for row in model.objects.exclude(pk__in=before[model])]


def pages_of(model, *pks):
    for pattern in admin.site.get_model_admin(model).urls:
        arguments = len(pattern.pattern.regex.groupindex)
        if pattern.name and arguments < 2:
            for given in [[pk] for pk in pks] if arguments else [[]]:
                yield reverse(f"admin:{pattern.name}", args=given)


def told(response):
    """The telltales in a page or a workbook."""
    content = response.getvalue()
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as book:
            content = b"".join(book.read(name) for name in book.namelist())
    return TELLTALE.findall(re.sub(r'"[\w-]{32,}"|\?v=\w+', "", content.decode(errors="replace")))


def test_the_regulators_staff_see_every_draft_and_a_licensees_none(unpublished, staff):
    assert len({type(row) for row in unpublished}) > 12
    for role in Role:
        for licensee in [None, "jepco"][role == Role.LICENSEE :]:
            user = staff(role, "JO", licensee=licensee)
            seen = [r for r in unpublished if visible(type(r).objects.filter(pk=r.pk), to=user)]
            assert seen == ([] if licensee else unpublished), (role, licensee)


@pytest.mark.parametrize("role", [Role.LICENSEE, Role.COMMITTEE_MEMBER])
def test_no_page_list_search_or_export_gives_a_draft_to_a_licensee(
    unpublished, staff, client, role
):
    client.force_login(staff(role, licensee="jepco"))
    household = Version.objects.filter(category__code="jo-household", status="published").last()
    submitted = Version.objects.get(key="hush-jo-household")
    neighbours = [
        household,
        household.category,
        household.decree,
        Parameter.objects.get(code="fuel_clause"),
        Programme.objects.get(code="kahraba"),
    ]
    addresses = {"/admin/", *(f"{a}?with={submitted.pk}" for a in pages_of(Version, household.pk))}
    for row in [*unpublished, *neighbours]:
        addresses |= set(pages_of(type(row), row.pk))
        listed = reverse(f"admin:{row._meta.app_label}_{row._meta.model_name}_changelist")
        addresses |= {f"{listed}?q=ush", f"{listed}?id__in={row.pk}"}
        for link in row._meta.related_objects:
            meta = link.related_model._meta
            addresses.add(
                f"/admin/autocomplete/?app_label={meta.app_label}&model_name={meta.model_name}"
                f"&field_name={link.field.name}&term=ush"
            )
    assert [address for address in sorted(addresses) if told(client.get(address))] == []
    assert (
        client.get(reverse("admin:tariffs_version_change", args=[household.pk])).status_code == 200
    )


@pytest.mark.parametrize(
    ("role", "licensee"), [(Role.LICENSEE, "jepco"), (Role.BILLING_OPERATOR, None)]
)
def test_accounts_and_imports_name_the_facts_and_bands_of_drafts_only_to_the_regulator(
    unpublished, staff, client, role, licensee
):
    client.force_login(staff(role, "JO", licensee=licensee))
    account = factories.account(licensee="jepco")
    addresses = [f"account/{account.pk}/{page}/" for page in ("change", "record-facts")] + [
        f"{kind}/import/{query}"
        for kind in ("account", "reading")
        for query in ("", "?template=csv")
    ]
    telling = [each for each in addresses if told(client.get(f"/admin/billing/{each}"))]
    assert telling == ([] if licensee else addresses)


def test_the_same_pages_give_the_drafts_to_an_officer(unpublished, staff, client):
    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    draft = Version.objects.get(key="hush-hush")
    answers = [client.get(address) for address in pages_of(Version, draft.pk)]
    assert any(told(each) for each in answers if each.getvalue().startswith(b"<"))
    assert any(told(each) for each in answers if each.has_header("Content-Disposition"))


def test_the_public_pages_and_the_api_give_no_draft_to_anyone(unpublished, client):
    answers = {address: client.get(address) for address in PUBLIC}
    assert {answer.status_code for answer in answers.values()} == {200}
    assert [address for address, answer in answers.items() if told(answer)] == []
    for kind in ("decrees", "tariffs", "programmes", "parameters"):
        assert client.get(f"/api/v1/{kind}/hush/").status_code == 404
    usage = {"category": "jo-household", "quantity": "1", **DATED}
    quote = client.post("/api/v1/quotes/", usage, content_type="application/json")
    assert "7777" not in quote.text
