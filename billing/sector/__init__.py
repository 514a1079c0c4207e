"""The sector at a glance, its open data, and price against cost. Uses the kept tallies."""
