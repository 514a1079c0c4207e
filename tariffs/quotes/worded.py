"""Many bills as JSON."""

from typing import Any

from regulator.core import money
from tariffs import engine
from tariffs.models import Charge
from tariffs.quotes import quotes
from tariffs.register.register import Register


class Worded:
    """Wording costs more than pricing, so bills with the same lines share their words."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self._models: dict[object, tuple[dict[str, Any], int]] = {}

    def as_json(self, bill: engine.Bill) -> dict[str, Any]:
        kinds = ((n.charge, n.tier, n.quantity > 1) for n in bill.lines)
        shape = (bill.versions, bill.notices, *kinds)
        if shape not in self._models:
            quote = quotes.explain(bill, register=self._register)
            self._models[shape] = (quote.as_json(), quote.jurisdiction.decimals)
        model, decimals = self._models[shape]
        lines = [
            words
            | {
                "start": line.period.start.isoformat(),
                "end": line.period.last.isoformat(),
                "quantity": f"{line.quantity:f}",
                "rate": f"{line.rate:f}",
                "amount": money.to_text(line.amount, decimals=decimals),
            }
            for words, line in zip(model["lines"], bill.lines, strict=True)
        ]
        sums = {"net": bill.total, "tax": 0, "total": bill.total}
        for line in bill.lines:
            if self._register.charges[line.charge].role == Charge.Role.TAX:
                sums["net"] -= line.amount
                sums["tax"] += line.amount
        amounts = {name: money.to_text(each, decimals=decimals) for name, each in sums.items()}
        return model | amounts | {"lines": lines}
