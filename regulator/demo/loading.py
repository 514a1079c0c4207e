"""Filling an empty installation, all or nothing, and never a real one."""

from collections.abc import Callable
from datetime import datetime
from random import Random

from django.db import connection, transaction
from django.utils.translation import gettext as _

from billing.models import Account, Person
from billing.rulings import findings
from regulator.core.audit import audit
from regulator.core.errors import Unusable
from regulator.core.identity.backends import DEMO_PREFIX
from regulator.core.models import Licensee, User
from regulator.demo import cases, customers, distributor, history, law, lives, logins
from regulator.demo.world import MONTHS_OF_BILLS, Clock, World
from subsidies.registrations import upkeep
from tariffs.drafting import publishing


def refuse_real_data() -> None:
    """Call it before migrating too: even that is not the demo's to do to a real database."""
    tables = connection.introspection.table_names()
    present = [model for model in (Account, Person, User) if model._meta.db_table in tables]
    if User in present and _is_loaded():
        is_real = Account.objects.exclude(licensee__code__startswith=DEMO_PREFIX).exists()
    else:
        is_real = any(model.objects.exists() for model in present)
    if is_real:
        raise Unusable(
            _(
                "This database holds real accounts, people or users, so the demo leaves it alone. "
                "Set MIZAN_DATA_DIR to a new folder, and unset DATABASE_URL, to run it elsewhere."
            )
        )


@transaction.atomic
def load(world: World, *, now: datetime, note: Callable[[str], None] = lambda _text: None) -> None:
    """Does nothing the second time, so that what was tried in the demo stays."""
    publishing.lock_register()
    refuse_real_data()
    if _is_loaded():
        return
    clock, chance = Clock(now), Random(world.seed)
    law.publish_later_law(now=now)
    note(_("Making up customers and their readings…"))
    places = [
        (country, customers.create(world, country, clock=clock, chance=chance))
        for country in world.countries
    ]
    staff = logins.create(licensee=Licensee.objects.get(code=world.licensee_login))
    history.grant_discounts(world, clock=clock, staff=staff)
    for country, jurisdiction in places:
        law.publish_indices(world, country, jurisdiction, clock=clock)
    for country, jurisdiction in places:
        note(_("Billing a year: %(name)s…") % {"name": jurisdiction})
        upkeep.update(
            jurisdiction, actor=None, now=clock.noon(clock.month(ago=MONTHS_OF_BILLS + 2))
        )
        history.bill(country, jurisdiction, clock=clock, staff=staff)
        history.pay(world, country, jurisdiction, clock=clock, chance=chance)
    note(_("Making up a distributor's returns…"))
    distributor.play(distributor.read(), clock=clock, staff=staff)
    note(_("Leaving some work for each role…"))
    history.amend(world, clock=clock, staff=staff)
    lives.play(world, clock=clock, staff=staff)
    cases.open_all(world, clock=clock, staff=staff)
    for country, jurisdiction in places:
        findings.check(jurisdiction, day=clock.today, actor=None)
        if country.last_month_awaits_review:
            history.leave_for_review(jurisdiction, clock=clock, staff=staff)
    law.submit_draft(world, clock=clock, staff=staff)
    audit.record("demo.loaded", actor=None, after={"accounts": Account.objects.count()})


def _is_loaded() -> bool:
    return User.objects.filter(username__startswith=DEMO_PREFIX).exists()
