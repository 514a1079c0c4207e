from django.apps import apps

from billing.models import Account, Bill, Holding, PastStanding, Person
from regulator.core.db import personal
from regulator.core.db.personal import Kept

# A link to one of these leads to an account's records, which are exported and never erased.
OF_AN_ACCOUNT = {Account, PastStanding, Holding, Bill}
TELLING_NAMES = {"national_number", "family_number", "phone"}


def undeclared():
    declared = dict(personal.declared())
    return sorted(
        f"{model._meta.label}.{field.name}"
        for model in apps.get_models()
        if model not in declared and not model._meta.proxy
        for field in model._meta.concrete_fields
        if field.name in TELLING_NAMES or field.related_model in declared.keys() - OF_AN_ACCOUNT
    )


def test_every_model_that_leads_to_a_person_says_what_it_holds():
    assert undeclared() == [], "give it `personal = Personal(...)`: see regulator.core.db.personal"


def test_a_forgotten_declaration_is_noticed(monkeypatch):
    monkeypatch.delattr(apps.get_model("subsidies.Decision"), "personal")
    assert undeclared() == ["subsidies.Decision.application"]


def test_every_detail_of_a_person_is_erased():
    kept = {each.name for each in Person._meta.concrete_fields} - set(Person.personal.erases)
    assert kept == {"id", "entered_at", "jurisdiction"}


def test_every_period_but_that_of_files_covers_some_model():
    covered = {each.expires[0] for _model, each in personal.declared() if each.expires}
    assert covered == set(Kept) - {Kept.FILES}
