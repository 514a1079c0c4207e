"""Form fields that show the register's codes and figures as words and numbers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import time
from itertools import chain
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.forms.models import ModelChoiceIterator
from django.utils.dates import MONTHS
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.text import Truncator

from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files.text import westernise
from regulator.core.models import Jurisdiction
from tariffs.drafting import figures
from tariffs.engine.usage import DEMAND, MEASURES, POWER_FACTOR, is_band
from tariffs.models import Article, Category, Note, Parameter, Unit
from tariffs.quotes import wording
from tariffs.register import register

Choices = list[tuple[str, Any]]


class CodesField(forms.MultipleChoiceField):
    """Tick boxes for a column that holds codes side by side."""

    widget = forms.CheckboxSelectMultiple

    def __init__(self, *, stored: str, separator: str = " ", **options: Any) -> None:
        super().__init__(**options)
        self.stored, self.separator = stored, separator

    def prepare_value(self, value: Any) -> list[str]:
        if isinstance(value, str):
            return value.split() if self.separator else list(value)
        return value

    def clean(self, value: Any) -> str:
        """Codes that were already there keep their order, and new ones follow."""
        ticked = super().clean(value)
        kept = [code for code in self.prepare_value(self.stored) if code in ticked]
        return self.separator.join(dict.fromkeys([*kept, *ticked]))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)


class _FigureInput(forms.TextInput):
    """Suggests the parameters, by name."""

    def __init__(self, parameters: Mapping[str, str]) -> None:
        super().__init__({"dir": "ltr", "autocomplete": "off", "class": "figure-input"})
        self.parameters = parameters

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        box = super().render(name, value, {**(attrs or {}), "list": f"{name}-list"}, renderer)
        options = format_html_join("", '<option value="{}">{}</option>', self.parameters.items())
        return format_html('{}<datalist id="{}-list">{}</datalist>', box, name, options)


class FigureField(forms.CharField):
    """A number, or a sum over the jurisdiction's parameters."""

    def __init__(self, *, parameters: Mapping[str, str], **options: Any) -> None:
        super().__init__(required=False, max_length=200, widget=_FigureInput(parameters), **options)
        self.parameters = parameters

    def to_python(self, value: Any) -> str:
        text = westernise(super().to_python(value) or "")
        try:
            return figures.read(text[:400], parameters=self.parameters) if text else ""
        except Refused as refusal:
            raise ValidationError(str(refusal), code="invalid") from refusal


class TimeField(forms.TimeField):
    widget = forms.TimeInput(
        format="%H:%M", attrs={"dir": "ltr", "placeholder": "23:00", "size": 8}
    )

    def to_python(self, value: Any) -> time | None:
        if isinstance(value, time) or not value:
            return value or None
        try:
            return files.parse_time(value).replace(second=0, microsecond=0)
        except Refused as refusal:
            raise ValidationError(str(refusal), code="invalid") from refusal


def offer(
    form: forms.ModelForm[Any], name: str, choices: Iterable[tuple[Any, Any]], **options: Any
) -> None:
    """Turn a typed field into a list. A stored value that the list lacks stays on offer."""
    if name not in form.fields:
        return
    typed, listed = form.fields[name], list(choices)
    many, empty = options.pop("many", False), options.pop("empty", "—")
    options = {"label": typed.label, "required": typed.required, "initial": typed.initial} | options
    stored = str(getattr(form.instance, name, "") or "")
    field: forms.ChoiceField = (
        forms.TypedChoiceField(**options) if not many else CodesField(stored=stored, **options)
    )
    if isinstance(field, forms.TypedChoiceField):
        field.coerce = form.instance._meta.get_field(name).to_python
    known = {"", *(str(code) for code, _label in listed)}
    codes = field.prepare_value(stored) if many else [stored]
    listed += [(code, code) for code in codes if code not in known]
    field.choices = listed if many or (field.required and field.initial) else [("", empty), *listed]
    if many and not listed:
        field.widget = forms.MultipleHiddenInput()
    form.fields[name] = field


def offer_months(form: forms.ModelForm[Any], *names: str) -> None:
    for name in names:
        offer(form, name, MONTHS.items())


