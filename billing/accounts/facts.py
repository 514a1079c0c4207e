"""The dated values of staff's facts about accounts and people: recording and reading them."""

from collections.abc import Iterable
from datetime import date
from typing import Any

import polars as pl
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.columns.batches import among
from billing.models import Account, AccountFact, Person, PersonFact
from regulator.core.audit import audit
from regulator.core.db import bulk, turns
from regulator.core.errors import Refused
from regulator.core.files import Kind
from regulator.core.models import User
from tariffs.engine import Fact
from tariffs.models.facts import Value
from tariffs.models.recorded import LICENSEE, PREFIX, RELEASED, Of, Recorded
from tariffs.quotes import fact_cells
from tariffs.register import register
from tariffs.register.facts import Catalogue

LONGEST_VALUE = 60
DTYPES = {Kind.YES_NO: pl.Boolean, Kind.INTEGER: pl.Int64, Kind.DATE: pl.Date}
# For each kind of subject: its model, its facts' model, and their column that names it.
TABLES: dict[str, tuple[Any, Any, str]] = {
    Of.ACCOUNT: (Account, AccountFact, "account_id"),
    Of.PERSON: (Person, PersonFact, "person_id"),
}


def jurisdiction_id_of(subject: Account | Person) -> int:
    return (subject.licensee if isinstance(subject, Account) else subject).jurisdiction_id


def defined_for(subject: Account | Person) -> dict[str, Recorded]:
    of = Of.ACCOUNT if isinstance(subject, Account) else Of.PERSON
    defined = register.current().facts.defined(jurisdiction_id_of(subject))
    return {code: fact for code, fact in defined.items() if fact.of == of and code != LICENSEE}


def spelt(fact: Recorded, text: str, *, jurisdiction_id: int, catalogue: Catalogue) -> str:
    """A value as it is stored; a number is given with a point. Raises Refused for one that the
    fact cannot have."""
    value = fact.spelt(text)
    if fact.kind == Kind.CODE:
        value = catalogue.answer(fact.code, value, jurisdiction_id)
        if (answers := catalogue.answers(fact.code, jurisdiction_id)) and value not in answers:
            raise Refused(_("This must be one of: %(codes)s.") % {"codes": ", ".join(answers)})
    if fact.is_number and value.startswith("-"):
        raise Refused(_("This cannot be negative."))
    if len(value) > LONGEST_VALUE:
        raise Refused(_("This is longer than %(limit)s characters.") % {"limit": LONGEST_VALUE})
    return value


@transaction.atomic
def record(
    subject: Account | Person,
    *,
    code: str,
    value: str,
    start_date: date,
    actor: User | str | None,
    reason: str = "",
) -> None:
    """From that day until any later value. An empty one means unknown. Callers decide who may."""
    if (fact := defined_for(subject).get(code)) is None:
        raise Refused(_("There is no fact “%(name)s”.") % {"name": code})
    owner, catalogue = jurisdiction_id_of(subject), register.current().facts
    value = value and spelt(fact, value, jurisdiction_id=owner, catalogue=catalogue)
    turns.take(type(subject), [subject.pk])
    row, _is_new = subject.facts.update_or_create(
        fact=fact.row, start_date=start_date, defaults={"value": value}
    )
    # The trail is permanent, so it is told of a person's value only that there was one.
    told = {"value": value} if isinstance(subject, Account) else {}
    after = {"fact": code, "start_date": start_date, "id": row.pk} | told
    audit.record("billing.fact.recorded", actor=actor, subject=subject, after=after, reason=reason)


def value_on(fact: Recorded, subject: Account | Person, day: date) -> Value | None:
    """As conditions see it: the dated value, else the record's own column, else the default."""
    rows = subject.facts.filter(fact=fact.row, start_date__lte=day).order_by("-start_date")
    if stored := rows.values_list("value", flat=True).first():
        return fact.typed(stored)
    if fact.code not in RELEASED:
        return fact.typed(fact.default) if fact.default else None
    own = _column(fact, subject)
    if fact.kind != Kind.CODE:
        return own
    return register.current().facts.answer(fact.code, own, fact.row.jurisdiction_id) or None


