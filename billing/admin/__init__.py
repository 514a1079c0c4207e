from billing.admin import bills, charges, discounts, instalments, payments, runs

__all__ = ["bills", "charges", "discounts", "instalments", "payments", "runs"]
