from billing.admin import (
    backdating,
    bills,
    charges,
    checks,
    discounts,
    home,
    instalments,
    payments,
    reports,
    runs,
    studies,
)

__all__ = [
    "backdating",
    "bills",
    "charges",
    "checks",
    "discounts",
    "home",
    "instalments",
    "payments",
    "reports",
    "runs",
    "studies",
]
