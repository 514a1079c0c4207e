"""Sharing out open cases among officers, and the reasons that they most often give."""

from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User
from subsidies.models import Application, Grievance, StandardReason
from subsidies.registrations.authority import require_regulator

Case = Application | Grievance
Use = StandardReason.Use

# Who works on each kind of case, and in which state it waits for them.
_WORK: dict[type[Case], tuple[str, str]] = {
    Application: ("subsidies.decide_application", Application.State.REVIEW),
    Grievance: ("subsidies.recommend_grievance", Grievance.State.COMMITTEE),
}
_USUAL_REASONS = {
    Use.APPROVE: [gettext_lazy("The documents show that the conditions are met.")],
    Use.ASK: [
        gettext_lazy("We cannot read the document. Please send a clearer photo of every page."),
        gettext_lazy("The document is out of date. Please send a current one."),
        gettext_lazy("Please send the employer's letter, or proof of enrolment."),
    ],
    Use.REFUSE: [
        gettext_lazy("The documents do not show that the conditions are met."),
        gettext_lazy("The documents are about someone else."),
        gettext_lazy("We did not receive what we asked for."),
    ],
}


def permission_for(model: type[Case]) -> str:
    return _WORK[model][0]


def colleagues(case: Case) -> QuerySet[User]:
    """Those to whom the case can be given."""
    able = User.objects.filter(
        Q(groups__permissions__codename=permission_for(type(case)).partition(".")[2]),
        jurisdictions=case.programme.jurisdiction_id,
        licensee=None,
        is_active=True,
    )
    return able.distinct().order_by("username")


@transaction.atomic
def assign(case: Case, *, to: User | None, actor: User, due_date: date | None = None) -> None:
    """`to` None gives it back to the queue. A grievance's due date was promised, and stays."""
    model = type(case)
    require_regulator(actor, permission_for(model), case)
    if to and to != actor and not colleagues(case).filter(pk=to.pk).exists():
        raise Refused(_("This person cannot work on this case."))
    case.refresh_from_db(from_queryset=model.objects.select_for_update(no_key=True))  # type: ignore[arg-type]
    if not case.is_open:
        raise Refused(_("This cannot be done to the record as it now stands."))
    before = _standing(case)
    case.assigned_to = to
    if due_date and model is Application:
        case.due_date = due_date
    case.save(update_fields=["assigned_to", "due_date"])
    audit.record(
        "subsidies.case.assigned", actor=actor, subject=case, before=before, after=_standing(case)
    )


@transaction.atomic
def take_next(model: type[Case], *, actor: User) -> Case | None:
    """The actor's own most urgent case, or else nobody's, which then becomes theirs."""
    permission, state = _WORK[model]
    access.require(actor, permission)
    waiting: QuerySet[Any] = access.visible(model.objects.filter(state=state), to=actor)
    waiting = waiting.order_by(F("due_date").asc(nulls_first=True), "pk")
    if own := waiting.filter(assigned_to=actor).first():
        return own
    # Two officers who ask at once get two cases.
    free = waiting.filter(assigned_to=None).select_for_update(skip_locked=True, of=["self"])
    if case := free.first():
        assign(case, to=actor, actor=actor)
    return case


def standard_reasons(jurisdiction: Jurisdiction, use: Use) -> dict[str, object]:
    """By a key for forms. `str` gives each in the active language."""
    own = StandardReason.objects.filter(jurisdiction=jurisdiction, use=use)
    usual = {f"usual-{number}": text for number, text in enumerate(_USUAL_REASONS[use])}
    return {**{str(each.pk): each for each in own}, **usual}


def _standing(case: Case) -> dict[str, object]:
    name = case.assigned_to.get_username() if case.assigned_to else None
    return {"assigned_to": name, "due_date": case.due_date}
