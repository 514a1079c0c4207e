from decimal import Decimal


def plain(number: Decimal) -> str:
    """The one spelling of a decimal: no exponent and no trailing zeros."""
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
