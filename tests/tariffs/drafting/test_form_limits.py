import json

import pytest

from regulator.core.errors import Unusable
from tests.support.law_files import charge, load

pytestmark = pytest.mark.usefixtures("law")
DECREES = {"BE": "be-2004", "DZ": "dz-1998"}


def publish(category, bands, /, *windows, **more):
    """A version that prices the bands, with windows of a band, a start, an end and other keys."""
    owner, cited = category[:2].upper(), {"article": "2"}
    version = {
        "key": "made-up",
        "category": category,
        "start": "2030-01-01",
        "charges": [charge(band, measure=band, price="1", **cited) for band in bands.split()],
        "windows": [
            {"band": band, "start": f"{start}:00", "end": f"{end}:00", **cited, **dict(keys)}
            for band, start, end, *keys in windows
        ],
    }
    head = {"format": "1", "jurisdiction": owner, "decree": DECREES[owner]}
    return load(json.dumps(head | more | {"versions": [version]})).published


@pytest.mark.parametrize(
    ("category", "point"), [("be-day-night", "point 2"), ("be-30kva-day-night", "point 3.2")]
)
def test_belgiums_night_lasts_nine_hours_whatever_the_distributor(category, point):
    own = ("licensee", "be-licensee")
    lawful = [("night", 22, 7), ("day", 7, 22)]
    for start, hours in ((21, 10), (23, 8)):
        with pytest.raises(Unusable, match=f"lasts {hours} hours.*Placeholder.*{point}"):
            publish(
                category, "day night", *lawful, ("night", start, 7, own), ("day", 7, start, own)
            )
    assert publish(category, "day night", *lawful) == 1


def test_only_the_night_only_tariff_may_add_sundays():
    def days(weekdays, whole):
        some = ("weekdays", weekdays)
        return ("night", 22, 7, some), ("day", 7, 22, some), ("night", 0, 0, ("weekdays", whole))

    with pytest.raises(Unusable, match=r"24 hours a day \(Sunday\)"):
        publish("be-day-night", "day night", *days("123456", "7"))
    with pytest.raises(Unusable, match=r"24 hours a day \(Saturday\).*point 4"):
        publish("be-night-only", "quantity", *days("12345", "67"))
    assert publish("be-night-only", "quantity", *days("123456", "7")) == 1


def test_algerias_peak_lasts_at_most_four_hours_even_in_two_parts():
    peaks = [("peak", 10, 12), ("off_peak", 12, 18), ("peak", 18, 21), ("off_peak", 21, 10)]
    with pytest.raises(Unusable, match="lasts 5 hours a day, and the law allows at most 4"):
        publish("dz-42", "peak off_peak", *peaks)
    assert publish("dz-42", "peak off_peak", ("peak", 17, 21), ("off_peak", 21, 17)) == 1


def test_a_new_algerian_category_has_at_most_three_of_the_five_bands():
    name = {"en": "Made up", "ar": "متخيَّل"}
    new = {
        "categories": [{"code": "dz-new", "name": name}],
        "bands": [{"code": "noon", "name": name}],
    }
    with pytest.raises(Unusable, match=r"prices 4 time bands.*98-264, article 2"):
        publish("dz-new", "peak full night noon", **new)
    with pytest.raises(Unusable, match="not among the time bands"):
        publish("dz-new", "peak noon", **new)
    assert publish("dz-new", "peak full night", **new) == 1
