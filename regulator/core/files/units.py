"""Units and currencies in headings and cells. Each is a power of ten of the one that is stored."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import polars as pl
import yaml
from django.utils.translation import get_language_bidi

from regulator.core.files.columns import Dimension
from regulator.core.files.keys import listed, words

_LONGEST_IN_WORDS = 4


@dataclass(frozen=True)
class Unit:
    """`base` is the stored unit. For money it lists the currencies that the word may mean."""

    dimension: Dimension
    name: str
    base: str
    exponent: int = 0

    def agrees_with(self, other: "Unit") -> bool:
        shared = set(self.base.split()) & set(other.base.split())
        return bool(shared) and self.exponent == other.exponent


_ENERGY, _POWER, _REACTIVE = Dimension.FLOW, Dimension.POWER, Dimension.REACTIVE
_PHYSICAL = {
    Unit(_ENERGY, "Wh", "kWh", -3): "wh | watt hours | واط ساعة | وات ساعة | و.س",
    Unit(_ENERGY, "kWh", "kWh"): "kwh | kilowatt hours | kilowatt hour | kilowattheures"
    " | kilowattuur | ك.و.س | ك.و.ساعة | كيلوواط ساعة | كيلووات ساعة | كيلوواط ساعي",
    Unit(_ENERGY, "MWh", "kWh", 3): "mwh | megawatt hours | م.و.س | ميغاواط ساعة | ميجاواط ساعة"
    " | ميجاوات ساعة | ميغاوات ساعة",
    Unit(_ENERGY, "GWh", "kWh", 6): "gwh | ج.و.س | جيجاواط ساعة | غيغاواط ساعة",
    Unit(_ENERGY, "m³", "m3"): "m3 | cubic metres | cubic meters | م3 | متر مكعب",
    Unit(_ENERGY, "L", "m3", -3): "l | litres | liters | litre | liter | لتر",
    Unit(_ENERGY, "th", "thermie"): "thermies | thermie | th | ترمي",
    Unit(_ENERGY, "GJ", "GJ"): "gj",
    Unit(_ENERGY, "MJ", "GJ", -3): "mj",
    Unit(_ENERGY, "therm", "therm"): "therm | therms",
    Unit(_ENERGY, "gal", "gal"): "gal | gallon | gallons | جالون | غالون",
    Unit(_ENERGY, "kVAh", "kVAh"): "kvah",
    Unit(_POWER, "W", "kW", -3): "w | watt | watts | واط | وات",
    Unit(_POWER, "kW", "kW"): "kw | kwp | kwc | kilowatt | kilowatts | كيلوواط | كيلووات | ك.و",
    Unit(_POWER, "MW", "kW", 3): "mw | ميغاواط | ميجاواط | ميجاوات",
    Unit(_POWER, "VA", "kW", -3): "va",
    Unit(_POWER, "kVA", "kW"): "kva | ك.ف.أ",
    Unit(_POWER, "MVA", "kW", 3): "mva",
    Unit(_POWER, "kvar", "kW"): "kvar",
    Unit(_REACTIVE, "varh", "kvarh", -3): "varh",
    Unit(_REACTIVE, "kvarh", "kvarh"): "kvarh",
    Unit(_REACTIVE, "Mvarh", "kvarh", 3): "mvarh",
}


@cache
def _units() -> dict[str, Unit]:
    known = {_spelt(text): unit for unit, texts in _PHYSICAL.items() for text in listed(texts)}
    listing = Path(__file__).with_name("currencies.yaml").read_bytes()
    currencies = yaml.load(listing, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    for code, entry in currencies.items():
        for decimals, signs in {0: [code, *entry["signs"]], **entry["minor"]}.items():
            for sign in signs:
                earlier = known.get(_spelt(sign))
                codes = dict.fromkeys([*(earlier.base.split() if earlier else ()), code])
                known[_spelt(sign)] = Unit(Dimension.MONEY, sign, " ".join(codes), -decimals)
    return known


def _spelt(text: str) -> str:
    return "".join(words(text))


def named(text: str) -> Unit | None:
    return _units().get(_spelt(text))


def currency_named(text: str) -> Unit | None:
    """In a column of currencies, any three letters are a code."""
    code = text.strip().upper()
    is_code = re.fullmatch("[A-Z]{3}", code)
    return named(text) or (Unit(Dimension.MONEY, code, code) if is_code else None)


def within(found: tuple[str, ...]) -> list[tuple[tuple[str, ...], Unit]]:
    """Each unit among a heading's words, the longest first, with the words that are left."""
    return [
        (found[:at] + found[at + size :], unit)
        for size in range(_LONGEST_IN_WORDS, 0, -1)
        for at in range(len(found) - size, -1, -1)
        if (unit := _units().get(text := "".join(found[at : at + size])))
        # A lone letter elsewhere is an article or an initial.
        and (len(text) > 1 or not text.isalpha() or at + size == len(found))
    ]


def glued(key: str) -> list[tuple[str, Unit]]:
    """The same for a heading written as one word."""
    return [
        (key.removesuffix(text), unit)
        for text, unit in _units().items()
        if len(text) > 1 and key.endswith(text)
    ]


def offered(dimension: Dimension, *, currencies: Collection[str]) -> list[str]:
    """The name of one unit of each size, for a person to choose from."""
    if dimension != Dimension.MONEY:
        known = ("kWh", "m3", "thermie", "kW", "kvarh")
        return [u.name for u in _PHYSICAL if u.dimension == dimension and u.base in known]
    names: dict[tuple[str, int], list[str]] = defaultdict(list)
    for unit in _units().values():
        for code in set(unit.base.split()) & set(currencies):
            names[code, -unit.exponent].append(unit.name)

    def in_our_script(name: str) -> bool:
        return name.isascii() != get_language_bidi()

    return [
        max(found, key=in_our_script) if decimals else code
        for (code, decimals), found in sorted(names.items())
    ]


def shifted(numbers: pl.Expr, exponent: int) -> pl.Expr:
    """Plain decimal text times a power of ten, exactly."""
    if not exponent:
        return numbers
    parts = numbers.str.strip_prefix("-").str.split_exact(".", 1)
    size = abs(exponent)
    whole = "0" * size + parts.struct[0]
    fraction = parts.struct[1].fill_null("") + "0" * size
    if exponent > 0:
        whole, fraction = whole + fraction.str.head(size), fraction.str.slice(size)
    else:
        whole, fraction = whole.str.head(-size), whole.str.tail(size) + fraction
    sign = pl.when(numbers.str.starts_with("-")).then(pl.lit("-")).otherwise(pl.lit(""))
    text = sign + whole.str.strip_chars_start("0").str.zfill(1) + "." + fraction
    return text.str.strip_chars_end("0").str.strip_suffix(".")


def stated(frame: pl.DataFrame, column: str) -> pl.Expr:
    """The `base` of the unit that the file gave for each of a column's values, or null."""
    name = f"{column}.unit"
    return pl.col(name) if name in frame.columns else pl.lit(None, pl.String)


def contradicts(frame: pl.DataFrame, column: str, unit: pl.Expr) -> pl.Expr:
    """Where the file gave a unit or currency other than this one."""
    given = stated(frame, column).str.to_lowercase().str.split(" ")
    return ~given.list.contains(unit.str.to_lowercase()).fill_null(True) & unit.is_not_null()
