"""Proving that the records are as the audit trail says. docs/auditor.md gives the limits."""

from billing.oversight.verification.signing import sign_daily
from billing.oversight.verification.verifying import Verification, noted_head, verify_job

__all__ = ["Verification", "noted_head", "sign_daily", "verify_job"]
