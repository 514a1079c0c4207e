from regulator.core.models.jurisdictions import Jurisdiction, Licensee
from regulator.core.models.trail import AuditEntry
from regulator.core.models.users import User

__all__ = ["AuditEntry", "Jurisdiction", "Licensee", "User"]
