"""What a process loads before it starts work."""
