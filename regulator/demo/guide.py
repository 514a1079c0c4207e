"""What the demo prints: how to sign in, and whom to pretend to be."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.models import Bill
from regulator.core.access.access import Role
from regulator.core.display import display
from regulator.demo import lives, logins
from regulator.demo.world import World

_KINDS = {
    "holder": gettext_lazy("holds meter %(meter)s, and has yet to apply"),
    "tenant": gettext_lazy("rents meter %(meter)s, whose latest bill is %(bill)s for %(total)s"),
    "beneficiary": gettext_lazy("has the subsidy on meter %(meter)s"),
    "frozen": gettext_lazy("has left the home with meter %(meter)s vacant"),
    "several": gettext_lazy("has several accounts, and may swap one for %(meter)s"),
}


def lines(world: World, *, url: str, password: str) -> Iterator[str]:
    yield _("Every customer, bill, payment and case in this demo is made up.")
    yield ""
    yield _("Staff sign in at %(url)s with the password %(password)s") % {
        "url": f"{url}admin/",
        "password": password,
    }
    for role in Role:
        yield f"  {logins.name_of(role):24}{role.label}"
    yield f"  {logins.DISTRIBUTOR:24}" + _("A licensee that sends monthly returns")
    yield f"  {logins.ADMINISTRATOR:24}" + _("Administrator")
    yield ""
    yield _("Accounts with a story, to look up as the billing operator:")
    yield from lives.guide(world)
    yield ""
    yield _("Applicants sign in at %(url)s with a national number; the page shows the code.") % {
        "url": f"{url}apply/"
    }
    for trial in world.trials:
        account = world.account(trial.account or trial.person)
        jurisdiction = account.licensee.jurisdiction
        latest = Bill.objects.standing().filter(account=account).latest("end_date")
        total = display.money(latest.total, jurisdiction)
        story = _KINDS[trial.kind] % {"meter": account.number, "bill": latest, "total": total}
        yield f"  {world.national_number(trial.person)}  {jurisdiction}: {story}"
