"""The civil registry's extract."""

from collections import defaultdict
from typing import Any

import polars as pl
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import hooks
from billing.columns import batches, phones
from billing.columns.remarks import Remarks
from billing.imports import records
from billing.imports.base import Importer
from billing.imports.facts import FactColumns
from billing.imports.scope import looked_up
from billing.models import Account, Person
from regulator.core.db import bulk
from regulator.core.files import Column, Kind
from tariffs.conditions import rulebooks
from tariffs.models.recorded import Of

_FIELDS = (
    "name", "phone", "email", "governorate", "family_number", "status", "head_of_family",
    "family_linked", "national_aid", "refugee_listed", "protected_customer", "wives", "hired_date",
    "household_income", "household_size",
)  # fmt: skip
_FACTS = records.Facts(Person, {name: name for name in _FIELDS})
_KEY = {"national_number": pl.String, "jurisdiction_id": pl.Int64}
_DAMAGED_NUMBER = r"^\D*$|\*|\.{3}|^\d+[.,]0+$|^\d{1,3}([,.\s]\d{3}){2,}$"
_CONTACTS = {
    "email": (
        r"^[^@\s,;<>]+@[^@\s,;<>]+\.[^@\s,;<>]+$",
        gettext_lazy("This is not an e-mail address."),
    ),
    "phone": (r"(\d.*){4}", gettext_lazy("This is not a phone number.")),
}


class People(Importer):
    kind = "people"
    title = gettext_lazy("Import people")
    model = Person
    key = "national_number"
    takes = ("jurisdiction",)
    hooks = hooks.after_people

    def __init__(self, **given: Any) -> None:
        super().__init__(**given)
        self._by_status = _statuses_of_one_jurisdiction()
        self._dated = FactColumns(Of.PERSON, self.register, self.remarks)
        self._suggested: set[int] = set()

    def columns(self) -> list[Column]:
        aliases = ("holder", "national no", "civil number", "person")
        own = [
            Column("national_number", Kind.IDENTIFIER, required=True, aliases=aliases),
            Column("jurisdiction", Kind.CODE, aliases=("country",)),
            *_FACTS.columns(
                kinds={
                    "phone": Kind.TEXT,
                    "family_number": Kind.IDENTIFIER,
                    "status": Kind.CODE,
                },
                aliases={"family_number": ("رقم دفتر العائلة", "livret de famille")},
            ),
        ]
        return self._dated.columns(own)

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        suggested = frame.select(looked_up("status", self._by_status)).to_series()
        self._suggested.update(suggested.drop_nulls().unique())
        return frame

    def load(self, frame: pl.DataFrame) -> None:
        frame = with_sound_numbers(frame, self.key, self.remarks)
        for column, (pattern, text) in _CONTACTS.items():
            malformed = ~pl.col(column).str.contains(pattern)
            frame = self.remarks.refuse(frame, malformed, str(text), column=column)
        frame = _FACTS.checked(frame, self.remarks)
        stored = find(frame[self.key], _FACTS.stored)
        frame = self._with_jurisdiction(frame, stored)
        frame = self._with_international_phones(frame)
        unknown = _("The law knows no civil status “%(name)s”.")
        frame = records.with_codes(frame, "status", self.remarks, warning=unknown)
        frame = self._dated.checked(frame)
        frame, repeats = records.once_each(frame, list(_KEY), self.remarks, column=self.key)
        frame = frame.join(stored, on=list(_KEY), how="left", suffix="_old", maintain_order="left")
        new = frame.filter(pl.col("id").is_null())
        changed = frame.filter(
            pl.col("id").is_not_null(), pl.any_horizontal(map(records.differs, _FIELDS))
        )
        bulk.insert(Person, new.select(*_KEY, *_FACTS.with_defaults()))
        batches.update(Person, changed.select("id", *records.updated(_FIELDS)))
        self.remarks.note_change(
            changed, _("Changes: %(fields)s."), fields=records.changes_to(Person, _FIELDS)
        )
        if self._dated:
            everyone = frame.drop("id").join(find(frame[self.key]), on=list(_KEY))
            dated = pl.concat([changed["id"], self._dated.store(everyone)])
            changed = frame.filter(pl.col("id").is_in(dated.implode()))
        self.changed_ids.append(changed["id"])
        unchanged = frame.height - new.height - changed.height + repeats
        self.counts.update(added=new.height, changed=changed.height, unchanged=unchanged)
        self.scope.reached.update(frame["jurisdiction_id"].unique())

    def _with_jurisdiction(self, frame: pl.DataFrame, stored: pl.DataFrame) -> pl.DataFrame:
        codes = {each.code.lower(): pk for pk, each in self.scope.jurisdictions.items()}
        named = looked_up("jurisdiction", codes)
        frame = self.remarks.refuse(
            frame,
            pl.col("jurisdiction").is_not_null() & named.is_null(),
            _("This import is only for these jurisdictions: %(codes)s."),
            column="jurisdiction",
            codes=pl.lit(", ".join(codes).upper()),
        )
        on_record = stored.filter(pl.col("jurisdiction_id").is_in(list(codes.values())))
        on_record = on_record.unique(self.key, keep="none").select(
            self.key, known="jurisdiction_id"
        )
        frame = frame.join(on_record, on=self.key, how="left", maintain_order="left")
        evidence = [
            named,
            _sole(set(codes.values())),
            looked_up("status", {k: v for k, v in self._by_status.items() if v in codes.values()}),
            pl.col("known"),
            _sole((self._suggested or self._with_accounts()) & set(codes.values())),
        ]
        frame = frame.with_columns(jurisdiction_id=pl.coalesce(evidence))
        frame = self.remarks.refuse(
            frame,
            pl.col("jurisdiction_id").is_null(),
            _("Nothing shows the jurisdiction. Add this column, or give --jurisdiction."),
            column="jurisdiction",
        )
        if len(codes) > 1:
            for pk in frame.filter(pl.col("jurisdiction").is_null())["jurisdiction_id"].unique():
                note = _("People with no jurisdiction given were found to belong to %(name)s.")
                if (note := note % {"name": self.scope.jurisdictions[pk]}) not in self.notes:
                    self.notes.append(note)
        return frame.drop("known", "jurisdiction")

    def _with_international_phones(self, frame: pl.DataFrame) -> pl.DataFrame:
        """One bad number must not hold up the facts of a whole registry."""
        phone = pl.lit(None, pl.String)
        for pk in frame["jurisdiction_id"].unique():
            code = self.scope.jurisdictions[pk].code
            here = phones.all_international(frame["phone"], jurisdiction_code=code)
            phone = pl.when(pl.col("jurisdiction_id") == pk).then(here).otherwise(phone)
        frame = frame.with_columns(typed="phone", phone=phone)
        self.remarks.warn(
            frame,
            pl.col("typed").is_not_null() & pl.col("phone").is_null(),
            _("“%(phone)s” is not one whole phone number, and was left out."),
            phone=pl.col("typed"),
        )
        return frame.drop("typed")

    def _with_accounts(self) -> set[int]:
        return {
            each.jurisdiction_id
            for each in self.scope.licensees
            if Account.objects.filter(licensee=each).exists()
        }


