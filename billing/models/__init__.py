from billing.models.accounts import Account, Holding, PastStanding, Standing
from billing.models.bills import Basis, Bill, BillQuerySet, Counter
from billing.models.people import Person
from billing.models.readings import Reading
from billing.models.runs import Chunk, Run, RunItem

__all__ = [
    "Account",
    "Basis",
    "Bill",
    "BillQuerySet",
    "Chunk",
    "Counter",
    "Holding",
    "PastStanding",
    "Person",
    "Reading",
    "Run",
    "RunItem",
    "Standing",
]
