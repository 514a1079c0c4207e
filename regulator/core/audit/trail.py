"""The audit trail as people read it. Entries hold codes, and are worded here when shown."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from django.apps import apps
from django.db import models
from django.utils.module_loading import module_has_submodule
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core.access import masking
from regulator.core.audit import audit, subjects
from regulator.core.models import AuditEntry

_EDITS = {
    "added": _("Added: %(record)s"),
    "changed": _("Changed: %(record)s"),
    "deleted": _("Deleted: %(record)s"),
}
_LONGEST_VALUE = 2_000


@dataclass(frozen=True)
class Comparison:
    label: str
    before: str
    after: str
    has_changed: bool


@cache
def actions() -> dict[str, StrOrPromise]:
    """Each app words its own action codes, as ACTIONS in a module called `trail_words`."""
    return {
        code: words
        for app in apps.get_app_configs()
        if module_has_submodule(app.module, "trail_words")
        for code, words in import_module(f"{app.name}.trail_words").ACTIONS.items()
    }


def who(actor: str) -> str:
    others = {"": _("The command line"), audit.APPLICANT: _("Applicant"), audit.SYSTEM: _("Mizan")}
    return str(others.get(actor, actor))


def what(action: str) -> str:
    """A code that nobody has worded is shown as it is."""
    if action in actions():
        return str(actions()[action])
    label, _dot, verb = action.rpartition(".")
    model = model_named(label)
    if model and verb in _EDITS:
        return _EDITS[verb] % {"record": model._meta.verbose_name}
    return action


def model_named(label: str) -> type[models.Model] | None:
    try:
        return apps.get_model(label)
    except (LookupError, ValueError):
        return None


def head() -> AuditEntry | None:
    """The latest entry. Its digest vouches for the whole trail up to it."""
    return AuditEntry.objects.order_by("-sequence").first()


def compared(entry: AuditEntry, *, masks: bool) -> Iterator[Comparison]:
    before, after = entry.before, entry.after
    shown = masking.masked_within([before, after]) if masks else [before, after]
    model = model_named(entry.subject_type)
    fields = {field.attname: field for field in model._meta.concrete_fields} if model else {}
    for key in [
        *(name for name in fields if name in before | after),
        *sorted((before | after).keys() - fields),
    ]:
        field = fields.get(key)
        old, new = (_in_words(entry, side, key, field) for side in shown)
        has_changed = bool(before and after) and before.get(key) != after.get(key)
        if old or new:
            label = str(capfirst(field.verbose_name)) if field else key
            yield Comparison(label, old, new, has_changed)


def _in_words(entry: AuditEntry, side: Mapping[str, Any], key: str, field: Any) -> str:
    if key == "id" and field:
        return ""
    if (wording := subjects.wordings.get((entry.action, key))) and side.get(key):
        return wording(side[key])
    return subjects.related_name(field, side.get(key)) or _text(side, key, field)


def _text(side: Mapping[str, Any], key: str, field: Any) -> str:
    value = side.get(key)
    if isinstance(value, bool):
        return str(_("Yes") if value else _("No"))
    if isinstance(value, dict | list):
        value = json.dumps(value, ensure_ascii=False, sort_keys=True) if value else ""
    text = "" if value is None else str(dict(getattr(field, "flatchoices", ())).get(value, value))
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"
