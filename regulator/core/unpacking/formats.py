"""What a number format shows that its cell does not hold."""

import re

from regulator.core.unpacking.marks import SCALED

_LITERAL = re.compile(r'\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|"([^"]*)"|\\(.)|([€£$])')
# A comma after the digits divides by a thousand, and a quoted point only looks like a decimal one.
_SCALING = re.compile(r"[0#?],+(?![,0#?])|%")
_FALSE_POINT = re.compile(r'^[^.]*[0#?](?:\\[.,٫]|"[.,٫]")0{2,3}(?![0#?\\"]*[0#?])')
_GROUPS_BY_HAND = re.compile(r'(?:\\[.,]|"[.,]").*(?:\\[.,]|"[.,]")')
_NEGATED = re.compile(r'(?:\[[a-z]+\])?[\\"]?[-(]"?[0#]', re.IGNORECASE)
_OF_TIME = re.compile(r"[dmyhs]", re.IGNORECASE)


def sign_of(code: str) -> str:
    """The word or sign beside a positive number, such as “€”, or SCALED if it shows another."""
    first = code.partition(";")[0]
    bare = _LITERAL.sub("", first)
    has_false_point = _FALSE_POINT.search(first) and not _GROUPS_BY_HAND.search(first)
    is_other = _SCALING.search(bare) or has_false_point or _NEGATED.match(first)
    if is_other and not _OF_TIME.search(bare):
        return SCALED
    return "".join("".join(part) for part in _LITERAL.findall(first)).strip(" -()")
