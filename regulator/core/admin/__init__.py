from regulator.core.admin import (
    jobs,
    jurisdictions,
    offices,
    proposals,
    site_search,
    tokens,
    trail,
    users,
)

__all__ = [
    "jobs",
    "jurisdictions",
    "offices",
    "proposals",
    "site_search",
    "tokens",
    "trail",
    "users",
]
