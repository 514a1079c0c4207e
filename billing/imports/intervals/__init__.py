"""From a meter's intervals to readings: band totals, maximum demand and power factor."""
