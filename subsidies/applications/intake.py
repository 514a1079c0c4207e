"""Applications that staff enter for others: at a counter, as a distributor, or from a list."""

import uuid
from collections import Counter
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.models import Account, Person
from regulator.core import files, jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from regulator.core.models import Job, User
from subsidies.applications import applications, decisions, reviews
from subsidies.assessment.days import local_date
from subsidies.models import Application
from subsidies.registrations import grants
from subsidies.registrations.authority import require_regulator
from tariffs.conditions import rulebooks
from tariffs.models import Programme

LIST_COLUMNS = (
    Column("national_number", Kind.IDENTIFIER, required=True),
    Column("account", Kind.IDENTIFIER, required=True),
    Column("licensee", Kind.CODE),
    Column("name"),
)
_RESULT_COLUMNS = tuple(Column(name) for name in ("row", "account", "reference", "state", "cause"))
Channel = Application.Channel


@transaction.atomic
def enter(
    programme: Programme,
    *,
    national_number: str,
    account: Account,
    actor: User,
    now: datetime,
    requested_date: date | None = None,
    name: str = "",
    note: str = "",
    token: uuid.UUID | None = None,
) -> Application:
    """A clerk's entry is decided as the applicant's own would be. A distributor's always waits for
    the regulator. Someone missing from the registry is added to it, with no facts."""
    if actor.is_licensee:
        access.require(actor, "subsidies.request_application", account)
        if not programme.distributor_may_register:
            raise PermissionDenied
    else:
        access.require(actor, "subsidies.decide_application", account)
    today = local_date(now, programme.jurisdiction)
    _require_open(programme, requested_date or today)
    person, is_new = _find_or_add(programme, national_number, name)
    application = applications.submit(
        programme,
        person=person,
        account=account,
        now=now,
        token=token,
        channel=Channel.DISTRIBUTOR if actor.is_licensee else Channel.CLERK,
        requested_date=requested_date,
        actor=actor,
        note=note,
    )
    if actor.is_licensee and application.distributor_id != actor.licensee_id:
        raise Refused(_("This meter is already registered for this person."))
    if is_new:
        audit.record("subsidies.person.added", actor=actor, subject=person)
    return application


def find_person(programme: Programme, national_number: str) -> Person:
    people = Person.objects.filter(jurisdiction=programme.jurisdiction_id)
    if person := people.filter(national_number=national_number).first():
        return person
    raise Refused(_("This national number is not in the registry."))


def find_account(
    programme: Programme, number: str, *, licensee: str = "", actor: User | None
) -> Account:
    accounts = Account.objects.filter(
        number=number, licensee__jurisdiction=programme.jurisdiction_id
    )
    if licensee:
        accounts = accounts.filter(licensee__code__iexact=licensee)
    found = list(access.visible(accounts, to=actor) if actor else accounts)
    if len(found) > 1:
        raise Refused(_("Several licensees have an account with this number. Say which."))
    if not found:
        raise Refused(_("There is no account with this number."))
    return found[0]


@jobs.register
def list_job(job: Job, *, programme: int, day: str) -> str:
    """Each row stands alone, and running the list again repeats no application."""
    chosen = Programme.objects.select_related("jurisdiction", "entitlement").get(pk=programme)
    require_regulator(job.actor, "subsidies.decide_application", chosen)
    _require_open(chosen, date.fromisoformat(day))
    results = []
    with files.read_table(job.upload.path, columns=LIST_COLUMNS) as table:
        for row in table.rows():
            result = {"row": str(row.number), "account": row["account"]}
            try:
                entered = _enter_listed(
                    chosen, row, date.fromisoformat(day), job.actor, table.sha256
                )
            except Refused as refusal:
                results.append(result | {"state": "error", "cause": str(refusal)})
            else:
                unmet = decisions.reasons(entered.decisions.latest("pk").reasons)
                cause = " ".join(each.text for each in unmet)
                results.append(
                    result
                    | {"reference": entered.reference, "state": entered.state, "cause": cause}
                )
            job.report(done=len(results), total=table.row_count)
    with job.output_file("list.xlsx") as stream:
        files.write_table(stream, format="xlsx", columns=_RESULT_COLUMNS, rows=results)
    job.link = f"{reverse('admin:subsidies_application_changelist')}?channel__exact={Channel.LIST}"
    counts = Counter(each["state"] for each in results)
    return _(
        "Approved: %(approved)s. To review: %(review)s. Not approved: %(refused)s. "
        "Rows with an error: %(error)s. Months already billed are corrected by running them again."
    ) % {state: counts[state] for state in ("approved", "review", "refused", "error")}


@transaction.atomic
def _enter_listed(
    programme: Programme, row: files.Row, day: date, actor: User | None, digest: str
) -> Application:
    if row.problems:
        raise Refused(row.error)
    now = timezone.now()
    account = find_account(programme, row["account"], licensee=row["licensee"] or "", actor=actor)
    person, is_new = _find_or_add(programme, row["national_number"], row["name"] or "")
    grants.lock(person, account, now=now)
    if is_new:
        audit.record("subsidies.person.added", actor=actor, subject=person, content_digest=digest)
    if programme.attested_fact:
        reviews.attest(person, programme.attested_fact, actor=actor, reason=digest, day=day)
    return applications.submit(
        programme,
        person=person,
        account=account,
        now=now,
        token=uuid.uuid5(uuid.NAMESPACE_OID, f"{digest} {programme.pk} {day} {row.number}"),
        channel=Channel.LIST,
        requested_date=day,
        actor=actor,
    )


def _require_open(programme: Programme, day: date) -> None:
    if programme.route == Programme.Route.AUTOMATIC:
        raise Refused(_("Nobody applies for this programme: accounts are enrolled in it."))
    if rulebooks.current().on(programme, day) is None:
        raise Refused(_("The programme is closed on that day."))


def _find_or_add(programme: Programme, national_number: str, name: str) -> tuple[Person, bool]:
    key = {"jurisdiction": programme.jurisdiction, "national_number": national_number}
    if person := Person.objects.filter(**key).first():
        return person, False
    for field, value in (("national_number", national_number), ("name", name)):
        if len(value) > (longest := getattr(Person, field).field.max_length):
            raise Refused(_("This is longer than %(limit)s characters.") % {"limit": longest})
    if not name:
        raise Refused(
            _("This national number is not in the registry. To add the person, give a name.")
        )
    return Person.objects.get_or_create(**key, defaults={"name": name})
