"""Erasing one person, once a second member of staff agrees."""

import json
from collections.abc import Iterator
from datetime import date, datetime
from typing import Any

from django.db.models import Model, Q, QuerySet, TextField
from django.db.models.functions import Cast
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import holders
from billing.ledger import balances
from billing.models import Account, PastStanding, Person
from billing.oversight.privacy import stored_files
from billing.oversight.privacy.wiping import Wiper, wiping
from regulator.core import approvals
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import personal, turns
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, Proposal, User

_EXAMPLES = 3


def propose(person: Person, *, actor: User | None, now: datetime, reason: str) -> Proposal:
    access.require(actor, ERASE.proposer, person)
    _require_nothing_open(person)
    if any(each and each in reason for each in _identifiers(person)):
        raise Refused(_("The reason is kept for good, so leave the person's details out of it."))
    return ERASE.propose(person, actor=actor, now=now, reason=reason)


def obstacles(person: Person, *, today: date) -> Iterator[str]:
    for model, declared in personal.declared():
        if declared.open_on:
            for row in declared.rows(model, person).filter(declared.open_on(today))[:_EXAMPLES]:
                yield f"{capfirst(model._meta.verbose_name)}: {row}"
    for account in accounts_of(person):
        if balances.balances(account).get(person.pk):
            yield _("Their balance on account %(number)s is not settled") % {"number": account}


def accounts_of(person: Person) -> QuerySet[Account]:
    """Those that they hold or held."""
    ids = {*person.accounts.values_list("pk", flat=True)}
    ids |= {*PastStanding.objects.filter(holder=person).values_list("account", flat=True)}
    return Account.objects.filter(pk__in=ids).order_by("pk")


def _facts(_proposal: Proposal, person: Person) -> Iterator[tuple[str, object]]:
    if person.is_erased:
        return
    yield _("National number"), person.masked_number
    erased: list[str] = []
    kept: list[str] = []
    for model, declared in personal.declared():
        going = _erasable(model, declared, person).count() if declared.is_erasable else 0
        staying = declared.rows(model, person).count() - going
        for texts, count in ((erased, going), (kept, staying)):
            if count:
                texts.append(f"{capfirst(model._meta.verbose_name_plural)} ({count})")
    yield _("Personal details are erased from"), " · ".join(erased)
    yield _("Kept as they are"), " · ".join(kept) or "–"


@approvals.register(
    "billing.erasure",
    label=gettext_lazy("Erase a person's details"),
    proposer="core.propose_erasure",
    approver="core.approve_erasure",
    facts=_facts,
)
def ERASE(proposal: Proposal, person: Person) -> None:
    turns.take(Person, [person.pk])
    person.refresh_from_db()
    _require_nothing_open(person)
    # All are found first, since some are found by what is about to go.
    found = [
        model._base_manager.filter(pk__in=[row.pk for row in _erasable(model, each, person)])
        for model, each in personal.declared()
        if each.is_erasable and model is not Person
    ]
    with wiping(actor=proposal.decided_by) as wiper:
        files = stored_files.discard_naming(person)
        _forget_searches(person, wiper)
        for rows in [_unnumbered_standings(person), *found]:
            wiper.wipe(rows, of=person.pk)
        itself = Person.objects.filter(pk=person.pk)
        wiper.wipe(itself, national_number=f"{Person.ERASED}{person.pk}")
        audit.record(
            "billing.person.erased",
            actor=proposal.decided_by,
            subject=person,
            after={"proposal": proposal.pk, "rows": wiper.counts, "files": files},
            vouches=wiper.vouches,
        )


def _require_nothing_open(person: Person) -> None:
    if person.is_erased:
        raise Refused(_("This person's details are already erased."))
    if found := list(obstacles(person, today=person.jurisdiction.today())):
        cause = _("These must be ended or settled first: %(records)s.")
        raise Refused(cause % {"records": " · ".join(found)})


def _erasable(model: type[Model], declared: personal.Personal, person: Person) -> QuerySet[Any]:
    return _unspared(declared.rows(model, person))


def _unspared(rows: QuerySet[Any]) -> QuerySet[Any]:
    spares = rows.model.personal.spares
    return rows.exclude(pk__in=rows.filter(spares)) if spares else rows


def _identifiers(person: Person) -> list[str]:
    return [person.national_number, person.name, person.phone, person.email]


def _unnumbered_standings(person: Person) -> QuerySet[PastStanding]:
    """Their time on an account before their national number was known."""
    theirs = Q(pk__in=[])
    for account in accounts_of(person):
        for stay in (each for each in holders.stays(account) if each.holder == person.pk):
            theirs |= Q(account=account, end_date__range=(stay.first_date, stay.last_date))
    return _unspared(PastStanding.objects.filter(theirs, holder=None))


def _forget_searches(person: Person, wiper: Wiper) -> None:
    """An export's entry has what was searched for."""
    known = {each for each in _identifiers(person) if each}
    exports = AuditEntry.objects.filter(action__endswith=".exported")
    spelt = {json.dumps(each, ensure_ascii=e)[1:-1] for each in known for e in (True, False)}
    mentions = Q(*(("text__contains", each) for each in spelt), _connector=Q.OR)
    for entry in exports.annotate(text=Cast("after", TextField())).filter(mentions):
        after = _without(entry.after, known)
        wiper.redact(entry, before=entry.before, after=after, reason=entry.reason)


def _without(content: object, known: set[str]) -> object:
    if isinstance(content, dict):
        return {key: _without(value, known) for key, value in content.items()}
    if isinstance(content, list):
        return [_without(each, known) for each in content]
    return "" if isinstance(content, str) and content.strip() in known else content
