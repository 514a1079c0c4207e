"""Distributors' monthly returns, the cases that come of them, and audit samples.

Uses the imports' pipeline, and the checker and documents of oversight.
"""
