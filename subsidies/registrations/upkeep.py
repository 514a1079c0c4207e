"""Bringing registrations up to date with the records: after each import, or all on request."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.accounts import hooks
from billing.models import Account, Person, Reading
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.models import Job, Jurisdiction, User
from subsidies.assessment import bulk_facts
from subsidies.models import Registration
from subsidies.registrations import default_accounts, departures, enrolment, rechecks, takeover
from tariffs.conditions import rulebooks
from tariffs.models import Programme, Publishable, Rulebook
from tariffs.register import signals

Counts = Counter[str]


def update(
    jurisdiction: Jurisdiction,
    *,
    actor: User | None,
    now: datetime,
    progress: Callable[[int, int], None] | None = None,
) -> Counts:
    """Take over, re-check and enrol every account. Safe to repeat, or to interrupt."""
    access.require(actor, "subsidies.manage_registration", jurisdiction)
    accounts = Account.objects.filter(licensee__jurisdiction=jurisdiction)
    total, counts = accounts.count(), Counts()
    for number, page in enumerate(bulk_facts.pages(accounts), start=1):
        counts += _update(page, jurisdiction, actor, now)
        if progress:
            progress(min(number * bulk_facts.PAGE, total), total)
    return counts


def summary(counts: Counts) -> str:
    return _(
        "Taken over from accounts: %(taken_over)s. Enrolled: %(enrolled)s. "
        "Newly found not to qualify: %(lapsed)s."
    ) % {name: counts[name] for name in ("taken_over", "enrolled", "lapsed")}


@jobs.register
def update_job(job: Job) -> str:
    assert job.jurisdiction
    counts = update(
        job.jurisdiction,
        actor=job.actor,
        now=timezone.now(),
        progress=lambda done, total: job.report(done=done, total=total),
    )
    return summary(counts)


def after_corrections(*, items: Sequence[Publishable], **_signal: object) -> list[str]:
    """Tell the operator of registrations that a release's conditions put in doubt."""
    changed = {each.programme for each in items if isinstance(each, Rulebook) and each.programme}
    lines = []
    for programme in sorted(changed, key=lambda each: each.pk):
        theirs, owner = Registration.objects.filter(programme=programme), programme.jurisdiction
        if count := sum(1 for _each in rechecks.failing(theirs, day=owner.today())):
            message = _(
                "%(programme)s: registrations that do not meet the conditions: %(count)s. "
                "Run update_registrations to act on them."
            )
            lines.append(message % {"programme": f"{owner.code} {programme.code}", "count": count})
    return lines


def connect() -> None:
    signals.enacted.connect(after_corrections)
    hooks.after_accounts.register(after_accounts)
    hooks.after_people.register(after_people)
    hooks.after_readings.register(after_readings)


def after_accounts(accounts: QuerySet[Account]) -> None:
    for jurisdiction in _with_programmes(accounts):
        for page in bulk_facts.pages(accounts.filter(licensee__jurisdiction=jurisdiction)):
            _update(page, jurisdiction, None, timezone.now())


def after_people(people: QuerySet[Person]) -> None:
    after_accounts(Account.objects.filter(holder__in=people))
    as_tenants = Registration.objects.filter(person__in=people).exclude(account__holder__in=people)
    after_accounts(Account.objects.filter(pk__in=as_tenants.values("account")))


def after_readings(readings: QuerySet[Reading]) -> None:
    """A holder with more accounts than places gets no default until there is use to rank by."""
    for programme in rulebooks.current().programmes.values():
        if programme.defaults_to_highest_use:
            placed = Registration.objects.filter(
                programme=programme,
                person=OuterRef("account__holder"),
                account__category__service=OuterRef("account__category__service"),
            )
            waiting = readings.filter(account__holder__jurisdiction=programme.jurisdiction)
            holders = waiting.filter(~Exists(placed)).values("account__holder")
            for page in bulk_facts.pages(Person.objects.filter(pk__in=holders)):
                default_accounts.assign(programme, page, actor=None, now=timezone.now())


def _with_programmes(accounts: QuerySet[Account]) -> Iterator[Jurisdiction]:
    present = set(accounts.order_by().values_list("licensee__jurisdiction", flat=True).distinct())
    return (each for each in rulebooks.current().jurisdictions.values() if each.pk in present)


def _update(
    accounts: QuerySet[Account], jurisdiction: Jurisdiction, actor: User | None, now: datetime
) -> Counts:
    departures.settle(accounts, actor=actor, now=now)
    counts = Counts(taken_over=takeover.reconcile(accounts, jurisdiction, now=now))
    registrations = Registration.objects.filter(account__in=accounts)
    counts["lapsed"] = rechecks.recheck(registrations, jurisdiction, actor=actor, now=now)
    for programme in rulebooks.current().programmes.values():
        if programme.jurisdiction != jurisdiction:
            continue
        if programme.route == Programme.Route.AUTOMATIC:
            counts["enrolled"] += enrolment.enrol(programme, accounts, actor=actor, now=now)
        elif programme.defaults_to_highest_use:
            holders = Person.objects.filter(pk__in=accounts.values("holder"))
            counts["enrolled"] += default_accounts.assign(programme, holders, actor=actor, now=now)
    return counts
