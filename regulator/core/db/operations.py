"""A migration operation. Released migrations use it, so its behaviour cannot change."""

from collections.abc import Sequence
from typing import Any

from django.db.migrations import CreateModel
from django.db.migrations.operations.base import Operation


class CreateModels(Operation):
    """Creates tables that may refer to each other in any order.

    Run one by one, each operation would rebuild every related model's class, and a first
    `migrate` would spend most of its time on that.
    """

    def __init__(self, creations: Sequence[CreateModel]) -> None:
        self.creations = creations

    def state_forwards(self, app_label: str, state: Any) -> None:
        vars(state).pop("apps", None)
        for creation in self.creations:
            creation.state_forwards(app_label, state)

    def database_forwards(self, *arguments: Any) -> None:
        for creation in self.creations:
            creation.database_forwards(*arguments)

    def database_backwards(self, *arguments: Any) -> None:
        for creation in reversed(self.creations):
            creation.database_backwards(*arguments)

    def describe(self) -> str:
        return f"Create models {', '.join(creation.name for creation in self.creations)}"
