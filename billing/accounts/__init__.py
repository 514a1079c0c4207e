"""Who is supplied, and on what terms. Uses the models."""
