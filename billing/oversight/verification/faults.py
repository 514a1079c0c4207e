from dataclasses import dataclass

import polars as pl
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

# Whoever can write to the database can also leave cells that nothing can read.
UNREADABLE = (
    ArithmeticError, AttributeError, LookupError, TypeError, ValueError, pl.exceptions.PolarsError,
)  # fmt: skip


class Harm(models.TextChoices):
    ALTERED = "altered", _("Altered")
    REMOVED = "removed", _("Removed")
    INSERTED = "inserted", _("Inserted")
    MISCOMPUTED = "miscomputed", _("Does not recompute")


@dataclass(frozen=True)
class Fault:
    """`name` is what staff know the row by."""

    harm: Harm
    record: type[models.Model]
    name: str
    detail: StrOrPromise = ""

    def __str__(self) -> str:
        text = f"{self.harm.label}: {self.record._meta.verbose_name} {self.name}"
        return f"{text}. {self.detail}" if self.detail else text

    def as_json(self) -> dict[str, str]:
        return {
            "finding": self.harm.value,
            "record": self.record._meta.label_lower,
            "name": self.name,
            "detail": str(self.detail),
        }


def span(first: object, last: object) -> str:
    return str(first) if first == last else f"{first}–{last}"
