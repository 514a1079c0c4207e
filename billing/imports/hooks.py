"""Lets the apps above this one react to imported people and accounts.

A hook is called as `hook(rows)` with a query of those added or changed, some tens of thousands at
a time, at the end of the import's transaction. A preview calls none.
"""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet

Hook = Callable[[QuerySet[Any]], object]


class Hooks(list[Hook]):
    def register(self, hook: Hook) -> Hook:
        self.append(hook)
        return hook


after_people = Hooks()
after_accounts = Hooks()
