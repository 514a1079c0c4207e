from billing.models._doubted import Doubted
from billing.models.accounts import Account, Holding, PastStanding, Standing
from billing.models.adjustments import Adjustment, Controls
from billing.models.bills import Basis, Bill, BillQuerySet, Counter
from billing.models.cases import Case, CaseNote, CasePart, CaseRefund, Sample, SampledBill
from billing.models.costs import CostTarget, SupplyCost
from billing.models.discounts import Discount
from billing.models.facts import AccountFact, PersonFact
from billing.models.feed import EntitlementChange, FeedReader
from billing.models.findings import Finding
from billing.models.follow_ups import FollowUp
from billing.models.instalments import InstalmentFactors
from billing.models.interruptions import Interruption
from billing.models.intervals import KeptIntervals
from billing.models.ledger import Delivery, OneOffCharge, Payment, Recorded, Reversible
from billing.models.mappings import ColumnMapping, MappedCode, MappedColumn, MappedRegister
from billing.models.meters import Meter
from billing.models.payment_terms import PaymentTerms
from billing.models.people import Person
from billing.models.readings import Reading
from billing.models.rebilling import Doubt, Rebill, Survey
from billing.models.returns import Return, ReturnedBill
from billing.models.runs import Chunk, Run, RunItem
from billing.models.screening import DoubtfulBill, Release
from billing.models.settlements import LevyCost, Remittance, Settlement, Tally
from billing.models.studies import Study
from billing.models.supply_cuts import SupplyCut
from billing.models.uploads import Import

__all__ = [
    "Account",
    "AccountFact",
    "Adjustment",
    "Basis",
    "Bill",
    "BillQuerySet",
    "Case",
    "CaseNote",
    "CasePart",
    "CaseRefund",
    "Chunk",
    "ColumnMapping",
    "Controls",
    "CostTarget",
    "Counter",
    "Delivery",
    "Discount",
    "Doubt",
    "Doubted",
    "DoubtfulBill",
    "EntitlementChange",
    "FeedReader",
    "Finding",
    "FollowUp",
    "Holding",
    "Import",
    "InstalmentFactors",
    "Interruption",
    "KeptIntervals",
    "LevyCost",
    "MappedCode",
    "MappedColumn",
    "MappedRegister",
    "Meter",
    "OneOffCharge",
    "PastStanding",
    "Payment",
    "PaymentTerms",
    "Person",
    "PersonFact",
    "Reading",
    "Rebill",
    "Recorded",
    "Release",
    "Remittance",
    "Return",
    "ReturnedBill",
    "Reversible",
    "Run",
    "RunItem",
    "Sample",
    "SampledBill",
    "Settlement",
    "Standing",
    "Study",
    "SupplyCost",
    "SupplyCut",
    "Survey",
    "Tally",
]
