"""A finished study as tables, charts and a workbook, in the reader's language."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import IO, Any

from django.utils.translation import gettext as _

from billing.models import Study
from billing.studies.impacts import SUMS
from regulator.core import files, money
from regulator.core.display import charts, display
from regulator.core.display.charts import Series
from regulator.core.files import Column, Kind, Sheet
from tariffs.engine import Column as Exact
from tariffs.models import Unit
from tariffs.quotes import wording
from tariffs.register.register import Register

Row = dict[str, Any]
_AMOUNTS = ("before", "after", "change", "mean_change", "subsidy_before", "subsidy_after")


@dataclass(frozen=True)
class Results:
    """A row has the sums of `impacts`, a `label`, and its change in all and by the bill."""

    study: Study
    register: Register

    @property
    def categories(self) -> list[Row]:
        rows = self.study.result["categories"]
        return [_row(row, self._category(row["category"])) for row in rows]

    @property
    def total(self) -> Row:
        rows = self.study.result["categories"]
        return _row({name: sum(row[name] for row in rows) for name in SUMS}, _("Total"))

    @property
    def tenths(self) -> dict[str, list[Row]]:
        """By the name of the unit of consumption."""
        found: dict[str, list[Row]] = {}
        for row in self.study.result["tenths"]:
            span = "–".join(
                dict.fromkeys(display.number(row[end]) for end in ("lowest", "highest"))
            )
            unit = Unit.name_of(row["unit"])
            found.setdefault(unit, []).append(_row(row, display.left_to_right(span)))
        return found

    @property
    def left_out(self) -> list[tuple[int, str]]:
        """How many bills are in no figure, and why."""
        result = self.study.result
        sides = {
            "before": _("Refused under the law in force, for example: %(why)s"),
            "after": _("Refused under the draft, for example: %(why)s"),
        }
        found = [
            (
                each["bills"],
                sides[each["side"]]
                % {"why": wording.refusal_text(each["refusal"], register=self.register)},
            )
            for each in result["refused"]
        ]
        found.append((result["unreadable"], _("Rows of the file that could not be read.")))
        found.append((result["others"], _("In other categories than those studied.")))
        return [(count, why) for count, why in found if count]

    def summary_charts(self) -> Iterator[str]:
        currency = display.currency(self.study.jurisdiction)
        rows = self.categories
        yield charts.bar_chart(
            title=_("Revenue by category"),
            labels=[row["label"] for row in rows],
            series=self._both(*([row[side] for row in rows] for side in ("before", "after"))),
            unit=currency,
            horizontal=True,
        )
        yield charts.bar_chart(
            title=_("Winners and losers by category"),
            labels=[row["label"] for row in rows],
            series=_outcomes(rows),
            unit=_("bills"),
            horizontal=True,
        )
        for unit, rows in self.tenths.items():
            labels = [str(row["tenth"]) for row in rows]
            yield charts.bar_chart(
                title=_("Mean change of a bill, by tenth of consumption in %(unit)s")
                % {"unit": unit},
                labels=labels,
                series=[Series(_("Mean change"), [self._major(r["mean_change"]) for r in rows])],
                unit=currency,
            )
            yield charts.bar_chart(
                title=_("Winners and losers, by tenth of consumption in %(unit)s") % {"unit": unit},
                labels=labels,
                series=_outcomes(rows),
                unit=_("bills"),
            )

    def curve_charts(self) -> Iterator[str]:
        for curve in self.study.result["curves"]:
            category = self.register.categories.get(curve["category"])
            yield charts.line_chart(
                title=self._curve_title(curve),
                x=curve["uses"],
                series=self._both(curve["before"], curve["after"]),
                unit=display.currency(self.study.jurisdiction),
                x_unit=category.get_unit_display() if category else "",
            )

    def write_xlsx(self, stream: IO[bytes]) -> None:
        study = self.study
        amount = partial(Column, kind=Kind.DECIMAL, decimals=study.jurisdiction.decimals)
        figures = [
            amount("before", label=_("Revenue in force")),
            amount("after", label=_("Revenue under the draft")),
            amount("change", label=_("Change")),
            amount("mean_change", label=_("Mean change")),
            amount("subsidy_before", label=_("Subsidy in force")),
            amount("subsidy_after", label=_("Subsidy under the draft")),
            Column("bills", Kind.INTEGER, label=_("Bills")),
            Column("winners", Kind.INTEGER, label=_("Pay less")),
            Column("losers", Kind.INTEGER, label=_("Pay more")),
            Column("unchanged", Kind.INTEGER, label=_("Pay the same")),
        ]
        tenths = [
            Column("tenth", Kind.INTEGER, label=_("Tenth")),
            *figures,
            Column("lowest", Kind.INTEGER, label=_("Lowest use in a month")),
            Column("highest", Kind.INTEGER, label=_("Highest use in a month")),
        ]
        curve = [
            Column("use", Kind.INTEGER, label=_("Use in a month")),
            amount("before", label=_("Law in force")),
            amount("after", label=_("Draft")),
        ]
        sheets = [
            Sheet(
                _("By category"),
                [Column("label", label=_("Category")), *figures],
                map(self._in_major, [*self.categories, self.total]),
                _chart("column", _("Revenue by category"), (1, 2), at=len(figures) + 2, less=1),
            ),
            *(
                Sheet(
                    _("Tenths in %(unit)s") % {"unit": unit},
                    tenths,
                    map(self._in_major, rows),
                    _chart("column", _("Mean change"), (4,), at=len(tenths) + 1),
                )
                for unit, rows in self.tenths.items()
            ),
            *(
                Sheet(
                    _("Curve %(number)s") % {"number": number},
                    curve,
                    zip(
                        each["uses"],
                        *(map(self._major, each[side]) for side in ("before", "after")),
                        strict=True,
                    ),
                    _chart(
                        "line",
                        f"{self._curve_title(each)}. {_('Riders are left out.')}",
                        (1, 2),
                        at=len(curve) + 1,
                    ),
                )
                for number, each in enumerate(study.result["curves"], start=1)
            ),
            Sheet(
                str(study),
                [Column("what", label=str(study)), Column("value", label=" ")],
                self.facts(),
            ),
        ]
        files.write_xlsx(stream, sheets=sheets)

    def facts(self) -> list[tuple[str, str]]:
        study = self.study
        usage = study.file_name
        made_at = display.left_to_right(f"{study.created_at:%Y-%m-%d %H:%M %Z}")
        if study.first_date and study.last_date:
            days = {"first": display.day(study.first_date), "last": display.day(study.last_date)}
            usage = _("Stored readings that end from %(first)s to %(last)s") % days
        applied = (
            _("As if they had applied throughout")
            if study.ignores_dates
            else _("From their own first days")
        )
        drafts = [
            *study.versions_and_riders,
            *study.values.select_related("parameter"),
        ]
        return [
            (_("Drafts"), _(", ").join(map(str, drafts))),
            (_("Applied"), applied),
            (_("Usage"), usage),
            (_("Currency"), study.jurisdiction.currency),
            (
                _("Made by"),
                f"{study.created_by or ''} · {made_at}",
            ),
            *(
                (_("Left out: %(count)s") % {"count": display.number(n)}, why)
                for n, why in self.left_out
            ),
        ]

    def _both(self, before: Sequence[int | None], after: Sequence[int | None]) -> list[Series]:
        return [
            Series(_("Law in force"), [self._major(each) for each in before]),
            Series(_("Draft"), [self._major(each) for each in after]),
        ]

    def _major(self, minor: int | None) -> Decimal | None:
        decimals = self.study.jurisdiction.decimals
        return None if minor is None else money.to_decimal(minor, decimals=decimals)

    def _in_major(self, row: Row) -> Row:
        return row | {name: self._major(row[name]) for name in _AMOUNTS}

    def _category(self, code: str) -> str:
        return str(self.register.categories.get(code, code))

    def _curve_title(self, curve: Row) -> str:
        held = [str(self.register.entitlements.get(code, code)) for code in curve["entitlements"]]
        bands = [
            wording.measure_name(b, register=self.register) for side in curve["bands"] for b in side
        ]
        return " – ".join([self._category(curve["category"]), *held, *dict.fromkeys(bands)])


def _row(sums: Row, label: str) -> Row:
    change = sums["after"] - sums["before"]
    mean = Exact.of([Fraction(change, sums["bills"] or 1)]).rounded()
    return sums | {
        "label": label,
        "change": change,
        "percent": display.percent(Fraction(change, abs(sums["before"])), signed=True)
        if sums["before"]
        else "",
        "mean_change": int(mean.at(0)),
        "subsidy_change": sums["subsidy_after"] - sums["subsidy_before"],
        "unchanged": sums["bills"] - sums["winners"] - sums["losers"],
    }


def _outcomes(rows: Sequence[Row]) -> list[Series]:
    names = {"winners": _("Pay less"), "losers": _("Pay more"), "unchanged": _("Pay the same")}
    return [Series(name, [row[key] for row in rows]) for key, name in names.items()]


def _chart(kind: str, title: str, columns: Sequence[int], *, at: int, less: int = 0) -> Any:
    """Draws the columns against the first, over all but the last `less` rows."""

    def draw(workbook: Any, sheet: Any, rows: int) -> None:
        if rows <= less:
            return
        chart = workbook.add_chart({"type": kind})
        for column in columns:
            chart.add_series(
                {
                    "name": [sheet.name, 0, column],
                    "categories": [sheet.name, 1, 0, rows - less, 0],
                    "values": [sheet.name, 1, column, rows - less, column],
                }
            )
        # XlsxWriter would read a name such as Sheet!A1 as a reference.
        chart.set_title({"name": title.replace("!", "\N{FULLWIDTH EXCLAMATION MARK}")})
        chart.set_size({"width": 720, "height": 400})
        sheet.insert_chart(1, at, chart)

    return draw