def with_sound_numbers(frame: pl.DataFrame, column: str, remarks: Remarks) -> pl.DataFrame:
    """A masked or reformatted number, or the word “Total”, would otherwise become a person."""
    frame = records.short_enough(frame, column, Person._meta.get_field("national_number"), remarks)
    text = _("This is not a national number, or it was masked or formatted as a quantity.")
    return remarks.refuse(frame, pl.col(column).str.contains(_DAMAGED_NUMBER), text, column=column)


def find(numbers: pl.Series, facts: dict[str, Any] | None = None) -> pl.DataFrame:
    people = Person.objects.filter(national_number__in=batches.among(numbers))
    return bulk.select(people, {"id": pl.Int64} | _KEY | (facts or {}))


def ensured(people: pl.DataFrame) -> pl.DataFrame:
    """The `id` for each national number and jurisdiction, adding a bare person if need be."""
    found = find(people["national_number"])
    missing = people.unique(maintain_order=True).join(found, on=list(_KEY), how="anti")
    if missing.is_empty():
        return found
    bare = missing.with_columns(pl.lit(None, t).alias(name) for name, t in _FACTS.stored.items())
    bulk.insert(Person, bare.select(*_KEY, *_FACTS.with_defaults()))
    return find(people["national_number"])


def _sole(ids: set[int]) -> pl.Expr:
    return pl.lit(min(ids) if len(ids) == 1 else None, pl.Int64)


def _statuses_of_one_jurisdiction() -> dict[str, int]:
    named = defaultdict(set)
    for value in rulebooks.current().values:
        if value.fact == "status":
            for spelling in (value.code, value.name_en, value.name_ar, value.name_fr):
                named[spelling.lower()].add(value.jurisdiction_id)
    return {status: min(ids) for status, ids in named.items() if len(ids) == 1}
