"""Keeping a subsidy true, from its grant to its end. Uses assessment and messages."""
