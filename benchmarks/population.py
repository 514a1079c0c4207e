"""A made-up Jordan of any size, the same every time. Import it after `scratch.install()`."""

from collections.abc import Iterator
from datetime import date

import numpy as np
import polars as pl
from django.core.management.color import no_style
from django.db import connection, transaction

from billing.models import Account, Holding, Reading
from regulator.core.db import bulk
from regulator.core.models import Licensee
from tariffs.models import Category, Entitlement

MIX = {
    "jo-household": 0.80,
    "jo-commercial": 0.10,
    "jo-standard": 0.03,
    "jo-small-industry": 0.02,
    "jo-agriculture": 0.015,
    "jo-medium-industry": 0.01,
    "jo-street-lighting": 0.005,
    "jo-telecom": 0.005,
    "jo-hotel": 0.005,
    "jo-bank": 0.005,
    "jo-mixed": 0.005,
}
GOVERNORATES = ["Amman", "Irbid", "Zarqa", "Balqa", "Mafraq", "Karak", "Aqaba"]
_BATCH = 100_000


def add_accounts(size: int, *, licensees: int = 3) -> None:
    """Accounts numbered 000000001 upward, with those ids. Seven in ten homes hold the subsidy."""
    categories = dict(Category.objects.values_list("code", "pk"))
    owners = Licensee.objects.filter(jurisdiction__code="JO").values_list("pk", flat=True)
    subsidy = Entitlement.objects.get(code="kahraba").pk
    for people in _accounts(size):
        rng = np.random.default_rng(people["id"][0])
        accounts = people.select(
            "id",
            number="account",
            name="Made-up customer " + pl.col("account"),
            category_id=pl.col("category").replace_strict(categories),
            licensee_id=pl.Series(rng.choice(list(owners[:licensees]), people.height)),
            governorate=pl.Series(rng.choice(GOVERNORATES, people.height)),
            inverter_kw=pl.when("solar").then(pl.lit("3.6")),
        )
        holdings = people.filter("subsidised").select(
            account_id="id", entitlement_id=subsidy, start_date=date(2022, 4, 1)
        )
        with transaction.atomic():
            bulk.insert(Account, _with_defaults(Account, accounts))
            bulk.insert(Holding, _with_defaults(Holding, holdings))
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [Account]):
            cursor.execute(statement)
    analyse()


def readings(size: int, month: date) -> Iterator[pl.DataFrame]:
    """A month's readings in the columns of a readings file, with each account's `id`. They end on
    days 1 to 28, one in twenty is under 50 kWh, and one home in fifty exports."""
    for people in _accounts(size):
        rng = np.random.default_rng([people["id"][0], month.toordinal()])
        use = pl.Series(rng.lognormal(5.6, 0.8, people.height).astype(np.int64))
        banded = pl.col("category") == "jo-medium-industry"
        end = pl.date(month.year, month.month, "cycle")
        yield people.with_columns(use=pl.when("quiet").then(use % 50).otherwise(use)).select(
            "id",
            "account",
            start=end.dt.offset_by("-1mo").dt.offset_by("1d"),
            end=end,
            quantity=pl.when(banded).then(pl.col("use") * 300).otherwise("use"),
            day=pl.when(banded).then(pl.col("use") * 200),
            night=pl.when(banded).then(pl.col("use") * 100),
            kvarh=pl.when(banded).then(pl.col("use") * (100 + pl.col("id") % 150)),
            exported=pl.when("solar").then(pl.col("id") % 400),
        )


def add_readings(size: int, month: date) -> None:
    others = ["day", "night", "kvarh", "exported"]
    pairs = [pl.lit(f'"{name}": "') + pl.col(name).cast(pl.String) + '"' for name in others]
    measures = pl.concat_str(pairs, separator=", ", ignore_nulls=True).replace("", None)
    for batch in readings(size, month):
        rows = batch.select(
            pl.col("quantity").cast(pl.String),
            account_id="id",
            start_date="start",
            end_date="end",
            measures="{" + measures + "}",
        )
        with transaction.atomic():
            bulk.insert(Reading, _with_defaults(Reading, rows))
    analyse()


def analyse() -> None:
    """Leave PostgreSQL as its autovacuum would, given a minute."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")


def _accounts(size: int) -> Iterator[pl.DataFrame]:
    for first in range(1, size + 1, _BATCH):
        count = min(_BATCH, size + 1 - first)
        rng = np.random.default_rng([first, 0])
        category = rng.choice(list(MIX), count, p=list(MIX.values()))
        home = category == "jo-household"
        yield pl.DataFrame(
            {
                "id": np.arange(first, first + count),
                "category": category,
                "cycle": rng.integers(1, 29, count),
                "subsidised": home & (rng.random(count) < 0.7),
                "solar": home & (rng.random(count) < 0.02),
                "quiet": rng.random(count) < 0.035,
            }
        ).with_columns(account=pl.col("id").cast(pl.String).str.zfill(9))


def _with_defaults(model, rows: pl.DataFrame) -> pl.DataFrame:
    needed = [
        field
        for field in model._meta.concrete_fields
        if not (field.null or field.primary_key or field.has_db_default() or field.attname in rows)
    ]
    return rows.with_columns(pl.lit(field.get_default()).alias(field.attname) for field in needed)
