"""The demo's law: what the press has reported, made-up price indices, and a draft to approve."""

from datetime import datetime

from billing.studies import studies
from regulator.core.access.access import Role
from regulator.core.models import Jurisdiction
from regulator.demo.logins import Staff
from regulator.demo.world import MONTHS_OF_BILLS, Clock, Country, World
from tariffs.drafting import drafting, publishing
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Category, Charge, Provenance, Rider, Rulebook, Status, Version

# How the keys of the shipped drafts that rest on press reports end.
_REPORTED = "-press"


def publish_later_law(*, now: datetime) -> None:
    """Unchecked against the gazette, as no real installation should: so that bills are current."""
    for model in (Version, Rider, Rulebook):
        drafts = model.objects.filter(key__endswith=_REPORTED, status=Status.DRAFT)
        for draft in drafts.order_by("start_date", "pk"):
            publishing.enact(draft, actor=None, now=now, reason="demo")


def publish_indices(
    world: World, country: Country, jurisdiction: Jurisdiction, *, clock: Clock
) -> None:
    longest_cycle = max(group.every for group in country.groups)
    for code, (first, step) in country.indices.items():
        parameter = jurisdiction.parameters.get(code=code)
        for count, ago in enumerate(range(longest_cycle + parameter.mean_months + 1, 0, -1)):
            month = clock.month(ago=ago)
            value = parameter.values.create(
                key=f"demo-{code}-{month:%Y-%m}".lower(),
                value=first + count * step,
                start_date=month,
                end_date=add_months(month, 1) - DAY,
                article=parameter.article,
                provenance=Provenance.SECONDARY,
                source=world.indices_source,
            )
            publishing.enact(value, actor=None, now=clock.now, reason=world.indices_source)


def submit_draft(world: World, *, clock: Clock, staff: Staff) -> None:
    officer, start_date = staff[Role.TARIFF_OFFICER], clock.month(ago=-2)
    category = Category.objects.get(code=world.draft.category)
    decree = category.jurisdiction.decrees.create(**world.draft.decree, effective_date=start_date)
    drafts = drafting.start_versions(
        [category], actor=officer, decree=decree, start_date=start_date
    )
    drafting.raise_prices(
        drafts,
        percent=world.draft.percent,
        roles=[Charge.Role.ENERGY],
        article=decree.articles.create(**world.draft.article),
        actor=officer,
        decimals=0,
    )
    publishing.submit(drafts, actor=officer)
    # A job, which the server takes up as soon as it starts.
    year = (clock.month(ago=MONTHS_OF_BILLS), clock.month(ago=0) - DAY)
    studies.start(versions=drafts, days=year, actor=officer)
