from billing.models._doubted import Doubted
from billing.models.accounts import Account, Holding, PastStanding, Standing
from billing.models.adjustments import Adjustment, Controls
from billing.models.bills import Basis, Bill, BillQuerySet, Counter
from billing.models.discounts import Discount
from billing.models.findings import Finding
from billing.models.instalments import InstalmentFactors
from billing.models.interruptions import Interruption
from billing.models.intervals import KeptIntervals
from billing.models.ledger import Delivery, OneOffCharge, Payment, Recorded, Reversible
from billing.models.mappings import ColumnMapping, MappedCode, MappedColumn, MappedRegister
from billing.models.meters import Meter
from billing.models.people import Person
from billing.models.readings import Reading
from billing.models.rebilling import Doubt, Rebill, Survey
from billing.models.runs import Chunk, Run, RunItem
from billing.models.studies import Study
from billing.models.supply_cuts import SupplyCut
from billing.models.uploads import Import

__all__ = [
    "Account",
    "Adjustment",
    "Basis",
    "Bill",
    "BillQuerySet",
    "Chunk",
    "ColumnMapping",
    "Controls",
    "Counter",
    "Delivery",
    "Discount",
    "Doubt",
    "Doubted",
    "Finding",
    "Holding",
    "Import",
    "InstalmentFactors",
    "Interruption",
    "KeptIntervals",
    "MappedCode",
    "MappedColumn",
    "MappedRegister",
    "Meter",
    "OneOffCharge",
    "PastStanding",
    "Payment",
    "Person",
    "Reading",
    "Rebill",
    "Recorded",
    "Reversible",
    "Run",
    "RunItem",
    "Standing",
    "Study",
    "SupplyCut",
    "Survey",
]
