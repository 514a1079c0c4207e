"""The applicant's forms. Most ask one question."""

import re
import uuid
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from billing.models import Account
from regulator.core import forms as typed
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.files.text import westernise
from subsidies.messages import codes, uploads

LONGEST_TEXT = 4000


def asking(name: str, field: forms.Field, data: Any = None, **options: Any) -> forms.Form:
    """A form of just this field."""
    form = forms.Form(data, label_suffix="", **options)
    form.fields[name] = field
    return form


def choice(
    label: StrOrPromise, choices: Iterable[tuple[Any, StrOrPromise]], hint: StrOrPromise = ""
) -> forms.Field:
    return forms.ChoiceField(
        label=label,
        help_text=hint,
        choices=list(choices),
        widget=forms.RadioSelect,
        error_messages=dict.fromkeys(("required", "invalid_choice"), _("Choose an answer.")),
    )


def meter_name(account: Account) -> str:
    parts = (display.left_to_right(account.number), account.category.name, account.governorate)
    return " · ".join(filter(None, parts))


class DigitsField(typed.IdentifierField):
    """People group long numbers with spaces."""

    def to_python(self, value: Any) -> str | None:
        text = super().to_python(value) or ""
        return text.replace(" ", "") if re.fullmatch(r"[\d ]+", text) else text


def _digits(**attributes: str) -> forms.TextInput:
    return forms.TextInput(
        {"inputmode": "numeric", "dir": "ltr", "spellcheck": "false", **attributes}
    )


class AmountField(forms.CharField):
    """An amount copied from a bill, which always shows decimals: so its last mark is the point."""

    widget = _digits(inputmode="decimal", autocomplete="off")

    def clean(self, value: Any) -> Decimal:
        text = re.sub(r"[\s٬'-]", "", westernise(super().clean(value)))
        *whole, last = re.split(r"[.,٫،]", text)
        if not re.fullmatch(r"[0-9]{1,30}", "".join(whole) + last):
            raise ValidationError(_("Enter a number."), code="invalid")
        return Decimal(f"{''.join(whole)}.{last}" if whole else last)


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class DocumentField(forms.FileField):
    """Gives a list of documents, ready to be kept."""

    widget = _SeveralFiles({"accept": uploads.ACCEPTED})

    def __init__(self, **options: Any) -> None:
        hint = _("Clear photos, or PDFs smaller than {limit} MB. You can choose several at once.")
        options.setdefault("help_text", format_lazy(hint, limit=uploads.MOST_MEGABYTES))
        super().__init__(label=_("Documents"), required=False, **options)

    def clean(self, data: Any, initial: Any = None) -> list[uploads.Prepared]:
        files = data if isinstance(data, list) else [data] if data else []
        if len(files) > uploads.MOST_DOCUMENTS:
            raise ValidationError(_("This case can take no more."), code="invalid")
        documents = []
        for file in files:
            try:
                documents.append(uploads.prepared(super().clean(file)))
            except Refused as refusal:
                named = f"\u2068{file.name}\u2069: {refusal}"
                raise ValidationError(named, code="invalid") from refusal
        return documents


class WordsField(forms.CharField):
    widget = forms.Textarea({"rows": 5, "dir": "auto"})

    def __init__(self, **options: Any) -> None:
        super().__init__(
            max_length=LONGEST_TEXT, error_messages={"required": _("Enter an answer.")}, **options
        )


def token_field() -> forms.Field:
    return forms.UUIDField(widget=forms.HiddenInput, initial=uuid.uuid4)


class NumberForm(forms.Form):
    national_number = DigitsField(
        label=_("What is your national number?"),
        help_text=_(
            "We will send a code to the phone or e-mail that the civil registry has for you."
        ),
        max_length=40,
        widget=_digits(autocomplete="username"),
        error_messages={"required": _("Enter your national number.")},
    )


class CodeForm(forms.Form):
    code = DigitsField(
        label=_("Enter the code"),
        widget=_digits(autocomplete="one-time-code"),
        error_messages={"required": _("Enter the code that we sent.")},
    )

    digits = codes.DIGITS

    def clean_code(self) -> str:
        code: str = self.cleaned_data["code"]
        if not re.fullmatch(f"[0-9]{{{self.digits}}}", code):
            raise ValidationError(_("The code has %(count)s digits.") % {"count": self.digits})
        return code


class LongCodeForm(CodeForm):
    digits = codes.LONG_DIGITS
    is_long = True


class MeterNumberForm(forms.Form):
    number = DigitsField(
        label=_("What is the account number?"),
        help_text=_("You will need the meter's latest bill for this and the next two questions."),
        max_length=40,
        error_messages={"required": _("Enter the account number.")},
    )


class BillNumberForm(forms.Form):
    bill_number = typed.IdentifierField(
        label=_("What is the number of the latest bill?"),
        help_text=_("The digits after the last hyphen are enough."),
        max_length=60,
        error_messages={"required": _("Enter the bill's number.")},
    )


class BillTotalForm(forms.Form):
    total = AmountField(
        label=_("What is the total of that bill?"),
        help_text=_("Copy it exactly, with its decimals."),
        max_length=40,
        error_messages={"required": _("Enter the bill's total.")},
    )


class SubmitForm(forms.Form):
    token = token_field()


class ReplyForm(forms.Form):
    file = DocumentField()
    text = WordsField(label=_("Message"), required=False)

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["file"] or self.cleaned_data["text"]):
            raise ValidationError(_("Choose a document or write a message."))


class GrievanceForm(forms.Form):
    text = WordsField(
        label=_("What do you think is wrong?"),
        help_text=_("Say what happened and what you ask for. You can add documents afterwards."),
    )
    token = token_field()
