"""Reading YAML safely, with numbers and dates kept as the text that was typed."""

import io
from typing import Any

import yaml
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import limits, sources
from regulator.core.files.decoding import detect_encoding
from regulator.core.files.problems import shown

_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_CHARACTERS_A_VALUE = 100  # So that aliases cannot multiply one long text either.
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_PLAIN_TAGS = (
    None,
    "!",
    *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "map", "seq")),
)


def load_yaml(source: sources.Source, *, encoding: str | None = None) -> Any:
    """Dicts, lists, text, True, False and None; nothing else is ever built. Raises Unusable."""
    content = b"".join(sources.chunks(source, limit=limits.MAX_YAML_BYTES))
    text = content.decode(detect_encoding(io.BytesIO(content), declared=encoding))
    try:
        return _Builder(text).document()
    except yaml.MarkedYAMLError as error:
        raise _refusal(error.problem_mark, str(error.problem)) from error
    except (yaml.YAMLError, UnicodeError) as error:
        raise Unusable(_("The file is not YAML: it holds characters that are not text.")) from error


class _Builder:
    """Builds from the parser's events, so that each limit holds before its cost is paid."""

    def __init__(self, text: str) -> None:
        self._events = yaml.parse(text, Loader=_PARSER)
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self._aliases = 0

    def document(self) -> Any:
        documents: list[Any] = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                if documents:
                    raise _refusal(event.start_mark, _("A file may hold only one document."))
                documents.append(self._node(event, depth=0))
        if not documents:
            raise Unusable(_("The file is empty."))
        return documents[0]

    def _node(self, event: Any, *, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if depth > limits.MAX_YAML_DEPTH:
            cause = _("Values are nested more than %(limit)s deep.")
            raise _refusal(event.start_mark, cause % {"limit": limits.MAX_YAML_DEPTH})
        if event.tag not in _PLAIN_TAGS:
            cause = _("The tag %(tag)s is not allowed.") % {"tag": shown(event.tag)}
            raise _refusal(event.start_mark, cause)
        before = self._values
        self._count(1 + len(getattr(event, "value", "")) // _CHARACTERS_A_VALUE, event)
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = _scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._node(item, depth=depth + 1) for item in iter(self._next, None)]
        else:
            value = self._mapping(depth=depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = (value, self._values - before)
        return value

    def _next(self) -> Any:
        event = next(self._events)
        return None if isinstance(event, yaml.CollectionEndEvent) else event

    def _mapping(self, *, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        for event in iter(self._next, None):
            if not isinstance(event, yaml.ScalarEvent):
                raise _refusal(event.start_mark, _("A key must be plain text."))
            if event.value in own:
                cause = _("The key %(key)s is given twice.") % {"key": shown(event.value)}
                raise _refusal(event.start_mark, cause)
            self._node(event, depth=depth)
            value = self._node(self._next(), depth=depth)
            parents = value if isinstance(value, list) else [value]
            if event.value == "<<" and all(isinstance(parent, dict) for parent in parents):
                for parent in parents:
                    merged |= {key: item for key, item in parent.items() if key not in merged}
            else:
                own[event.value] = value
        return merged | own

    def _alias(self, event: Any) -> Any:
        self._aliases += 1
        if self._aliases > limits.MAX_YAML_ALIASES:
            cause = _("The file has more than %(limit)s aliases.")
            raise _refusal(event.start_mark, cause % {"limit": limits.MAX_YAML_ALIASES})
        if event.anchor not in self._anchors:
            cause = _("The alias %(name)s refers to nothing before it.")
            raise _refusal(event.start_mark, cause % {"name": shown(event.anchor)})
        value, size = self._anchors[event.anchor]
        self._count(size, event)
        return value

    def _count(self, values: int, event: Any) -> None:
        self._values += values
        if self._values > limits.MAX_YAML_VALUES:
            cause = _("With its aliases written out, the file has more than %(limit)s values.")
            raise _refusal(event.start_mark, cause % {"limit": limits.MAX_YAML_VALUES})


def _scalar(event: Any) -> str | bool | None:
    if "\x00" in event.value:
        raise _refusal(event.start_mark, _("This holds a character that is not text."))
    if event.style or event.tag:
        return event.value
    return _WORDS.get(event.value.lower(), event.value)


def _refusal(mark: Any, cause: str) -> Unusable:
    return Unusable(
        _("Line %(line)s of the YAML file: %(cause)s")
        % {"line": mark.line + 1 if mark else 1, "cause": cause}
    )
