"""Checking a distributor's bills against the law."""
