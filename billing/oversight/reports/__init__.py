"""The reports, their formats, and the evidence pack."""
