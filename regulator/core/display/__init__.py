"""One look for pages, charts and PDFs. Uses the models and access."""
