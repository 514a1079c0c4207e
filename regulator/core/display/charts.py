"""Charts as inline SVG, each with its figures in a table for those who cannot see it.

Positions are percentages, so a chart fills any width while its text keeps its size.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import get_language_bidi
from django_stubs_ext import StrOrPromise

from regulator.core.display import display

Number = Decimal | int

_COLOURS = 6
_MOST_TICKS = 5
_MOST_LABELS = 12
_MOST_TABLE_ROWS = 60


@dataclass(frozen=True)
class Series:
    """One value for each label or x of the chart. None leaves a gap."""

    name: StrOrPromise
    values: Sequence[Number | None]


class _Axis:
    """Round ticks that cover the values and zero."""

    def __init__(self, values: Sequence[Number | None]) -> None:
        known = [Decimal(0), *(Decimal(value) for value in values if value is not None)]
        rough = (max(known) - min(known) or Decimal(1)) / _MOST_TICKS
        steps = (Decimal(digit).scaleb(rough.adjusted()) for digit in (1, 2, 5, 10))
        step = next(step for step in steps if step >= rough)
        first = floor(min(known) / step)
        last = max(ceil(max(known) / step), first + 1)
        self.ticks = [step * number for number in range(first, last + 1)]

    def share(self, value: Number) -> Decimal:
        return 100 * (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])

    def marks(self, *, downwards: bool = False) -> list[dict[str, Any]]:
        return [
            {
                "at": _percent(100 - self.share(tick) if downwards else self.share(tick)),
                "label": display.number(tick),
                "is_zero": tick == 0,
            }
            for tick in self.ticks
        ]


def bar_chart(
    *,
    title: StrOrPromise,
    labels: Sequence[StrOrPromise],
    series: Sequence[Series],
    unit: StrOrPromise = "",
    horizontal: bool = False,
) -> str:
    """Bars side by side for each label. Long labels read better when `horizontal`."""
    axis = _Axis([value for one in series for value in one.values])
    # Lying bars grow in the direction of reading; standing bars grow upwards.
    reverse = get_language_bidi() or not horizontal
    slot = Decimal(100) / max(len(labels), 1)
    thickness = slot * Decimal("0.7") / max(len(series), 1)
    groups = []
    for place, label in enumerate(labels):
        bars = []
        for number, one in enumerate(series):
            if (value := one.values[place]) is None:
                continue
            near, far = sorted([axis.share(0), axis.share(value)])
            bars.append(
                {
                    "colour": number % _COLOURS + 1,
                    "start": _percent(100 - far if reverse else near),
                    "length": _percent(far - near),
                    "across": _percent(slot * (place + Decimal("0.15")) + thickness * number),
                    "value": _written(value),
                }
            )
        groups.append({"label": label, "bars": bars})
    every = ceil(len(labels) / _MOST_LABELS) or 1
    drawing = {
        "groups": groups,
        "thickness": _percent(thickness),
        "y_marks": axis.marks(downwards=True),
        "x_marks": [
            {"at": _percent(slot * (place + Decimal("0.5"))), "label": label}
            for place, label in list(enumerate(labels))[::every]
        ],
    }
    template = "charts/rows.html" if horizontal else "charts/bars.html"
    return _figure(template, drawing, title=title, unit=unit, labels=labels, series=series)


def line_chart(
    *,
    title: StrOrPromise,
    x: Sequence[Number],
    series: Sequence[Series],
    unit: StrOrPromise = "",
    x_unit: StrOrPromise = "",
) -> str:
    """A line for each series over the numbers `x`, in rising order."""
    across, up = _Axis(x), _Axis([value for one in series for value in one.values])
    paths = []
    for number, one in enumerate(series):
        steps, move = [], "M"
        for position, value in zip(x, one.values, strict=True):
            if value is not None:
                steps.append(f"{move}{across.share(position):.2f} {100 - up.share(value):.2f}")
            move = "M" if value is None else "L"
        paths.append({"colour": number % _COLOURS + 1, "steps": "".join(steps)})
    drawing = {
        "paths": paths,
        "x_marks": across.marks(),
        "y_marks": up.marks(downwards=True),
        "x_unit": x_unit,
    }
    labels = [display.number(position) for position in x]
    return _figure(
        "charts/lines.html", drawing, title=title, unit=unit, labels=labels, series=series
    )


def _figure(
    template: str,
    drawing: dict[str, Any],
    *,
    labels: Sequence[Any],
    series: Sequence[Series],
    **words: Any,
) -> str:
    every = ceil(len(labels) / _MOST_TABLE_ROWS) if "paths" in drawing else 1
    rows = [
        {"label": label, "values": [_written(one.values[place]) for one in series]}
        for place, label in list(enumerate(labels))[:: every or 1]
    ]
    legend = [{"name": one.name, "colour": n % _COLOURS + 1} for n, one in enumerate(series)]
    widest = max(len(mark["label"]) for mark in drawing["y_marks"])
    context = {"rows": rows, "legend": legend, "has_wide_axis": widest > 5}
    return render_to_string(template, drawing | words | context)


def _written(value: Number | None) -> str:
    return "" if value is None else display.number(f"{Decimal(value):f}")


def _percent(share: Decimal) -> str:
    return f"{share:.2f}%"
