"""A made-up row of any model, owned by a given licensee and its jurisdiction."""

import itertools
from datetime import date
from decimal import Decimal

from django.db import models
from django.utils import timezone

from billing.models import Account, Bill, Reading, Rebill, Run
from billing.runs import rebilling, runs
from regulator.core.audit import audit
from regulator.core.models import AuditEntry, Jurisdiction, Licensee, User
from subsidies.models import Lapse
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Article, Deadline
from tests.billing import factories

MONTH = date(2022, 5, 1)
_HOMES = {"JO": "jo-household", "OM": "om-residential"}
# Optional links that say whose a row is.
_OWNERS = ("jurisdiction", "licensee", "distributor", "account", "actor", "holder")
_numbers = itertools.count(7000)


class Tenant:
    def __init__(self, licensee, user):
        self.licensee = Licensee.objects.get(code=licensee)
        self.jurisdiction = self.licensee.jurisdiction
        self.user = user

    def make(self, model):
        if model in (Jurisdiction, Licensee, User):
            return {Jurisdiction: self.jurisdiction, Licensee: self.licensee, User: self.user}[
                model
            ]
        if model is Deadline:  # Not every jurisdiction's law has one, and other rows need it.
            article = Article.objects.filter(decree__jurisdiction=self.jurisdiction).first()
            made_up = {"code": f"made-up-{next(_numbers)}", "name_en": "Made up"}
            return Deadline.objects.create(article=article, day=1, month=1, **made_up)
        if model._meta.app_label == "tariffs":
            return model.objects.filter(**{model.access.jurisdiction: self.jurisdiction}).first()
        if model is AuditEntry:
            return audit.record("law.file.loaded", actor=None, jurisdiction=self.jurisdiction)
        if model is Account:
            holder = factories.person(self.jurisdiction, name="Made up")
            home = _HOMES[self.jurisdiction.code]
            return factories.account(home, licensee=self.licensee, holder=holder, name="Made up")
        if model is Reading:
            return factories.reading(self.make(Account), 300)
        if model is Rebill:
            return self._wrong_month()
        if model in (Bill, Run):
            reading = self.make(Reading)
            run = runs.bill_month(
                jurisdiction=self.jurisdiction,
                month=MONTH,
                actor=None,
                issue=True,
                accept_assumed=True,
            )
            return run if model is Run else Bill.objects.get(reading=reading)
        fields = [field for field in model._meta.concrete_fields if _is_needed(field)]
        values = {field.name: self._value(field) for field in fields}
        sole = {field.name: values[field.name] for field in fields if field.one_to_one}
        return (sole and model.objects.filter(**sole).first()) or model.objects.create(**values)

    def _wrong_month(self):
        """A real one, or the queue would drop it; in a month that no other tenant runs."""
        account, month = self.make(Account), add_months(MONTH, self.licensee.pk)
        reading = factories.reading(account, 300, month, month + 27 * DAY)
        options = {"actor": None, "issue": True, "accept_assumed": True}
        runs.bill_month(jurisdiction=self.jurisdiction, month=month, **options)
        Reading.objects.filter(pk=reading.pk).update(replaced_at=timezone.now())
        rebilling.survey(self.jurisdiction)
        return Rebill.objects.get(account=account)

    def _value(self, field):
        if field.is_relation:
            return self.make(field.related_model)
        if field.choices:
            return field.choices[-1][0]
        if field.model is Lapse and field.name == "reasons":
            return "programme-closed"
        number = next(_numbers)
        return next(
            value
            for kind, value in [
                (models.DateTimeField, timezone.now()),
                (models.DateField, MONTH),
                (models.BooleanField, False),
                (models.JSONField, {}),
                (models.IntegerField, number if field.name == "year" else 2),
                (models.CharField | models.TextField | models.FileField, str(number)),
                (models.Field, Decimal("0.5")),
            ]
            if isinstance(field, kind)
        )


def _is_needed(field):
    if field.is_relation and field.name in _OWNERS:
        return True
    optional = field.null or field.blank or field.has_default() or field.has_db_default()
    return not optional
