"""Whether a text holds a word, whatever its marks, its letter forms and its number.

The patterns of plurals are model-made. They may give a form that is no word, which finds nothing.
"""

import re
from functools import lru_cache

from regulator.core.files.text import fold

_ARTICLE = "ال"
_WORD = re.compile(r"[^\W\d_]{3,}")
_PREFIX = re.compile(r"^(?:[وب]?ال|لل)(?=...)")
_FEMININE = re.compile("(?<=...)ه$")
_PLURALS = [
    (re.compile(plural), singular)
    for plural, singular in [
        (r"(.{3,}?)[sx]", r"\1"),
        (r"(.+(?:[sxz]|[cs]h))es", r"\1"),
        (r"(..+)ies", r"\1y"),
        (r"(..+)aux", r"\1al"),
        (r"(.{3,})(?:ات|ون|ين)", r"\1"),
        (r"(..)ا(..)", r"\1\2"),  # مخابز، فنادق
        (r"(.)وا(..)", r"\1ا\2"),  # جوامع، نوادي
        (r"(..)ا(.)ي(.)", r"\1\2ا\3"),  # مفاتيح
        (r"(..)ا(.)ي(.)", r"\1\2و\3"),  # مشاريع
        (r"(..)ا[يء](.)", r"\1ي\2"),  # كنائس
        (r"ا(..)ا(.)", r"\1\2"),  # أفران
        (r"ا(..)ي", r"\1اء"),  # أدوية
        (r"(..)و(.)", r"\1\2"),  # بنوك
    ]
]


def words_of(query: str) -> list[str]:
    return [word.removeprefix(_ARTICLE) if len(word) > 4 else word for word in fold(query).split()]


def searchable(text: str) -> str:
    """The text, then each form of each of its words between spaces."""
    text = fold(text)
    forms = {form for word in set(_WORD.findall(text)) for form in _forms(word)}
    return f"{text} {' '.join(sorted(forms))} "


def holds(text: str, words: list[str]) -> bool:
    """In a `searchable` text, a word may be part of another, but a singular of it must be whole."""
    return all(word in text or any(f" {form} " in text for form in _forms(word)) for word in words)


@lru_cache(maxsize=16_384)
def _forms(word: str) -> frozenset[str]:
    bare = _FEMININE.sub("", _PREFIX.sub("", word))
    found = ((plural.fullmatch(bare), singular) for plural, singular in _PLURALS)
    return frozenset([bare, *(parts.expand(singular) for parts, singular in found if parts)])
