"""The form in a preview with which a sender says what their columns and codes mean."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from billing import imports
from billing.admin.transfers import OptionsForm
from billing.imports import layouts, uploads
from billing.models import Import
from regulator.core import files
from regulator.core.files import labels, units
from regulator.core.files.headings import Headings
from regulator.core.files.meanings import IGNORED, UNDECIDED, spelt

_LEFT_OUT = "-"


class CorrectionForm(OptionsForm):
    """Its row is the upload. `columns` and `codes` are its fields as the page lays them out."""

    save_as = forms.CharField(
        label=_("Save as my layout, under this name"),
        required=False,
        max_length=100,
        help_text=_("Your later files with the same headings are then read in the same way."),
    )

    def __init__(self, *args: Any, row: Import, **kwargs: Any) -> None:
        self.kind = row.kind
        super().__init__(*args, row=row, **kwargs)
        self.more = [self[name] for name in self.fields if name != "save_as"]
        self.initial = {**row.options, **self.initial}
        self._importer = imports.KINDS[row.kind](actor=self.user, options=imports.Options())
        self._said = layouts.said_of(row)
        self.columns = [self._column(at, each) for at, each in enumerate(row.columns or ())]
        self.codes = self._codes()

    def preview_again(self) -> Import:
        meanings = self._meanings()
        options = replace(
            self.options,
            columns=dict(meanings.columns),
            codes={name: dict(codes) for name, codes in meanings.codes.items()},
        )
        again = self.cleaned_data["again"]
        upload = uploads.correct(self.row, actor=self.user, options=options, again=again)
        if (name := self.cleaned_data["save_as"]) and upload.state != Import.State.REFUSED:
            layouts.save(
                meanings,
                name=name,
                kind=self.kind,
                jurisdiction=self.cleaned_data.get("jurisdiction") or self.row.jurisdiction,
                actor=self.user,
                conventions=self.reading_options,
            )
        return upload

    def _column(self, at: int, column: dict[str, Any]) -> dict[str, Any]:
        names = self._importer.labels()
        names |= {n: labels.COLUMNS[n] for n in Headings(self._importer.understood()).aids}
        if column["meaning"] and column["meaning"] not in names:
            return column  # One of a family, such as the intervals of a day.
        said = {spelt(heading): meant for heading, meant in self._said.columns.items()}
        is_left_out = said.get(spelt(column["heading"])) == IGNORED
        choices = [("", _("Not recognised")), (_LEFT_OUT, _("Leave this column out"))]
        meaning = self._select(
            f"meaning_{at}",
            [*choices, *names.items()],
            initial=_LEFT_OUT if is_left_out else column["meaning"],
            label=column["heading"],
        )
        offered = dict.fromkeys(filter(None, [*self._units(), column["unit"]]))
        unit = offered and self._select(
            f"unit_{at}",
            [("", "–"), *((name, name) for name in offered)],
            initial=column["unit"],
            label=f"{column['heading']}: {_('Unit')}",
        )
        return column | {"meaning_field": meaning, "unit_field": unit}

    def _units(self) -> list[str]:
        declared = [each for each in self._importer.understood() if isinstance(each, files.Column)]
        currencies = {each.currency for each in self._importer.scope.jurisdictions.values()}
        return [
            name
            for dimension in files.Dimension
            if any(column.takes(dimension) for column in declared)
            for name in units.offered(dimension, currencies=currencies)
        ]

    def _codes(self) -> list[dict[str, Any]]:
        strange = (self.row.outcome or {}).get("codes", {})
        listed: list[dict[str, Any]] = []
        for column, ours in self._importer.coded().items():
            mapped = self._said.codes.get(column, {})
            for theirs in sorted({*strange.get(column, ()), *mapped}):
                field = self._select(
                    f"code_{len(listed)}",
                    [("", "–"), *ours.items()],
                    initial=mapped.get(theirs, ""),
                    label=theirs,
                )
                label = labels.COLUMNS[column]
                listed.append({"column": column, "label": label, "theirs": theirs, "field": field})
        return listed

    def _select(self, name: str, choices: list[Any], *, initial: str, label: str) -> Any:
        widget = forms.Select(attrs={"aria-label": label})
        self.fields[name] = forms.ChoiceField(
            label=label, choices=choices, initial=initial, required=False, widget=widget
        )
        return self[name]

    def _meanings(self) -> files.Meanings:
        def answer(field: Any) -> str:
            return self.cleaned_data[field.name] if isinstance(field, forms.BoundField) else ""

        columns = {}
        for each in self.columns:
            meaning, unit = answer(each.get("meaning_field")), answer(each.get("unit_field"))
            if meaning in ("", _LEFT_OUT):
                # Turning a column that was read to “not recognised” means to leave it out.
                is_dropped = meaning or (each["meaning"] and "meaning_field" in each)
                columns[each["heading"]] = IGNORED if is_dropped else UNDECIDED
            else:
                columns[each["heading"]] = f"{meaning}:{unit}" if unit else meaning
        codes: dict[str, dict[str, str]] = {}
        for each in self.codes:
            if ours := answer(each["field"]):
                codes.setdefault(each["column"], {})[each["theirs"]] = ours
        return files.Meanings(columns, codes)
