from subsidies.admin import applications, base, desk, grievances, notices, panels, registrations

__all__ = ["applications", "base", "desk", "grievances", "notices", "panels", "registrations"]
