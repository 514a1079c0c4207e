"""Judging facts against the conditions in force. Uses the register."""
