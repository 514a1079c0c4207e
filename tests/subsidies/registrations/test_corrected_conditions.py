from datetime import date

from subsidies.models import Registration
from subsidies.registrations import upkeep
from tariffs.models import Rulebook
from tests.billing import factories


def test_bootstrap_counts_the_registrations_that_corrected_conditions_shut_out(law):
    rulebook = Rulebook.objects.get(key="jo-national-aid-2022")
    for status in ("jordanian", "foreign"):
        person = factories.person(status=status, national_aid=True)
        Registration.objects.create(
            programme=rulebook.programme,
            account=factories.account(holder=person),
            person=person,
            start_date=date(2022, 4, 1),
            source=Registration.Source.AUTOMATIC,
        )
    (line,) = upkeep.after_corrections(items=[rulebook])
    assert line.startswith("JO national-aid: registrations that do not meet the conditions: 1.")
