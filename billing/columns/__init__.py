"""Exact arithmetic, remarks and lookups on whole frames of rows. Uses nothing of billing's."""
