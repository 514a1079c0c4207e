import pytest

from tests.billing import factories as make
from tests.billing.months import run


@pytest.fixture
def may(law):
    """Three Jordanian bills of 13.300, 36.300 and 28.600, the last from a second licensee."""
    holder = make.person(name="=Laila", national_number="9871234567")
    helped = make.account(number="004", governorate="Irbid")
    make.holding(helped, "kahraba", "2022-04-01", beneficiary=holder)
    others = [make.account(number="005"), make.account("jo-bank", number="006", licensee="edco")]
    for account, quantity in zip([helped, *others], (300, 300, 100), strict=True):
        make.reading(account, quantity)
    run()
    return [helped, *others]
