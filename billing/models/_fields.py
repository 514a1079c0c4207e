from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from regulator.core.db.fields import ExactField

LEVEL_DIGITS = 9


def level(label: Any) -> ExactField:
    """A figure that may be unknown, and is small enough for any bill to fit in 64 bits."""
    bounds = [MinValueValidator(0), MaxValueValidator(10**LEVEL_DIGITS - 1)]
    return ExactField(label, null=True, blank=True, validators=bounds)


def name_index(name: str) -> models.Index:
    """For searching by the start of a name."""
    return models.Index(fields=["name"], name=name, opclasses=["varchar_pattern_ops"])
