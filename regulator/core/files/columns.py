"""What a caller says about the columns of a file that it reads or writes."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum

from django_stubs_ext import StrOrPromise


class Kind(StrEnum):
    IDENTIFIER = "identifier"
    TEXT = "text"
    CODE = "code"
    DECIMAL = "decimal"
    INTEGER = "integer"
    DATE = "date"
    DATETIME = "datetime"
    TIME = "time"
    YES_NO = "yes-no"


NUMBERS = (Kind.DECIMAL, Kind.INTEGER)
DATES = (Kind.DATE, Kind.DATETIME)


class Dimension(StrEnum):
    """What a number measures, and so which units it may be written in."""

    FLOW = "flow"  # energy, or a volume
    REACTIVE = "reactive"
    POWER = "power"
    MONEY = "money"


_INDICES = ("previous", "current", "index")
_DIMENSIONS = {
    **dict.fromkeys(
        ("quantity", "day", "night", "peak", "full", "off_peak", "exported", *_INDICES),
        Dimension.FLOW,
    ),
    "kvarh": Dimension.REACTIVE,
    **dict.fromkeys(
        ("demand", "earlier_demand", "capacity", "exempt_capacity", "inverter_kw", "load_kw"),
        Dimension.POWER,
    ),
    **dict.fromkeys(("amount", "debit", "billed"), Dimension.MONEY),
}


@dataclass(frozen=True)
class Column:
    """A required column must be in the header, and filled in every row unless `blank`.

    `label` is the heading to write, and is understood when read. `decimals` is how many a
    spreadsheet shows; without it, each number shows its own. A number's `dimension` follows from
    the usual names; `also_in` lists others that the caller will convert itself. `spellings` gives
    the code for each other name of a value, by its `keys.key`.
    """

    name: str
    kind: Kind = Kind.TEXT
    _: KW_ONLY
    required: bool = False
    blank: bool = False
    signed: bool = False
    aliases: Sequence[str] = ()
    label: StrOrPromise = ""
    decimals: int | None = None
    dimension: Dimension | None = None
    also_in: Sequence[Dimension] = ()
    spellings: Mapping[str, str] = field(default_factory=dict, compare=False)

    @property
    def measures(self) -> Dimension | None:
        if self.kind != Kind.DECIMAL:
            return None
        return self.dimension or _DIMENSIONS.get(self.name.partition(".")[0])

    @property
    def adds_up(self) -> bool:
        """Whether the sum of its rows means something."""
        return self.measures not in (None, Dimension.POWER) and self.name not in _INDICES

    def takes(self, dimension: Dimension) -> bool:
        return dimension == self.measures or dimension in self.also_in

    @property
    def heading(self) -> str:
        return str(self.label) or self.name


@dataclass(frozen=True)
class Family:
    """Every column whose heading starts with `prefix`, such as `param.`.

    A member that is among `names` takes its spelling from there. An empty prefix takes all the
    columns that nothing else does, or those of them whose heading fits `pattern`. Beside its
    members, a heading such as “Total” means the column that they are `summed_in`.
    """

    prefix: str
    kind: Kind = Kind.TEXT
    _: KW_ONLY
    signed: bool = False
    names: Sequence[str] = ()
    pattern: str = ""
    summed_in: str = ""
    dimension: Dimension | None = None
    also_in: Sequence[Dimension] = ()
