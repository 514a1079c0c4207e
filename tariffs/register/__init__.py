"""Published law, in memory and sealed. Uses the models and the engine."""
