"""Form fields that read what people type just as the file reader reads a cell."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files import limits, sources
from regulator.core.files.text import westernise


def _parsed(parse: Callable[[object], Any], value: Any) -> Any:
    if value is None or (isinstance(value, str) and not westernise(value)):
        return None
    try:
        return parse(value)
    except Refused as error:
        raise ValidationError(str(error), code="invalid") from error


class DecimalField(forms.DecimalField):
    # A browser's number box drops Arabic digits and decimal commas before they reach us.
    widget = forms.TextInput(attrs={"inputmode": "decimal", "dir": "ltr", "autocomplete": "off"})

    def to_python(self, value: Any) -> Any:
        return _parsed(files.parse_decimal, value)

    def prepare_value(self, value: Any) -> Any:
        return f"{value:f}" if isinstance(value, Decimal) else value


class IntegerField(forms.IntegerField):
    widget = forms.TextInput(attrs={"inputmode": "numeric", "dir": "ltr", "autocomplete": "off"})

    def to_python(self, value: Any) -> int | None:
        return _parsed(files.parse_integer, value)


class DateField(forms.DateField):
    widget = forms.DateInput(format="%Y-%m-%d", attrs={"dir": "ltr"})

    def to_python(self, value: Any) -> date | None:
        return _parsed(files.parse_date, value)


def day_field(label: Any, **options: Any) -> DateField:
    return DateField(label=label, help_text=_("For example: 2022-05-31."), **options)


class MonthField(forms.DateField):
    """Gives the first day of the month."""

    widget = forms.DateInput(format="%Y-%m", attrs={"dir": "ltr", "placeholder": "2022-05"})

    def to_python(self, value: Any) -> date | None:
        return _parsed(files.parse_month, value)


class IdentifierField(forms.CharField):
    widget = forms.TextInput(attrs={"dir": "ltr", "spellcheck": "false"})

    def to_python(self, value: Any) -> str | None:
        return _parsed(files.parse_identifier, value) or self.empty_value


class TableFileField(forms.FileField):
    widget = forms.FileInput(
        attrs={"accept": ".csv,.tsv,.txt,.xlsx,.xls,.xlsb,.ods,.zip,.gz,.htm,.html"}
    )

    def validate(self, value: Any) -> None:
        super().validate(value)
        if value:
            _parsed(
                lambda _file: sources.check_size(value.size, limit=limits.MAX_UPLOAD_BYTES), value
            )


class ReadingOptionsForm(forms.Form):
    """The base of a form that uploads a table: asks what a file may leave in doubt."""

    decimal = forms.ChoiceField(
        label=_("Decimal mark"),
        required=False,
        choices=[
            ("", _("Decide from the file")),
            ("point", _("Point, as in 12.5")),
            ("comma", _("Comma, as in 12,5")),
        ],
    )
    date_order = forms.ChoiceField(
        label=_("Order of dates"),
        required=False,
        choices=[
            ("", _("Decide from the file")),
            ("dmy", _("Day first")),
            ("mdy", _("Month first")),
            ("ymd", _("Year first")),
        ],
    )

    @property
    def reading_options(self) -> dict[str, Any]:
        """The answers, as keywords for `read_table`."""
        return {key: self.cleaned_data.get(key) or None for key in ("decimal", "date_order")}


class ExplainedFileForm(ReadingOptionsForm):
    """For a file that is read at once, with no preview in which to correct its columns."""

    corrections = forms.CharField(
        label=_("Correct the columns"),
        required=False,
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 2}),
        help_text=_(
            "On each line, the file's heading, then “=”, then a heading that is understood."
        ),
    )
    left_out = forms.CharField(
        label=_("Leave this column out"),
        required=False,
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 2}),
        help_text=_("Its heading, or its letter if it has none. One on each line."),
    )

    def clean_corrections(self) -> str:
        if any("=" not in line for line in self._lines("corrections")):
            raise ValidationError(self.fields["corrections"].help_text, code="invalid")
        return self.cleaned_data["corrections"]

    @property
    def reading_options(self) -> dict[str, Any]:
        said = files.Meanings.from_options(
            columns=self._lines("corrections"), ignored=self._lines("left_out")
        )
        return super().reading_options | ({"meanings": dict(said.columns)} if said.columns else {})

    def _lines(self, name: str) -> list[str]:
        return [line for line in self.cleaned_data.get(name, "").splitlines() if line.strip()]
