"""From what was given for a period to the figures that a reading stores."""

from collections.abc import Sequence

import polars as pl
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.columns.exact import EXACT, as_text, bounded, exact
from billing.columns.remarks import Remarks
from billing.metering import roll_overs
from billing.metering.flags import flagged
from billing.models import Reading
from billing.models._fields import LEVEL_DIGITS
from tariffs.engine.bands import Parts, summing_to_total
from tariffs.engine.plans import LONGEST_PERIOD_DAYS
from tariffs.engine.usage import POWER_FACTOR, QUANTITY, UNBANDED, is_band, is_level
from tariffs.engine.verdicts import Refusal
from tariffs.quotes.frames import measure_names
from tariffs.register.register import Register

INDICES = ("previous", "current", "multiplier")
# These keep a bill's amounts within 64 bits, and every sum and product here exact.
FLOW_DIGITS, MULTIPLIER_DIGITS = 12, 7
DECIMALS, INDEX_DECIMALS = 18, 9
# Without `digits`, a lower index is a roll-over only if that is a small part of the whole dial.
DIALS_PER_ROLL_OVER = 4
LONGEST_SERIAL = 40
# With them, most of the dial is still implausible at more than this many units a day.
_FASTEST_DIAL = 1000
# A single-rate meter is often read as `day`, and a heating circuit's has only `night`.
_WHOLE_METERS = ("day", "night", UNBANDED)
ONLY_A_PART = gettext_lazy(
    "One time band is not all the use. Give the quantity too, or the other bands, even if zero."
)


def checked(frame: pl.DataFrame, *, register: Register, remarks: Remarks) -> pl.DataFrame:
    """The sound rows, each with its total in `quantity` and its other measures in `measures`.

    Takes `row`, `jurisdiction_id`, `start`, `end`, and any of the measures, the indices,
    `digits`, `estimated`, `meter`, `method`, `flags` and `registers`.
    """
    texts = (QUANTITY, *INDICES, "registers")
    defaults = dict.fromkeys(texts, pl.lit(None, pl.String)) | {
        "digits": pl.lit(None, pl.Int64),
        "estimated": pl.lit(False),
        **dict.fromkeys(("flags", "meter", "method"), pl.lit("")),
    }
    frame = frame.with_columns(**{k: v for k, v in defaults.items() if k not in frame.columns})
    others = [name for name in measure_names(register) if name != QUANTITY and _has(frame, name)]
    frame = _with_sound_dates(frame, remarks)
    frame = remarks.refuse(
        frame,
        pl.col("meter").str.len_chars() > LONGEST_SERIAL,
        _("This is longer than %(limit)s characters."),
        column="meter",
        limit=pl.lit(LONGEST_SERIAL),
    )
    frame = _within_bounds(frame, others, remarks)
    if any(_has(frame, name) for name in INDICES):
        frame = _from_indices(frame, remarks)
    if frame.height and (bands := list(filter(is_band, others))):
        frame = _from_bands(frame, bands, register, remarks)
    frame = remarks.refuse(
        frame,
        pl.col(QUANTITY).is_null(),
        _("Give the quantity, its time bands, or the previous and current indices."),
        column=QUANTITY,
    )
    frame = bounded(frame, QUANTITY, remarks, digits=FLOW_DIGITS, decimals=DECIMALS)
    return frame.with_columns(pl.col("estimated").fill_null(False), measures=_as_json(others))


def is_only_a_part(bands: Sequence[str]) -> bool:
    """Whether these cannot be taken for all the use."""
    return len(bands) == 1 and bands[0] not in _WHOLE_METERS


def band_parts(register: Register, jurisdiction_id: int) -> Parts:
    return {
        band.code: tuple(band.parts.split())
        for band in register.bands
        if band.jurisdiction_id == jurisdiction_id and band.parts
    }


def _has(frame: pl.DataFrame, column: str) -> bool:
    return column in frame.columns and frame[column].null_count() < frame.height


