"""Asking and deciding, up to a grievance. Uses registrations and messages."""
