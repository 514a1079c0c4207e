from regulator.core.db.prefetching import prefetched
from regulator.core.models import Jurisdiction, Licensee


def test_more_than_a_thousand_rows_can_be_pointed_to(db, django_assert_num_queries):
    owners = Jurisdiction.objects.bulk_create(
        Jurisdiction(code=f"X{number}", decimals=2) for number in range(1100)
    )
    Licensee.objects.bulk_create(
        Licensee(code=f"{kind}{owner.pk}", jurisdiction=owner) for kind in "ab" for owner in owners
    )
    rows = prefetched(Licensee.objects.all(), "jurisdiction__licensees")
    with django_assert_num_queries(0):
        assert all(row in row.jurisdiction.licensees.all() for row in rows)
        assert len({id(row.jurisdiction) for row in rows}) == 1100
