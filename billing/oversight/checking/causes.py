"""The verdicts and causes, which returned bills store and so the models define."""

from billing.models.verdicts import LAWFUL_CAUSES, Cause, Verdict

__all__ = ["LAWFUL_CAUSES", "Cause", "Verdict"]
