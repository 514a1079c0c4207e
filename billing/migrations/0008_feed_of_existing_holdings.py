from django.db import migrations

TERMS = "account_id, entitlement_id, start_date, end_date, value"


def announce(_apps, schema_editor):
    """So that reading the feed from its start gives the whole register."""
    schema_editor.execute(
        f"""INSERT INTO billing_entitlementchange (licensee_id, kind, holding, {TERMS})
        SELECT a.licensee_id, 'granted', h.id, {TERMS}
        FROM billing_holding h JOIN billing_account a ON a.id = h.account_id ORDER BY h.id"""
    )
    # PostgreSQL lets no later migration alter a table whose checks are still pending.
    schema_editor.connection.check_constraints(table_names=["billing_entitlementchange"])


class Migration(migrations.Migration):
    dependencies = [("billing", "0007_supervision")]
    operations = [migrations.RunPython(announce, migrations.RunPython.noop, elidable=True)]
