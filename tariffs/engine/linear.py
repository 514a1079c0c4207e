"""A figure that is a number, or linear in named things: `120`, `8.2 NE + 1.7 NC`, `200 demand`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Self

_TERM = re.compile(
    r"\s*(?P<sign>[-+]?)\s*(?P<number>\d{1,24}(?:\.\d{1,24})?)?"
    r"(?:(?(number)(?:\s*\*\s*|\s+))(?P<name>[A-Za-z]\w*(?:\.[a-z]\w*)?))?\s*",
    re.ASCII,
)


@dataclass(frozen=True)
class Linear:
    """Each term is a coefficient and a name, or no name for a constant."""

    terms: tuple[tuple[Decimal, str], ...]

    @classmethod
    def parse(cls, text: str) -> Self:
        """Raises ValueError for anything but a sum of such terms."""
        terms: list[tuple[Decimal, str]] = []
        position = 0
        while position < len(text) or not terms:
            term = _TERM.match(text, position)
            if not term or not (term["number"] or term["name"]) or (terms and not term["sign"]):
                raise ValueError(text)
            terms.append((Decimal(term["sign"] + (term["number"] or "1")), term["name"] or ""))
            position = term.end()
        return cls(tuple(terms))

    def __str__(self) -> str:
        parts = [
            ("- " if number < 0 else "+ ")
            + (name if name and abs(number) == 1 else f"{number.copy_abs():f} {name}".strip())
            for number, name in self.terms
        ]
        text = " ".join(parts)
        return text[2:] if text[0] == "+" else f"-{text[2:]}"

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(name for _, name in self.terms if name)

    def evaluate(self, value_of: Callable[[str], Fraction]) -> Fraction:
        return sum(
            (Fraction(number) * (value_of(name) if name else 1) for number, name in self.terms),
            Fraction(0),
        )
