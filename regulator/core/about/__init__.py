"""The public pages about the service itself: help, privacy, and confirming a document."""
