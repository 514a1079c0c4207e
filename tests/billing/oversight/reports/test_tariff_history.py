from datetime import date

from regulator.core.access.access import Role
from tests.billing.oversight.reports.asking import rows
from tests.support.drafts import draft_of, publish


def test_the_history_gives_the_days_on_which_each_version_prevails(law, staff):
    officer, approver = staff(Role.TARIFF_OFFICER, "JO"), staff(Role.APPROVER, "JO")
    for _twice in range(2):
        summer = draft_of("jo-commercial-2022", officer, "2023-05-01", end_date=date(2023, 8, 31))
        publish([summer], officer, approver)
    found = rows("tariff-history", "subject", "standing", "prevails", month="2023-06")
    assert {row[1:] for row in found if row[0] == "jo-commercial"} == {
        ("superseded_in_part", "2022-04-01/2023-04-30 2023-09-01/.."),
        ("superseded", ""),
        ("stands", "2023-05-01/2023-08-31"),
    }
