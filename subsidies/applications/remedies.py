"""What an upheld grievance changes, and how the applicant is told of it."""

from datetime import date, datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.accounts import eligibility
from billing.models import Account
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.applications import decisions
from subsidies.assessment.assessing import Claim
from subsidies.assessment.days import local_date
from subsidies.models import Application, Grievance, Registration, Remedy
from subsidies.registrations import endings
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Outcome
from tariffs.engine.periods import DAY

Kind = Remedy.Kind
GRANTING = (Kind.GRANT, Kind.TRANSFER)
DISPLACING = (Kind.TRANSFER, Kind.END_RIVAL)
_BEYOND_WAIVER = (eligibility.CLOSED, eligibility.TAKEN)


def usual_first_day(grievance: Grievance) -> date:
    """The day on which the person first asked."""
    if grievance.application:
        return grievance.application.requested_date
    return local_date(grievance.submitted_at, grievance.programme.jurisdiction)


def competing(grievance: Grievance, account: Account, *, day: date) -> QuerySet[Registration]:
    """Other people's registrations that hold the meter on that day or later."""
    claim = Claim(grievance.programme, grievance.person, account, day, day)
    rows = Registration.objects.filter(pk__in=claim.rivals(rulebooks.current()))
    return rows.select_related("person", "programme__jurisdiction", "account").order_by(
        "start_date"
    )


def apply(
    remedy: Remedy, grievance: Grievance, *, reason: str, actor: User | None, now: datetime
) -> None:
    """Carry it out and save it. The caller has locked the grievance, and saves that."""
    if remedy.kind != Kind.OTHER:
        _change_registrations(remedy, grievance, reason, actor, now)
    elif not remedy.text.strip():
        raise Refused(_("Describe the remedy."))
    remedy.grievance, remedy.given_at, remedy.given_by = grievance, now, actor
    remedy.save()


def worded(grievance: Grievance) -> str:
    remedy: Remedy | None = getattr(grievance, "remedy", None)
    parts = []
    if remedy and remedy.kind in DISPLACING and remedy.first_date:
        ended = _("The other registration on this meter ends from %(day)s.")
        parts.append(ended % {"day": display.day(remedy.first_date)})
    if grievance.granted_date and grievance.account:
        parts.append(
            _(
                "You are granted %(programme)s on account %(account)s from %(day)s. "
                "Any bill since then that this changes will be corrected."
            )
            % {
                "programme": grievance.programme,
                "account": display.left_to_right(grievance.account.number),
                "day": display.day(grievance.granted_date),
            }
        )
    if remedy and remedy.text:
        parts.append(remedy.text)
    if grievance.lacks_remedy:
        parts.append(_("The chairman has yet to choose the remedy. We will tell you what it is."))
    return " ".join(parts)


def _change_registrations(
    remedy: Remedy, grievance: Grievance, reason: str, actor: User | None, now: datetime
) -> None:
    account = grievance.account
    day = remedy.first_date = remedy.first_date or usual_first_day(grievance)
    if account is None:
        raise Refused(_("Name the account that is to have the entitlement."))
    if day > local_date(now, grievance.programme.jurisdiction):
        raise Refused(_("The first day cannot be in the future."))
    if remedy.kind in DISPLACING:
        rivals = competing(grievance, account, day=day)
        if not rivals:
            raise Refused(_("Nobody else has this meter registered from that day."))
        for each in rivals:
            endings.displace(each, last_date=day - DAY, actor=actor, now=now)
    if remedy.kind in GRANTING:
        grievance.granted_date = _grant(grievance, account, day, reason, actor, now)


def _grant(
    grievance: Grievance, account: Account, day: date, text: str, actor: User | None, now: datetime
) -> date:
    programme, person = grievance.programme, grievance.person
    today = local_date(now, programme.jurisdiction)
    first, until = _first_gap(grievance, account, day)
    claim = Claim(programme, person, account, first, today, until=until)
    pending = person.applications.filter(programme=programme, account=account, decided_at=None)
    application = pending.select_for_update(no_key=True).first()
    # A move that is granted after all is still a move, not a second meter.
    if (asked := application or grievance.application) and until is None:
        claim.replaces = asked.replaces
    found = claim.assess()
    if barred := [each.text for each in found.reasons if each.code in _BEYOND_WAIVER]:
        raise Refused(
            _("This cannot be approved, since a requirement is not met.") + f" {' '.join(barred)}"
        )
    application = application or Application.objects.create(
        programme=programme,
        person=person,
        account=account,
        replaces=claim.replaces,
        channel=Application.Channel.GRIEVANCE,
        requested_date=first,
        state=Application.State.REVIEW,
        language=grievance.language,
        submitted_at=now,
        submitted_by=actor,
    )
    decisions.record(
        application, claim, found, outcome=Outcome.ELIGIBLE, by=actor, now=now, explanation=text
    )
    return first


def _first_gap(grievance: Grievance, account: Account, day: date) -> tuple[date, date | None]:
    """The first and last of the days, from `day`, on which the person lacks the entitlement."""
    held = grievance.person.registrations.lasting(day).filter(
        account=account, programme__entitlement=grievance.programme.entitlement_id
    )
    for each in held.order_by("start_date"):
        if each.start_date > day:
            return day, each.start_date - DAY
        if each.end_date is None:
            raise Refused(_("This meter is already registered for this person."))
        day = each.end_date + DAY
    return day, None
