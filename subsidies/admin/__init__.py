from subsidies.admin import applications, base, grievances, notices, panels, registrations

__all__ = ["applications", "base", "grievances", "notices", "panels", "registrations"]
