"""Made-up customers and their history, so that every page has something to show."""