def offer_categories(form: Any, name: str) -> None:
    """Tick boxes for a column that lists categories of the form's jurisdiction."""
    if name in form.fields:
        rows = form.jurisdiction.categories.all() if form.jurisdiction else []
        offer(form, name, named(rows), many=True, help_text=form.fields[name].help_text)


def named(rows: Iterable[Any]) -> Choices:
    """Rows that share a code share a choice."""
    names: dict[str, list[str]] = {}
    for row in rows:
        names.setdefault(row.code, []).append(row.name)
    return [(code, " / ".join(dict.fromkeys(each))) for code, each in names.items()]


def measures(jurisdiction: Jurisdiction) -> Choices:
    law = register.current()
    own = {band.code: band.name for band in law.bands if band.jurisdiction_id == jurisdiction.pk}
    codes = [code for code in dict.fromkeys([*MEASURES, *own]) if code != POWER_FACTOR]
    codes.sort(key=lambda code: code != MEASURES[0] and not is_band(code))
    return [(code, own.get(code) or wording.measure_name(code, register=law)) for code in codes]


def within_bands(jurisdiction: Jurisdiction, *wholes: str) -> Choices:
    """Such as `demand.peak`."""
    law = register.current()
    codes = [f"{whole}.{band}" for whole in wholes for band, _name in bands(jurisdiction)]
    return [(code, wording.measure_name(code, register=law)) for code in codes]


def units(jurisdiction: Jurisdiction | None) -> Choices:
    """With no jurisdiction known yet, those of any."""
    own = jurisdiction.units.all() if jurisdiction else Unit.objects.all()
    return [*Category.Unit.choices, *named(own)]


def figure_names(jurisdiction: Jurisdiction) -> dict[str, str]:
    """All that a figure can name: parameters, then number facts and measures."""
    facts = register.current().facts.on_record(jurisdiction.pk).items()
    numbers = {code: str(fact.label) for code, fact in facts if fact.is_number and "-" not in code}
    others = numbers | dict([*measures(jurisdiction), *within_bands(jurisdiction, DEMAND)])
    parameters = parameter_names(jurisdiction)
    return parameters | {code: name for code, name in others.items() if code not in parameters}


def bands(jurisdiction: Jurisdiction) -> Choices:
    return [(code, name) for code, name in measures(jurisdiction) if is_band(code)]


def parameter_names(jurisdiction: Jurisdiction) -> dict[str, str]:
    """By code, those meant for prices first."""
    rows = jurisdiction.parameters.all()
    return dict(named(sorted(rows, key=lambda row: row.kind != Parameter.Kind.PRICE)))


def tidy_choices(form: forms.BaseForm, *, within: Jurisdiction | None = None) -> None:
    """Word each list of rows for a reader, and keep it to one jurisdiction if that is known."""
    for field in form.fields.values():
        if not isinstance(field, forms.ModelChoiceField) or field.queryset is None:
            continue
        rows = field.queryset
        if rows.model is Article:
            rows = rows.select_related("decree").order_by("-decree__effective_date", "decree", "pk")
        elif rows.model is Note:
            field.label_from_instance = _note_label  # type: ignore[method-assign,assignment]
        elif rows.model is Category:
            field.label_from_instance = _category_label  # type: ignore[method-assign,assignment]
            field.iterator = _ByJurisdiction
        if within and (access := getattr(rows.model, "access", None)):
            rows = rows.filter(**{access.jurisdiction: within.pk})
        field.queryset = rows


class _ByJurisdiction(ModelChoiceIterator):
    """Puts the rows under their jurisdictions' names, if they belong to several."""

    def __iter__(self) -> Iterator[Any]:
        if self.field.empty_label is not None:
            yield "", self.field.empty_label
        groups = defaultdict(list)
        for row in self.queryset.select_related("jurisdiction"):
            groups[row.jurisdiction.name].append(self.choice(row))
        yield from groups.items() if len(groups) > 1 else chain(*groups.values())


def _note_label(note: Note) -> str:
    return Truncator(note.text).chars(110)


def _category_label(category: Category) -> str:
    return f"{category.name} ({wording.isolated(category.code)})"
