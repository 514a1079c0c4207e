"""Lets the apps above this one react to new and changed people, accounts and readings.

A hook is called as `hook(rows)` with a query of them, and must be safe to call twice. For an
import, `follow_ups` calls it after the commit and outside any transaction. A preview calls none.
"""

from collections.abc import Callable
from typing import Any

from django.db.models import Model, QuerySet

Hook = Callable[[QuerySet[Any]], object]


class Hooks(list[Hook]):
    def register(self, hook: Hook) -> Hook:
        self.append(hook)
        return hook

    def announce(self, row: Model) -> None:
        """For a row that was saved by itself."""
        for hook in self:
            hook(type(row)._default_manager.filter(pk=row.pk))


after_people = Hooks()
after_accounts = Hooks()
after_readings = Hooks()
