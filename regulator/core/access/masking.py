"""National numbers and contact details, for readers whose role does not need them."""

from typing import Any

_SHOWN = 3
_KEYS = frozenset({"national_number", "family_number"})
_OF_A_PERSON = _KEYS | {"phone", "email"}


def masked(number: str | None) -> str | None:
    """Enough to tell two rows apart, and never more than a third of the number."""
    if not number:
        return number
    hidden = len(number) - min(_SHOWN, len(number) // 3)
    return "*" * hidden + number[hidden:]


def masked_within(content: Any) -> Any:
    """An audit entry's `before` or `after`, with any such number masked."""
    if isinstance(content, dict):
        keys = _OF_A_PERSON if "national_number" in content else _KEYS
        return {
            key: masked(str(value)) if key in keys and value else masked_within(value)
            for key, value in content.items()
        }
    return [masked_within(each) for each in content] if isinstance(content, list) else content
