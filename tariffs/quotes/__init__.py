"""Usage in, worded bill out. Uses the register, conditions and the engine."""
