"""JSON in which no number is ever a float."""

import json
from decimal import Decimal
from typing import IO, Any, NoReturn

from django.utils.translation import gettext as _
from rest_framework import parsers, renderers
from rest_framework.exceptions import ParseError
from rest_framework.utils.encoders import JSONEncoder

from regulator.core.files.limits import MAX_DIGITS


class Parser(parsers.JSONParser):
    def parse(self, stream: IO[Any], media_type: Any = None, parser_context: Any = None) -> Any:
        body = stream.read()
        try:
            data = json.loads(
                body, parse_float=_decimal, parse_int=_integer, parse_constant=_refuse
            )
            if b"\\u" in body or not body.isascii():
                # Half a surrogate pair is legal JSON, but no database or reply can hold it.
                json.dumps(data, ensure_ascii=False, default=str).encode()
        except (ValueError, ArithmeticError, RecursionError) as error:
            raise ParseError(_("The JSON cannot be read: %(cause)s") % {"cause": error}) from error
        return data


def _decimal(text: str) -> Decimal:
    number = Decimal(text)
    if len(number.as_tuple().digits) > MAX_DIGITS or abs(number.adjusted()) > MAX_DIGITS:
        raise ValueError(_("A number has more than %(limit)s digits.") % {"limit": MAX_DIGITS})
    return number


def _integer(text: str) -> int:
    return int(_decimal(text))


def _refuse(constant: str) -> NoReturn:
    raise ValueError(constant)


class _Encoder(JSONEncoder):
    def default(self, obj: Any) -> Any:
        return f"{obj:f}" if isinstance(obj, Decimal) else super().default(obj)


class Renderer(renderers.JSONRenderer):
    encoder_class = _Encoder
