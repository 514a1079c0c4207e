from billing.admin import (
    backdating,
    bills,
    charges,
    discounts,
    home,
    instalments,
    payments,
    runs,
    studies,
)

__all__ = [
    "backdating",
    "bills",
    "charges",
    "discounts",
    "home",
    "instalments",
    "payments",
    "runs",
    "studies",
]
