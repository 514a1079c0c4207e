"""What a draft would do to real usage. Uses the inputs of runs."""
