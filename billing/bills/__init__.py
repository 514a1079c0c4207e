"""An issued bill: its amounts, snapshot and seal. Uses the models."""
