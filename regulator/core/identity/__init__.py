"""Who is asking: sign-in, sessions, tokens and rate limits. Uses the trail and the models."""
