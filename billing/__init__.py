"""Accounts, readings, bills and money owed, and the auditor's view of them."""

from regulator.core import moved

moved.keep_old_names()