def _with_sound_dates(frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    days = (pl.col("end") - pl.col("start")).dt.total_days() + 1
    frame = remarks.refuse(frame, days < 1, _("The last day is before the first."), column="end")
    return remarks.refuse(
        frame,
        days > LONGEST_PERIOD_DAYS,
        _("A reading cannot cover more than %(limit)s days."),
        column="end",
        limit=pl.lit(LONGEST_PERIOD_DAYS),
    )


def _within_bounds(frame: pl.DataFrame, others: Sequence[str], remarks: Remarks) -> pl.DataFrame:
    for name in (QUANTITY, *others):
        digits = LEVEL_DIGITS if is_level(name) else FLOW_DIGITS
        frame = bounded(frame, name, remarks, digits=digits, decimals=DECIMALS)
    for name in INDICES:
        digits = MULTIPLIER_DIGITS if name == "multiplier" else FLOW_DIGITS
        frame = bounded(frame, name, remarks, digits=digits, decimals=INDEX_DECIMALS)
    if POWER_FACTOR in others:
        text = _("A power factor is at most 1.")
        frame = remarks.refuse(frame, exact(POWER_FACTOR) > 1, text, column=POWER_FACTOR)
    return frame


def _from_indices(frame: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    previous, current, digits = exact("previous"), exact("current"), pl.col("digits")
    multiplier = exact("multiplier").fill_null(1)
    length = digits.fill_null(pl.col("previous").str.extract(r"^(\d+)").str.len_bytes())
    dial = pl.lit(10, pl.Int64).pow(length.clip(1, FLOW_DIGITS)).cast(EXACT)
    days = (pl.col("end") - pl.col("start")).dt.total_days() + 1
    rolled = current < previous
    turned = pl.when(rolled).then(dial - previous + current).otherwise(current - previous)
    both = _("Give both the previous and the current index.")
    for column, when, text in [
        ("previous", previous.is_null() & current.is_not_null(), both),
        ("current", current.is_null() & previous.is_not_null(), both),
        (
            "multiplier",
            current.is_null() & (multiplier != 1),
            _("A multiplier applies to indices only. Give the quantity already multiplied."),
        ),
        ("multiplier", multiplier == 0, _("A multiplier cannot be zero.")),
        (
            "digits",
            ~digits.is_between(1, FLOW_DIGITS)
            | digits.is_not_null() & (pl.max_horizontal(previous, current) >= dial),
            _("The indices do not fit on a meter with this many digits."),
        ),
        (
            "current",
            rolled & digits.is_null() & (turned * DIALS_PER_ROLL_OVER > dial),
            _(
                "The current index is below the previous one. If the meter rolled over, give "
                "its number of digits in the column “digits”."
            ),
        ),
    ]:
        frame = remarks.refuse(frame, when, text, column=column)
    used = as_text(turned * multiplier)
    frame = remarks.refuse(
        frame,
        pl.col(QUANTITY) != used,
        _("The indices give %(total)s."),
        column=QUANTITY,
        total=used,
    )
    frame = remarks.refuse(
        frame.with_columns(is_stated=pl.col(QUANTITY).is_not_null()),
        rolled & ~pl.col("is_stated") & (turned * 2 > dial) & (turned > _FASTEST_DIAL * days),
        roll_overs.doubt(),
        column="current",
        total=used,
    )
    text = _("The meter is taken to have rolled over, which gives %(total)s.")
    frame = flagged(frame, Reading.Flag.ROLL_OVER, rolled, text, remarks, total=used)
    frame = frame.with_columns(pl.col(QUANTITY).fill_null(used))
    return bounded(frame, QUANTITY, remarks, digits=FLOW_DIGITS, decimals=DECIMALS)


def _from_bands(
    frame: pl.DataFrame, bands: Sequence[str], register: Register, remarks: Remarks
) -> pl.DataFrame:
    marks = {f"has {band}": pl.col(band).is_not_null() for band in bands}
    groups = frame.with_columns(**marks).partition_by("jurisdiction_id", *marks, as_dict=True)
    return pl.concat(
        _totalled(
            group.drop(*marks),
            [band for band, present in zip(bands, has, strict=True) if present],
            band_parts(register, jurisdiction_id),
            remarks,
        )
        for (jurisdiction_id, *has), group in groups.items()
    )


def _totalled(
    frame: pl.DataFrame, given: Sequence[str], parts: Parts, remarks: Remarks
) -> pl.DataFrame:
    """For rows that all give the same bands."""
    if not given:
        return frame
    try:
        disjoint = summing_to_total(given, parts)
    except Refusal:
        text = _("These time bands share hours, so they do not add up to a total.")
        return remarks.refuse(frame, pl.col("row").is_not_null(), text, column=given[0])
    if is_only_a_part(given):
        is_all = pl.col(QUANTITY).is_null()
        frame = remarks.refuse(frame, is_all, str(ONLY_A_PART), column=given[0])
    sums = {band: parts[band] for band in given if set(parts.get(band, [""])) <= set(given)}
    for column, addends in (sums | {QUANTITY: disjoint}).items():
        total = pl.sum_horizontal(map(exact, addends))
        # A single band may be just one part of the total.
        agrees = total == exact(column) if len(addends) > 1 else total <= exact(column)
        frame = remarks.refuse(
            frame,
            ~agrees,
            _("The time bands (%(bands)s) add up to %(total)s."),
            column=column,
            bands=pl.lit(" + ".join(addends)),
            total=as_text(total),
        )
    total = pl.sum_horizontal(map(exact, disjoint))
    return frame.with_columns(pl.col(QUANTITY).fill_null(as_text(total)))


def _as_json(names: Sequence[str]) -> pl.Expr:
    if not names:
        return pl.lit(None, pl.String)
    pairs = [f'"{name}": "' + pl.col(name) + '"' for name in sorted(names)]
    joined = pl.concat_str(pairs, separator=", ", ignore_nulls=True)
    return pl.when(joined != "").then("{" + joined + "}")
