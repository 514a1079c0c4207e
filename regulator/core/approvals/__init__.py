"""What one person may not do alone: it is proposed, and done when a second person approves it.

Uses the audit trail. Each app registers its own actions, in modules that its `register_hooks`
imports.
"""

from regulator.core.approvals.actions import Action, label_of, register, subject_of
from regulator.core.approvals.deciding import (
    approve,
    awaiting,
    may_decide,
    reject,
    shown_to,
    withdraw,
)

__all__ = [
    "Action", "approve", "awaiting", "label_of", "may_decide", "register", "reject", "shown_to",
    "subject_of", "withdraw",
]  # fmt: skip
