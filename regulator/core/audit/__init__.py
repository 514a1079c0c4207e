"""The audit trail, and tables as they stood in the past. Uses the models."""
