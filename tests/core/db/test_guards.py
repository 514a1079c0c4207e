"""A guard that is lost is noticed, and a failed upgrade loses none."""

import pytest
from django.core.management import call_command
from django.db import connection, migrations, models
from django.db.migrations.loader import MigrationLoader

from billing.models import Bill, Holding
from regulator.core.db import guards
from regulator.core.errors import Unusable
from regulator.core.serving import health
from tests.support.law_files import run
from tests.support.releases import later_migration

NAME = "guard_billing_bill_0_delete"
HARMS = {
    "sqlite": [
        [f"DROP TRIGGER {NAME}"],
        [
            f"DROP TRIGGER {NAME}",
            f"CREATE TRIGGER {NAME} BEFORE DELETE ON billing_bill BEGIN SELECT 1; END",
        ],
    ],
    "postgresql": [
        [f"ALTER TABLE billing_bill DISABLE TRIGGER {NAME}"],
        [
            f"CREATE OR REPLACE FUNCTION {NAME}() RETURNS trigger LANGUAGE plpgsql"
            " AS $$ BEGIN RETURN OLD; END $$"
        ],
    ],
}


def execute(*statements):
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


@pytest.mark.parametrize("harm", [0, 1], ids=["stopped", "made toothless"])
def test_a_lost_guard_fails_verification_and_health_until_bootstrap(law, client, harm):
    assert client.get("/healthz").status_code == 200
    execute(*HARMS[connection.vendor][harm])
    assert guards.missing() == {NAME: Bill}
    status, _out, err = run("verify_records")
    assert (status, NAME in err) == (1, True)
    assert client.get("/healthz").status_code == 503
    with pytest.raises(Unusable, match=NAME):
        health.require_guards()

    assert run("bootstrap")[0] == 0
    assert (run("verify_records")[0], client.get("/healthz").status_code) == (0, 200)


@pytest.mark.postgresql
def test_a_constraint_that_an_earlier_release_declared_otherwise_is_replaced(db):
    number = next(n for n, each in enumerate(Holding.guards) if isinstance(each, guards.NoOverlap))
    name = f"guard_billing_holding_{number}"
    execute(
        f"ALTER TABLE billing_holding DROP CONSTRAINT {name}",
        f"ALTER TABLE billing_holding ADD CONSTRAINT {name} EXCLUDE USING gist (id WITH =)",
    )
    assert guards.missing() == {name: Holding}
    guards.install()
    assert guards.missing() == {}


def test_a_failed_upgrade_leaves_the_tables_and_every_guard_as_they_were(transactional_db):
    def fail(_apps, _schema_editor):
        raise RuntimeError("made to fail")

    applied = set(MigrationLoader(connection).applied_migrations)
    with (
        later_migration(
            "billing", migrations.AddField("bill", "more", models.IntegerField(default=0))
        ),
        later_migration("billing", migrations.RunPython(fail)),
        pytest.raises(RuntimeError, match="made to fail"),
    ):
        call_command("migrate", verbosity=0)
    assert guards.missing() == {}
    assert set(MigrationLoader(connection).applied_migrations) == applied
    with connection.cursor() as cursor:
        columns = connection.introspection.get_table_description(cursor, "billing_bill")
    assert "more" not in {column.name for column in columns}
