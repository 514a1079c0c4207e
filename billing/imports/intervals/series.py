"""From an interval file in any layout to one exact value for each measure of each interval.

Nothing here needs an account or stores anything.
"""

from collections.abc import Sequence

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.exact import EXACT, bounded, exact
from billing.columns.remarks import Remarks
from billing.imports.base import Options
from billing.imports.intervals import clock, indices, layouts, stamps, wide
from billing.metering import figures
from billing.models import ColumnMapping
from regulator.core import files
from regulator.core.db import bulk
from regulator.core.errors import Unusable
from regulator.core.files import describing, labels, units
from regulator.core.files.text import fold
from tariffs.engine.usage import KVARH, QUANTITY, is_band, is_level
from tariffs.quotes.frames import measure_names
from tariffs.register.register import Register

_DECIMALS = 15
_CHOICES = {
    "stamps": (stamps.STARTS, stamps.ENDS),
    "values": (indices.CUMULATIVE, indices.SEPARATE),
}
_INDEX = "index"


class Series:
    """Open the file with `columns`, show it to `accept`, and give each batch's valid rows to
    `prepare`. `values` then takes all the prepared rows of some meters."""

    def __init__(self, *, register: Register, options: Options, remarks: Remarks) -> None:
        self._options, self._remarks = options, remarks
        self.flows = [name for name in measure_names(register) if not is_level(name)]
        self.notes: list[str] = []
        self.slots: wide.Slots | None = None
        self._mapping = ColumnMapping()
        self._sources: dict[str, str] = {}
        for name, choices in _CHOICES.items():
            if getattr(options, name) not in (None, *choices):
                raise Unusable(
                    _("%(option)s must be one of: %(choices)s.")
                    % {"option": f"--{name}", "choices": ", ".join(choices)}
                )

    def columns(self) -> list[files.Column | files.Family]:
        return [*layouts.ordinary(self.flows), *layouts.further(), wide.FAMILY]

    def accept(self, table: files.Table, *, needs_account: bool = False) -> None:
        """Raises MissingColumns if the table is no interval data."""
        if code := table.meanings.code:
            self._mapping = ColumnMapping.objects.get(code=code)
        declared = {each.name for each in self.columns() if isinstance(each, files.Column)}
        self.slots = wide.slots_of([name for name in table.columns if name not in declared])
        self._sources = layouts.ordinary_sources([n for n in table.columns if n in declared])
        uses = {QUANTITY, *filter(is_band, self.flows)}
        if (index := self._sources.pop(_INDEX, None)) and uses.isdisjoint(self._sources):
            self._sources[QUANTITY] = index
        has_unit = any(each["meaning"] == "power" and each["unit"] for each in table.described())
        if self._sources.pop("power", None) and has_unit and uses.isdisjoint(self._sources):
            self._sources[QUANTITY] = "power"
        if self.slots:
            self._sources = {n: text for n, text in self._sources.items() if n not in uses}
            self._sources |= {wide.TOTAL: QUANTITY} if QUANTITY in table.columns else {}
            self._sources |= {name: name for name in self.slots.starts}
        needs = [{"start", "end"}, *([] if self.slots else [uses])]
        needs += [{"account"}] if needs_account else []
        if any(names.isdisjoint(self._sources) for names in needs):
            lacking = _(
                "Interval data needs the columns %(names)s. For another layout give --mapping, "
                "and for a file of one meter --account."
            ) % {"names": ", ".join(map(labels.of_column, ("account", "start", QUANTITY)))}
            error = files.MissingColumns(" ".join([lacking, *table.notes]))
            describing.attach(error, table.described())
            raise error
        given = [name for name in self._sources if name in uses]
        if QUANTITY not in given and figures.is_only_a_part(given):
            refusal = Unusable(f"{labels.of_column(given[0])}: {figures.ONLY_A_PART}")
            describing.attach(refusal, table.described())
            raise refusal

    def heading_of(self, column: str) -> str:
        """The declared column in which one of the ordinary ones was read."""
        stand_in = {"start": "end"}.get(column, "")
        return self._sources.get(column) or self._sources.get(stand_in, column)

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        return layouts.in_ordinary_terms(frame, self._sources)

    def values(self, frame: pl.DataFrame, *, zone: str, keep: Sequence[str] = ()) -> pl.DataFrame:
        """`row`, `account_id`, `moment` (the start, in UTC), `minutes`, `meter`, `register`,
        `measure`, its exact `value` (null if missing), `estimated` and the columns to `keep`.

        `zone` is the local one. Rows with no `account_id` are taken for one meter's.
        """
        if "account_id" not in frame.columns:
            frame = frame.with_columns(account_id=pl.lit(0, pl.Int64))
        file_zone = self._mapping.time_zone or zone
        if self.slots and wide.TOTAL in self._sources:
            frame = wide.proved(frame, self.slots, self._remarks)
        if self.slots:
            frame = wide.lengthened(frame, self.slots, zone=file_zone)
        given = [name for name in self.flows if name in frame.columns]
        for name in given:
            frame = bounded(
                frame, name, self._remarks, digits=figures.FLOW_DIGITS, decimals=_DECIMALS
            )
        frame = self._with_measure(frame)
        if frame.is_empty():
            frame = frame.with_columns(moment=pl.lit(None, bulk.MOMENT), minutes=pl.lit(0))
        else:
            frame = self._placed(frame, given, zone=zone, file_zone=file_zone)
        kept = ["row", "account_id", "moment", "minutes", "meter", "estimated", *keep]
        return pl.concat(
            frame.select(
                *dict.fromkeys(kept),
                register=pl.col("register") if name == QUANTITY else pl.lit(None, pl.String),
                measure=pl.col("measure") if name == QUANTITY else pl.lit(name),
                value=self._energy(frame, name),
            )
            for name in given
        )

    def _placed(
        self, frame: pl.DataFrame, given: list[str], *, zone: str, file_zone: str
    ) -> pl.DataFrame:
        stamped = frame.with_columns(stamp=pl.coalesce("start", "end"))
        running = self._running(stamped, given)
        is_instant = bool(running) and frame["end"].null_count() in (0, frame.height)
        if running:
            self._note(_("The figures were taken for a running index, and their differences used."))
        if running == given and is_instant:
            # An index belongs to the moment at which it was read: a lone stamp, or an end.
            frame = frame.with_columns(
                start=pl.coalesce("end", "start"),
                start_offset=pl.coalesce("end_offset", "start_offset"),
                end=pl.lit(None, pl.Datetime("us")),
            )
            frame = stamps.with_closing_midnights(frame)
        elif running:
            raise Unusable(
                _("Only some columns hold a running index. Send those in a file of their own.")
            )
        else:
            frame, notes = stamps.settled(frame, zone=zone, given=self._options.stamps)
            for note in notes:
                self._note(note)
        minutes = self._options.minutes or self._mapping.minutes
        frame = clock.placed(frame, file_zone=file_zone, minutes=minutes, remarks=self._remarks)
        frame = clock.apart(frame, values=given, remarks=self._remarks)
        return indices.as_use(frame, given, self._remarks) if running else frame

    def _running(self, frame: pl.DataFrame, given: list[str]) -> list[str]:
        if said := self._options.values:
            return given if said == indices.CUMULATIVE else []
        if self._sources.get(QUANTITY) == _INDEX:
            return given
        running = [name for name in given if indices.are_cumulative(frame, name)]
        # A register that stands still, or nearly, fits either reading.
        never_falls = pl.all_horizontal(
            exact(name).sort_by("stamp").diff().over(clock.SERIES).min() >= 0 for name in given
        )
        return given if running and frame.select(never_falls.all()).item() else running

    def _energy(self, frame: pl.DataFrame, name: str) -> pl.Expr:
        value = exact(name).fill_null(0) if self._mapping.blank_is_zero else exact(name)
        if f"{name}.unit" not in frame.columns:
            return value
        from_power = (value * pl.col("minutes") / 60).round(figures.INDEX_DECIMALS)
        is_power = units.stated(frame, name) == "kW"
        return pl.when(is_power).then(from_power.cast(EXACT)).otherwise(value)

    def _with_measure(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Adds `measure`, what the row's quantity is of, and drops the registers passed over."""
        labelled = frame["register"].drop_nulls().unique()
        known = {fold(label): layouts.measure_of(label, self.flows) for label in labelled}
        if self._mapping.pk:
            known |= {fold(each.label): each.measure for each in self._mapping.registers.all()}
        meanings = pl.Series([known[fold(label)] for label in labelled], dtype=pl.String)
        register = pl.col("register")
        is_reactive = (units.stated(frame, QUANTITY) == "kvarh").fill_null(False)
        named = register.replace(labelled, meanings)
        measure = pl.when(register.is_null()).then(pl.lit(QUANTITY)).otherwise(named)
        frame = frame.with_columns(
            measure=pl.when(is_reactive & (measure == QUANTITY))
            .then(pl.lit(KVARH))
            .otherwise(measure),
            register=pl.coalesce(register, pl.when(is_reactive).then(pl.lit(KVARH))),
        )
        return self._remarks.refuse(
            frame.filter(pl.col("measure").ne_missing("")),
            ~pl.col("measure").is_in(self.flows).fill_null(False),
            _("No measure is known for this register. Add it to a column mapping."),
            column="register",
        )

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
