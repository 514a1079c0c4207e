from regulator.core.models.counters import RateCounter, Turn
from regulator.core.models.history import FormerRow, Remembered
from regulator.core.models.jobs import Job
from regulator.core.models.jurisdictions import Jurisdiction, Licensee
from regulator.core.models.offices import Office
from regulator.core.models.proposals import Proposal
from regulator.core.models.retention import ErasurePermit, Retention
from regulator.core.models.tokens import ApiToken, RecoveryCode
from regulator.core.models.trail import AuditEntry, FingerprintLot
from regulator.core.models.users import User

__all__ = [
    "ApiToken",
    "AuditEntry",
    "ErasurePermit",
    "FingerprintLot",
    "FormerRow",
    "Job",
    "Jurisdiction",
    "Licensee",
    "Office",
    "Proposal",
    "RateCounter",
    "RecoveryCode",
    "Remembered",
    "Retention",
    "Turn",
    "User",
]
