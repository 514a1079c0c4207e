"""Phone numbers in E.164, the one form that every gateway takes."""

import re
from functools import lru_cache

import polars as pl

# A spreadsheet that took the number for a quantity leaves these around it.
_WRAPPING = r'^="|"$|^\'|\.0$'
_SPELLING = re.compile(r"\+?[\d ()./-]+")
_MARKS = re.compile("[\u200b-\u200f\u202a-\u202e\u2066-\u2069]")
_LAST_DIGITS = r"[0-9]{5}$"


def international(typed: str, *, jurisdiction_code: str) -> str | None:
    """None unless this is one whole number.

    The length decides, and not the list of prefixes in use, which grows between releases. A
    number with no country code belongs to the country with whose ISO code the jurisdiction's
    code begins.
    """
    import phonenumbers
    from phonenumbers import NumberParseException, PhoneNumberFormat, ValidationResult

    typed = re.sub(_WRAPPING, "", " ".join(_MARKS.sub("", typed).split()))
    if not _SPELLING.fullmatch(typed.replace("(+", "+(", 1)):
        return None
    country = jurisdiction_code.partition("-")[0]
    try:
        number = phonenumbers.parse(
            re.sub(r"^00(?=[1-9])", _plus_unless_in(country), typed), country
        )
    except NumberParseException:
        return None
    if phonenumbers.is_possible_number_with_reason(number) != ValidationResult.IS_POSSIBLE:
        return None
    return phonenumbers.format_number(number, PhoneNumberFormat.E164)


def all_international(typed: pl.Series, *, jurisdiction_code: str) -> pl.Series:
    """As `international`. The last digits are the subscriber's own and pass through unchanged,
    so a registry of millions needs only its few thousand prefixes parsed."""
    prefixes = typed.str.replace(_LAST_DIGITS, "55555")
    parsed = {each: _parsed(each, jurisdiction_code) for each in prefixes.drop_nulls().unique()}
    whole = prefixes.replace_strict(parsed, default=None, return_dtype=pl.String)
    own = typed.str.extract(_LAST_DIGITS, 0)
    # A few short numbers, such as free ones, are known only by those last digits.
    unread = {
        each: _parsed(each, jurisdiction_code)
        for each in typed.filter(whole.is_null()).drop_nulls().unique()
    }
    exact = typed.replace_strict(unread, default=None, return_dtype=pl.String)
    return (whole.str.head(-5) + own).fill_null(whole).fill_null(exact)


@lru_cache(maxsize=2**16)
def _parsed(typed: str, jurisdiction_code: str) -> str | None:
    return international(typed, jurisdiction_code=jurisdiction_code)


def _plus_unless_in(country: str) -> str:
    """The library knows how each country dials abroad. Elsewhere, 00 is the usual way."""
    from phonenumbers import SUPPORTED_REGIONS

    return "00" if country in SUPPORTED_REGIONS else "+"
