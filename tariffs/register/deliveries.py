"""Which published law a release delivered."""

from typing import Any

from tariffs.models import Publishable, Shipment


def label(table: Any, key: str) -> str:
    return f"{table._meta.model_name}/{key}"


def is_ours(item: Publishable) -> bool:
    """Whether a release published it, with no hand of staff's in it."""
    delivered = Shipment.objects.filter(label=label(item, item.key), is_draft=False)
    return item.is_published and not item.published_by_id and delivered.exists()


def corrects(item: Publishable, other: Publishable) -> bool:
    """Of one that takes days from the other: whether that is a release mending what it shipped."""
    return is_ours(item) and is_ours(other)
