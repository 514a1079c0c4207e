"""The pages on which the regulator supervises its licensees."""

from billing.admin.supervision import cases, costs, feed, returns, samples, sector, settlement

__all__ = ["cases", "costs", "feed", "returns", "samples", "sector", "settlement"]
