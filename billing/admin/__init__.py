from billing.admin import bills, charges, discounts, instalments, payments

__all__ = ["bills", "charges", "discounts", "instalments", "payments"]
