from django.db import migrations

import polars as pl

from billing.columns import batches, phones

CHUNK = 50_000


def rewrite(apps, schema_editor):
    """What cannot be one number stays as typed, for an officer to correct. Nothing is sent to it."""
    Person = apps.get_model("billing", "Person")
    for pk, code in apps.get_model("core", "Jurisdiction").objects.values_list("pk", "code"):
        people = Person.objects.filter(jurisdiction=pk).exclude(phone="").order_by("pk")
        last = 0
        while rows := list(people.filter(pk__gt=last).values_list("pk", "phone")[:CHUNK]):
            last = rows[-1][0]
            frame = pl.DataFrame(rows, schema=["id", "typed"], orient="row")
            frame = frame.with_columns(
                phone=phones.all_international(frame["typed"], jurisdiction_code=code)
            )
            batches.update(Person, frame.filter(pl.col("phone") != pl.col("typed")).drop("typed"))


class Migration(migrations.Migration):
    dependencies = [("billing", "0002_addresses_and_name_search")]

    operations = [migrations.RunPython(rewrite, migrations.RunPython.noop, elidable=True)]
