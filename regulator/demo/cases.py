"""Applications and grievances at each stage."""

from datetime import timedelta

from django.core.files.base import ContentFile

from regulator.core.access.access import Role
from regulator.core.display import pdf
from regulator.demo.logins import Staff
from regulator.demo.world import Clock, World
from subsidies.applications import applications, grievances
from subsidies.messages import uploads
from subsidies.models import Grievance
from tariffs.models import Programme


def open_all(world: World, *, clock: Clock, staff: Staff) -> None:
    letter = pdf.render("demo/letter.typ", {"title": world.document})
    for case in world.applications:
        # Any earlier, and a registration would change a month that is already billed.
        now = max(clock.now - timedelta(days=case.days_ago), clock.noon(clock.month(ago=0)))
        programme, person = Programme.objects.get(code=case.programme), world.person(case.person)
        account = world.account(case.account or case.person)
        application = applications.submit(programme, person=person, account=account, now=now)
        if case.with_document:
            uploads.attach(application, ContentFile(letter, name="made-up-letter.pdf"), now=now)
        if not case.grievance:
            continue
        grievance = grievances.lodge(
            person=person,
            programme=programme,
            application=application,
            text=case.grievance,
            now=now,
        )
        if case.recommendation:
            grievances.recommend(
                grievance,
                verdict=Grievance.Verdict.UPHELD,
                text=case.recommendation,
                actor=staff[Role.COMMITTEE_MEMBER],
                now=clock.now,
            )
