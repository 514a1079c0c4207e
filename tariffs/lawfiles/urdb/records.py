"""One tariff of the database, with its fields checked."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Any

import pydantic
from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, Field

from regulator.core.errors import Refused
from regulator.core.files.problems import shown
from tariffs.lawfiles.urdb import vocabulary

_DAY_SECONDS = 86_400
_EPOCH = date(1970, 1, 1)

Number = Annotated[Decimal, Field(max_digits=30, allow_inf_nan=False)]
Amount = Annotated[Number, Field(ge=0)]
Stamp = Annotated[int, Field(gt=-5 * 10**9, lt=3 * 10**10)]
Index = Annotated[int, Field(ge=0)]
Monthly = Field(min_length=12, max_length=12)
Schedule = Annotated[list[Annotated[list[Index], Field(min_length=24, max_length=24)]], Monthly]


class Block(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)

    rate: Number | None = None
    adj: Number | None = None
    max: Number | None = None
    sell: Number | None = None
    unit: str = ""


Structure = list[list[Block]]


class Record(BaseModel):
    """Its fields bear the database's names, in both their older and newer forms."""

    model_config = ConfigDict(extra="allow", defer_build=True, coerce_numbers_to_str=True)

    label: str = Field(pattern=r"^[A-Za-z0-9_-]{1,50}$")
    utility: str = ""
    name: str = ""
    startdate: Stamp | None = None
    enddate: Stamp | None = None

    energyratestructure: Structure = []
    energyweekdayschedule: Schedule | None = None
    energyweekendschedule: Schedule | None = None
    fueladjustmentsmonthly: Annotated[list[Number], Monthly] | None = None
    usenetmetering: bool = False
    dgrules: str = ""

    demandratestructure: Structure = []
    demandweekdayschedule: Schedule | None = None
    demandweekendschedule: Schedule | None = None
    flatdemandstructure: Structure = []
    flatdemandmonths: Annotated[list[Index], Monthly] | None = None
    demandrateunit: str = "kW"
    flatdemandunit: str = "kW"
    demandunits: str = "kW"
    demandwindow: Amount = Decimal(0)
    demandratchetpercentage: list[Amount] = []
    lookbackpercent: Amount = Decimal(0)
    lookbackrange: Annotated[int, Field(ge=0, le=120)] = 0
    lookbackmonths: list[bool] = []

    fixedmonthlycharge: Number | None = None
    fixedchargefirstmeter: Number | None = None
    fixedchargeunits: str = ""
    minmonthlycharge: Amount | None = None
    mincharge: Amount | None = None
    minchargeunits: str = ""

    @property
    def others(self) -> list[str]:
        """The fields beyond these that hold something, and do not merely describe the tariff."""
        described = vocabulary.data()["descriptive"]
        return [k for k, v in (self.model_extra or {}).items() if v and k not in described]


def read(item: Any) -> Record:
    """Raises Refused, naming the first faulty field."""
    if not isinstance(item, dict):
        raise Refused(_("This must be a mapping of keys to values."))
    try:
        return Record.model_validate({key: v for key, v in item.items() if v not in (None, [], "")})
    except pydantic.ValidationError as error:
        place = " › ".join(shown(str(step)) for step in error.errors()[0]["loc"])
        cause = _("The field %(field)s is missing or malformed.")
        raise Refused(cause % {"field": place}) from error


def day_of(stamp: int) -> date:
    """The database stores a day as its midnight in whichever zone it was typed."""
    return _EPOCH + timedelta((stamp + _DAY_SECONDS // 2) // _DAY_SECONDS)
