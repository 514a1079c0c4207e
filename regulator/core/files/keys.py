"""What is left of a heading or a word once its spelling does not count."""

import re
from functools import lru_cache

from regulator.core.files.text import fold

_ARTICLE = re.compile(r"\bال(?=\w\w)")
_PUNCTUATION = re.compile(r"[\W_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_WORD = re.compile(r"[^\W_]+|[€$£¢₪#]")
_FILLERS = frozenset(
    ("of", "the", "in", "de", "du", "des", "d", "l", "la", "le", "en", "van", "het", "ب", "في")
)
_NUMBER = frozenset(("no", "n", "nr", "num", "number", "numero", "nummer", "رقم", "#", "id"))


@lru_cache(maxsize=4096)
def key(heading: str) -> str:
    """Without case, accents, spaces, punctuation or the Arabic article."""
    return _PUNCTUATION.sub("", _ARTICLE.sub("", fold(heading).replace("_", " ")))


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    text = fold(_HUMP.sub(" ", heading)).replace("_", " ")
    return tuple(_WORD.findall(_ARTICLE.sub("", re.sub(r"\b(?:بال|لل)(?=\w\w)", "", text))))


def loose_key(found: tuple[str, ...]) -> str:
    """Nor do the words' order or repetition, little ones, or the way of writing “number”."""
    kept = ("#" if word in _NUMBER else word for word in found if word not in _FILLERS)
    return " ".join(sorted(set(kept)))


def listed(text: str) -> tuple[str, ...]:
    return tuple(each.strip() for each in text.split("|"))
