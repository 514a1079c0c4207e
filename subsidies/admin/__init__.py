from subsidies.admin import (
    applications,
    base,
    desk,
    grievances,
    notices,
    panels,
    people,
    registrations,
)

__all__ = [
    "applications", "base", "desk", "grievances", "notices", "panels", "people", "registrations",
]  # fmt: skip
