from functools import cached_property
from typing import Any

from django.core.paginator import Paginator

COUNT_AHEAD = 5_000


class CappedPaginator(Paginator[Any]):
    """Counts only so far past the page asked for: a national table takes seconds to count."""

    def __init__(self, rows: Any, per_page: int, *, page: int = 1) -> None:
        super().__init__(rows, per_page)
        self.cap = (page - 1) * per_page + COUNT_AHEAD

    @cached_property
    def count(self) -> int:
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self.cap].count()

    @property
    def is_capped(self) -> bool:
        return self.count == self.cap
