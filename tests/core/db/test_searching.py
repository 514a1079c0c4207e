import pytest

from billing.models import Person
from regulator.core.db import guards, searching
from tests.billing.factories import person

pytestmark = pytest.mark.usefixtures("law")


def found(text):
    ids = searching.named(Person.objects.all(), text, limit=10)
    return sorted(Person.objects.filter(pk__in=ids).values_list("name", flat=True))


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("أحمد الصباغ", "احمد"),
        ("أحمد الصباغ", "الصباغ"),
        ("أحمد الصباغ", "صباغ أحم"),
        ("احمد صباغ", "أَحْمَد الصبّاغ"),
        ("مُحَمَّـد مصطفى", "محمد مصطفي"),
        ("فاطمة آل مؤمن", "فاطمه ال مومن"),
        ("عبدالله إبراهيم", "عبد الله ابراهيم"),
        ("عبد الرحمن أبو غزالة", "عبدالرحمن ابوغزاله"),
        ("علی کریم", "علي كريم"),
        ("مخبز ١٢", "مخبز 12"),
        ("Éloïse D'Haese-Strauß", "eloise haese STRAUSS"),
    ],
)
def test_a_name_is_found_by_any_of_its_words_in_any_spelling(name, typed):
    person(name=name), person(name="سمير خوري")
    assert found(typed) == [name]


def test_every_word_must_be_found_and_none_is_an_operator():
    person(name="أحمد الصباغ")
    for typed in ("احمد خوري", "احمد OR x", '"', "' | '", "*", "\0", "", "حمد"):
        assert found(typed) == []


def test_the_index_follows_changes_even_those_made_while_the_guards_were_lifted():
    one, other = person(name="أحمد"), person(name="سمير")
    Person.objects.filter(pk=one.pk).update(name="إياد")
    assert (found("احمد"), found("اياد")) == ([], ["إياد"])
    guards.lift()
    Person.objects.filter(pk=other.pk).update(name="أمل")
    guards.install()
    assert (found("سمير"), found("امل"), found("اياد")) == ([], ["أمل"], ["إياد"])


def test_patterns_find_the_same_spellings_without_an_index():
    wanted, _other = person(name="الأمّ Éva"), person(name="سمير")
    rows = Person.objects.all()
    for pattern in searching.patterns("الام eva"):
        rows = rows.filter(name__iregex=pattern)
    assert list(rows) == [wanted]
