"""One tariff of the database as the charges, seasons and hours of a version."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.files.problems import shown
from tariffs.engine.usage import DEMAND, EXPORTED
from tariffs.lawfiles.urdb import calendars, scales, vocabulary
from tariffs.lawfiles.urdb.calendars import Run
from tariffs.lawfiles.urdb.records import Record

Entry = dict[str, Any]
Day = tuple[list[int], list[int]]
_RATCHET_MONTHS = 11
_DEMAND_MINUTES = 30


class Terms:
    """What a record's version holds. Raises Refused for one that cannot be priced as it stands.

    `notes` has the code of each reading that the conversion needed, and `bands` the bands' names.
    """

    def __init__(self, record: Record) -> None:
        self._record = record
        self._cited = {
            "article": record.label.lower(),
            "provenance": "secondary",
            "source": vocabulary.data()["source"],
        }
        self.notes: set[str] = set()
        self.bands: dict[str, str] = {}
        self.seasons: dict[str, Entry] = {}
        self.windows: list[Entry] = []
        self.nets_export = record.usenetmetering or record.dgrules == "Net Metering"
        self._credits: list[Entry] = []
        self._mind_the_rest()
        self.charges = [*self._fixed(), *self._energy(), *self._fuel()]
        self.charges += [*self._flat_demand(), *self._timed_demand()]
        self.charges += [*self._credits, *self._minimum()]

    def _mind_the_rest(self) -> None:
        record, free_text = self._record, vocabulary.data()["free_text"]
        if unpriced := [shown(name) for name in record.others if name not in free_text]:
            cause = _("It has a term that cannot be priced here: %(fields)s.")
            raise Refused(cause % {"fields": ", ".join(unpriced)})
        if record.flatdemandstructure or record.demandratestructure:
            units = (record.flatdemandunit, record.demandrateunit, record.demandunits)
            if other := [unit for unit in units if unit.lower() != "kw"]:
                raise Refused(_("There is no unit “%(name)s”.") % {"name": shown(other[0])})
            self._note("demand-window", record.demandwindow not in (0, _DEMAND_MINUTES))
        self._note("free-text", bool(record.others))
        self._note("net-metering", self.nets_export)
        is_gross = record.dgrules in ("", "Net Billing Instantaneous")
        self._note("export-unpriced", not self.nets_export and not is_gross)

    def _fixed(self) -> Iterator[Entry]:
        record = self._record
        newer = (record.fixedchargefirstmeter, record.fixedchargeunits)
        if keys := _amount(record.fixedmonthlycharge, *newer, field="fixedchargeunits"):
            yield self._charge("fixed", kind="fixed", role="fixed", **keys)

    def _minimum(self) -> Iterator[Entry]:
        record = self._record
        newer = (record.mincharge, record.minchargeunits)
        if keys := _amount(record.minmonthlycharge, *newer, field="minchargeunits"):
            if keys.get("per") == "year":
                cause = _("It has a term that cannot be priced here: %(fields)s.")
                raise Refused(cause % {"fields": f"mincharge ({record.minchargeunits})"})
            yield self._charge("minimum", kind="minimum", role="minimum", **keys)

    def _energy(self) -> Iterator[Entry]:
        if not self._record.energyratestructure:
            raise Refused(_("It has no price for energy."))
        runs = self._timetable("energy")
        is_timed = any(len(_periods(run.terms)) > 1 for run in runs)
        for run in runs:
            found = {n: self._scale("energyratestructure", n) for n in _periods(run.terms)}
            is_shared = len({(scale.limits, scale.per) for scale in found.values()}) == 1
            for number, scale in found.items():
                keys = scale.keys | run.scope
                if scale.limits and len(found) > 1:
                    self._note("shared-limits" if is_shared else "own-limits", True)
                    keys |= {"limits_on_total": True} if is_shared else {}
                band = self._band("energy", number) if is_timed else ""
                keys |= {"measure": band} if band else {}
                yield self._charge("energy", number if band else None, **keys)
                self._sell(scale, run, number, band)
            if is_timed:
                self._hours(run, "energy")

    def _sell(self, scale: scales.Scale, run: Run[Day], number: int, band: str) -> None:
        if self.nets_export or not scale.sells:
            return
        self._note("export-unpriced", len(scale.sells) > 1)
        if len(scale.sells) == 1 and "export-unpriced" not in self.notes:
            (price,) = map(plain, scale.sells)
            keys = {"measure": f"{EXPORTED}.{band}" if band else EXPORTED, "price": price}
            keys |= {"kind": "per_unit", "role": "credit", **run.scope}
            self._credits.append(self._charge("export", number if band else None, **keys))
        else:
            self._credits.clear()

    def _fuel(self) -> Iterator[Entry]:
        prices = self._record.fueladjustmentsmonthly or []
        for run in self._runs(prices) if any(prices) else ():
            keys = {"price": plain(run.terms), **run.scope}
            # Not as energy, which would pass for a price for all use.
            yield self._charge("fuel", kind="per_unit", role="levy", **keys)

    def _flat_demand(self) -> Iterator[Entry]:
        record = self._record
        if not record.flatdemandstructure:
            return
        for run in self._runs(record.flatdemandmonths or _missing("flatdemandmonths")):
            keys = self._scale("flatdemandstructure", run.terms).keys | run.scope | self._ratchet()
            yield self._charge("demand", role="demand", measure=DEMAND, **keys)

    def _timed_demand(self) -> Iterator[Entry]:
        for run in self._timetable("demand") if self._record.demandratestructure else ():
            for number in _periods(run.terms):
                keys = self._scale("demandratestructure", number).keys | run.scope | self._ratchet()
                measure = f"{DEMAND}.{self._band('demand', number)}"
                yield self._charge("demand", number, role="demand", measure=measure, **keys)
            self._hours(run, "demand")

    def _ratchet(self) -> Entry:
        record = self._record
        shares = set(record.demandratchetpercentage or [record.lookbackpercent])
        if not any(shares):
            return {}
        if len(shares) > 1 or max(shares) > 1 or not all(record.lookbackmonths):
            raise Refused(_("Its demand ratchet is not one share of demand for all the year."))
        self._note("ratchet", not record.lookbackrange)
        months = record.lookbackrange or _RATCHET_MONTHS
        return {"ratchet": {"share": shares.pop(), "months": months}}

    def _timetable(self, kind: str) -> list[Run[Day]]:
        fields = (f"{kind}weekdayschedule", f"{kind}weekendschedule")
        weekdays, weekends = (getattr(self._record, name) or _missing(name) for name in fields)
        return self._runs(list(zip(weekdays, weekends, strict=True)))

    def _runs(self, by_month: list[Any]) -> list[Run[Any]]:
        runs = calendars.runs(by_month)
        self.seasons |= {run.season["code"]: run.season for run in runs if run.season}
        return runs

    def _hours(self, run: Run[Day], kind: str) -> None:
        for number, span in calendars.hours(*run.terms):
            band = self._band(kind, number)
            band = f"{DEMAND}.{band}" if kind == "demand" else band
            self.windows.append({"band": band, **span, **run.scope, **self._cited})

    def _band(self, kind: str, number: int) -> str:
        code = f"{'d' if kind == 'demand' else 'p'}{number + 1}"
        self.bands[code] = vocabulary.name(f"{kind}_band", number=number + 1)
        return code

    def _scale(self, field: str, period: int) -> scales.Scale:
        scale = scales.of(getattr(self._record, field), period, field=field)
        self.notes |= scale.notes
        return scale

    def _charge(self, code: str, period: int | None = None, /, **keys: Any) -> Entry:
        name = vocabulary.name(code)
        if period is not None:
            name = vocabulary.name("in_band", charge=name, number=period + 1)
            code = f"{code}-{period + 1}"
        return {"code": code, "name": {"en": name}, **keys, **self._cited}

    def _note(self, code: str, applies: bool) -> None:
        self.notes |= {code} if applies else set()


def _periods(day: Day) -> list[int]:
    return sorted({*day[0], *day[1]})


def _amount(monthly: Decimal | None, newer: Decimal | None, unit: str, *, field: str) -> Entry:
    """From the newer pair of fields if it is there, and else from the older one."""
    if newer is None:
        return {"price": plain(monthly)} if monthly else {}
    if not newer:
        return {}
    per = vocabulary.data()["amounts_per"].get(unit) or _missing(field)
    return {"price": plain(newer)} | ({} if per == "month" else {"per": per})


def _missing(field: str) -> Any:
    raise Refused(_("The field %(field)s is missing or malformed.") % {"field": field})
