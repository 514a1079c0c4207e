"""Words the numbers of the bills that an entry of the trail says were issued."""

from billing.models import Bill
from regulator.core.audit import subjects
from regulator.core.models import Licensee

ISSUED = "billing.chunk.issued"


def ranges(numbers: list[dict[str, int]]) -> str:
    licensees = Licensee.objects.in_bulk([each["licensee"] for each in numbers])

    def span(each: dict[str, int]) -> str:
        issuer = licensees.get(each["licensee"]) or Licensee(code=str(each["licensee"]))
        ends = (
            Bill(licensee=issuer, year=each["year"], sequence=each[end])
            for end in ("first", "last")
        )
        return " – ".join(dict.fromkeys(bill.number for bill in ends))

    return ", ".join(map(span, numbers))


subjects.wordings[ISSUED, "numbers"] = ranges
