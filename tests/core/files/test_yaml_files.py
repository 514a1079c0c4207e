import pytest

from regulator.core.errors import Unusable
from regulator.core.files import limits, load_yaml

MULTIPLYING = "a0: &a0 [x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40)
)


def test_numbers_dates_and_times_stay_as_typed():
    content = b"a: [0.10, 007, 2022-04-01, 17:00, NO, 'true', true, ~]"
    assert load_yaml(content) == {
        "a": ["0.10", "007", "2022-04-01", "17:00", "NO", "true", True, None]
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1256"])
def test_yaml_is_decoded_as_tables_are(encoding):
    assert load_yaml("name: تعرفة\r\n".encode(encoding)) == {"name": "تعرفة"}


def test_a_merge_yields_to_the_mappings_own_keys():
    assert load_yaml(b"a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}")["b"] == {"x": "1", "y": "3"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("a: 1\nb: 2\na: 3", "Line 3.*key a is given twice"),
        ("a: [1\nb: 2", "Line 2"),
        ("a: !!python/name:int", "not allowed"),
        ("a: &a [*a]", "refers to nothing"),
        ("a: 1\n---\nb: 2", "one document"),
        ("? [a]\n: 1", "plain text"),
        ("a: \x07", "not text"),
        ("[" * 60 + "]" * 60, "nested"),
        (MULTIPLYING, "aliases written out"),
        ("- &a x\n" + "- *a\n" * (limits.MAX_YAML_ALIASES + 1), "more than 10000 aliases"),
    ],
    ids=lambda value: value[:20],
)
def test_unsafe_or_broken_yaml_is_refused(text, cause):
    with pytest.raises(Unusable, match=cause):
        load_yaml(text.encode())


def test_yaml_past_the_size_limit_is_refused():
    with pytest.raises(Unusable, match="16 MB"):
        load_yaml(b" " * (limits.MAX_YAML_BYTES + 1))
