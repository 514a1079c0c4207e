from datetime import date, time
from decimal import Decimal

import pytest

from regulator.core import files
from regulator.core.errors import Refused

APRIL_FIRST = (
    "2022-04-01|2022/4/1|1/4/2022|1.4.2022|01-04-22|20220401|44652|44652.75|١/٤/٢٠٢٢|٢٠٢٢/٠٤/٠١ م"
    "|1 April 2022|April 1st, 2022|01-Apr-22|Friday, 1 April 2022|1er avril 2022|1 avr. 2022"
    "|١ نيسان ٢٠٢٢|1 ابريل 2022|1 أفريل 2022|2022-04-01T00:00:00Z|1/4/2022 11:59 PM|2022-Apr-01"
)


@pytest.mark.parametrize("text", APRIL_FIRST.split("|"))
def test_each_spelling_of_a_date_is_read(text):
    assert files.parse_date(text) == date(2022, 4, 1)


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        *(
            (files.parse_decimal, text, Decimal(expected))
            for text, expected in {
                "1.250": "1.25",
                "12,5": "12.5",
                "١٬٢٥٠٫٥": "1250.5",
                "۱۲،۵": "12.5",
                "1\u202f250,5": "1250.5",
                "1'250.5": "1250.5",
                "1.250.000": "1250000",
                "12,34,567.5": "1234567.5",
                ".5": "0.5",
                "+5": "5",
                "−5": "-5",
                "5-": "-5",
                "(5.5)": "-5.5",
                "1.5E+3": "1500",
                "1" * 35 + ".5": "1" * 35 + ".5",
            }.items()
        ),
        (files.parse_integer, "٣٫٠", 3),
        (files.parse_date, "5 تشرين الثاني 2022", date(2022, 11, 5)),
        (files.parse_month, "2022-05", date(2022, 5, 1)),
        (files.parse_month, "٥/٢٠٢٢", date(2022, 5, 1)),
        (files.parse_month, "كانون الأول 2022", date(2022, 12, 1)),
        (files.parse_month, "2022-05-01", date(2022, 5, 1)),
        (files.parse_time, "17h30", time(17, 30)),
        (files.parse_time, "١٢:٠٥ ص", time(0, 5)),
        (files.parse_time, "0.729166666666667", time(17, 30)),
        (files.parse_identifier, "\u200f٠٠٤ ", "004"),
        (files.parse_identifier, "'004", "004"),
        (files.parse_identifier, '="123"', "123"),
        (files.parse_identifier, 12345.0, "12345"),
        (files.parse_identifier, "12E45", "12E45"),
        (files.parse_code, " AB–Home ", "ab-home"),
        *((files.parse_yes_no, text, True) for text in ("Yes", "TRUE", "نَعم", "Oui", "١")),
        *((files.parse_yes_no, text, False) for text in ("no", "FAUX", "لا", "Non", "0")),
    ],
)
def test_a_single_value_is_read(parse, text, expected):
    assert parse(text) == expected


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        *(
            (files.parse_decimal, text, "not a number")
            for text in (
                "",
                "NaN",
                "inf",
                "1_000",
                "1,2,3",
                "1 2",
                "--1",
                "5%",
                "1.2.3",
                "10²",
                "½",
            )
        ),
        (files.parse_decimal, "1,250", "1.25 or 1250"),
        (files.parse_decimal, "9" * 41, "at most 40 digits"),
        (files.parse_decimal, "1e999", "at most 40 digits"),
        (files.parse_decimal, Decimal("1e999999999"), "at most 40 digits"),
        (files.parse_integer, "1.5", "whole"),
        (files.parse_integer, "9" * 19, "at most 18 digits"),
        (files.parse_date, "2022-02-30", "no day 30 in month 2"),
        (files.parse_date, "1443/09/01", "Gregorian"),
        (files.parse_date, "2022", "not a date"),
        (files.parse_date, "April 2022", "not a date"),
        (files.parse_month, "2022-13", "not a month"),
        (files.parse_month, "2022-05-17", "not a month"),
        (files.parse_time, "24:01", "not a time"),
        (files.parse_identifier, "1.23E+17", "damaged"),
        (files.parse_identifier, "1,23E+17", "damaged"),
        (files.parse_identifier, "a\x1b[0m", "not text"),
        (files.parse_text, "a\x00", "not text"),
        (files.parse_yes_no, "maybe", "yes or no"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(parse, text, cause):
    with pytest.raises(Refused, match=cause):
        parse(text)
