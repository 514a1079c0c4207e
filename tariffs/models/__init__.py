from tariffs.models.base import Cited, Provenance, Publishable, Status
from tariffs.models.charges import Charge, ChargeClause, Tier
from tariffs.models.deadlines import Deadline
from tariffs.models.decrees import Amendment, Article, Decree, Note
from tariffs.models.definitions import DefinedFact, Unit
from tariffs.models.holidays import Holiday
from tariffs.models.interpretations import Interpretation
from tariffs.models.parameters import Parameter, ParameterValue
from tariffs.models.programmes import Clause, Condition, FactValue, Programme, Rulebook
from tariffs.models.revisions import Revision
from tariffs.models.riders import Rider
from tariffs.models.shipments import Shipment
from tariffs.models.versions import Example, Option, Season, Version, VersionPart, Window
from tariffs.models.vocabulary import Band, Category, Entitlement

__all__ = [
    "Amendment",
    "Article",
    "Band",
    "Category",
    "Charge",
    "ChargeClause",
    "Cited",
    "Clause",
    "Condition",
    "Deadline",
    "Decree",
    "DefinedFact",
    "Entitlement",
    "Example",
    "FactValue",
    "Holiday",
    "Interpretation",
    "Note",
    "Option",
    "Parameter",
    "ParameterValue",
    "Programme",
    "Provenance",
    "Publishable",
    "Revision",
    "Rider",
    "Rulebook",
    "Season",
    "Shipment",
    "Status",
    "Tier",
    "Unit",
    "Version",
    "VersionPart",
    "Window",
]