def attested(person: Person, code: str, day: date) -> Value | None:
    """One of a person's facts, whether staff define it or it is a column of theirs."""
    fact = defined_for(person).get(code)
    return value_on(fact, person, day) if fact else getattr(person, code)


def for_pricing(account: Account, person: Person | None, day: date) -> tuple[Fact, ...]:
    """The facts that the account's tariff can ask for, as they stand on one day."""
    law, code = register.current(), account.category.code
    known = law.facts.on_record(account.category.jurisdiction_id)
    row: dict[str, Any] = {"category": code}
    for fact in (known[name] for name in law.facts_used.get(code, ()) if name in known):
        if subject := account if fact.of == Of.ACCOUNT else person:
            value = value_on(fact, subject, day) if fact.row else _column(fact, subject)
            row[PREFIX + fact.code] = None if value == "" else value
    return fact_cells.facts_of(row, register=law)


def _column(fact: Recorded, subject: Any) -> Any:
    return subject.licensee.code if fact.code == LICENSEE else getattr(subject, fact.code)


def values_on(fact: Recorded, ids: pl.Series, day: date) -> pl.Series:
    """`value_on` for each of these ids of accounts or people. Numbers are exact text."""
    model, held, key = TABLES[fact.of]
    rows = held.objects.filter(**{f"{key}__in": among(ids)}, start_date__lte=day)
    dated = history(rows, [fact]).unique("id", keep="last").select("id", "value")
    found = ids.to_frame("id").join(dated, on="id", how="left", maintain_order="left")
    value = pl.col("value").replace("", None)
    if fact.code not in RELEASED:
        return found.select(_typed(value.fill_null(pl.lit(fact.default or None)), fact)).to_series()
    own = columns_of(model.objects.filter(pk__in=among(ids)), [fact])
    if fact.kind == Kind.CODE:
        catalogue, owner = register.current().facts, fact.row.jurisdiction_id
        codes = {
            t: catalogue.answer(fact.code, t, owner) for t in own[fact.code].drop_nulls().unique()
        }
        own = own.with_columns(pl.col(fact.code).replace(codes))
    found = found.join(own, on="id", how="left", maintain_order="left")
    return found.select(pl.coalesce(_typed(value, fact), fact.code)).to_series()


def history(rows: QuerySet[Any], facts: Iterable[Recorded]) -> pl.DataFrame:
    """Those of the rows that are of these facts, oldest first: the subject's `id`, the fact's
    `code`, `start_date` and `value`."""
    codes = {fact.row.pk: fact.code for fact in facts if fact.row}
    key = "account_id" if rows.model is AccountFact else "person_id"
    columns = {key: pl.Int64, "fact_id": pl.Int64, "start_date": pl.Date, "value": pl.String}
    found = bulk.select(rows.filter(fact__in=codes), columns).sort("start_date")
    code = pl.col("fact_id").replace_strict(codes, return_dtype=pl.String)
    return found.select("start_date", pl.col("value").fill_null(""), id=key, code=code)


def columns_of(records: QuerySet[Any], facts: Iterable[Recorded]) -> pl.DataFrame:
    """`id`, and these released facts from the records' own columns. Null is unknown."""
    paths = {"licensee__code" if fact.code == LICENSEE else fact.code: fact for fact in facts}
    kinds = {path: DTYPES.get(fact.kind, pl.String) for path, fact in paths.items()}
    found = bulk.select(records, {"id": pl.Int64} | kinds)
    return found.with_columns(pl.col(pl.String).replace("", None)).rename(
        {path: fact.code for path, fact in paths.items()}
    )


def _typed(stored: pl.Expr, fact: Recorded) -> pl.Expr:
    if fact.kind == Kind.YES_NO:
        return stored == "yes"
    if fact.kind == Kind.DATE:
        return stored.str.to_date("%Y-%m-%d")
    return stored.cast(DTYPES.get(fact.kind, pl.String))
