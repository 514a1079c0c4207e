from django.db import migrations
from django.db.models import F

_LOT = 5_000


def owe_follow_ups(apps, schema_editor):
    """Earlier releases left a leaver's subsidy on the account, where the newcomer got it."""
    database = schema_editor.connection.alias
    past = apps.get_model("billing", "PastStanding").objects.using(database)
    left = past.filter(holder__isnull=False).exclude(holder=F("account__holder"))
    ids = sorted(set(left.values_list("account", flat=True)))
    follow_up = apps.get_model("billing", "FollowUp")
    for start in range(0, len(ids), _LOT):
        lot = ids[start : start + _LOT]
        follow_up.objects.using(database).create(
            hooks="after_accounts",
            model="billing.account",
            first_id=lot[0],
            last_id=lot[-1],
            ids=lot,
        )


class Migration(migrations.Migration):
    dependencies = [("billing", "0015_bills_that_cannot_be_priced")]

    operations = [migrations.RunPython(owe_follow_ups, migrations.RunPython.noop, elidable=True)]
