"""What a caller says about the columns of a file that it reads or writes."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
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


@dataclass(frozen=True)
class Column:
    """A required column must be in the header, and filled in every row unless `blank`.

    `label` is the heading to write, and is understood when read. `decimals` is how many a
    spreadsheet shows; without it, each number shows its own.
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

    @property
    def heading(self) -> str:
        return str(self.label) or self.name


@dataclass(frozen=True)
class Family:
    """Every column whose heading starts with `prefix`, such as `param.`.

    A member that is among `names` takes its spelling from there. An empty prefix takes all the
    columns that nothing else does.
    """

    prefix: str
    kind: Kind = Kind.TEXT
    _: KW_ONLY
    signed: bool = False
    names: Sequence[str] = ()
