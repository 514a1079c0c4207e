"""The `entitlements` column of an accounts file, for taking over an existing register.

It only adds what an account has never held, so an old file cannot bring back what was ended.
"""

import polars as pl
from django.utils.translation import gettext as _

from billing.accounts import holders, holdings, unpriced
from billing.accounts.holdings import BEGINNING
from billing.columns.batches import among
from billing.imports.base import Importer
from billing.imports.scope import looked_up
from billing.models import Account, Holding
from regulator.core.db import bulk


def checked(accounts: pl.DataFrame, importer: Importer) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The sound rows, and each `entitlement_id` that a `row` would newly grant."""
    known, remarks = importer.register.entitlements, importer.remarks
    code = pl.col("code")
    named = (
        accounts.select("row", "id", "jurisdiction_id", "category_id", code=pl.col("entitlements"))
        .with_columns(code.str.extract_all(r"[^\s,;،]+").list.unique(maintain_order=True))
        .explode("code")
        .drop_nulls("code")
        .with_columns(
            entitlement_id=looked_up("code", {k: v.pk for k, v in known.items()}),
            owner=looked_up("code", {k: v.jurisdiction_id for k, v in known.items()}),
        )
    )
    held = bulk.select(
        Holding.objects.filter(account__in=among(named["id"])),
        {"account_id": pl.Int64, "entitlement_id": pl.Int64},
    ).rename({"account_id": "id"})
    sound = new = named.join(held, on=["id", "entitlement_id"], how="anti")
    by_licensee = bool(importer.actor and importer.actor.is_licensee)
    for when, text in [
        (pl.col("owner").is_null(), _("There is no entitlement “%(name)s”.")),
        (
            pl.col("owner") != pl.col("jurisdiction_id"),
            _("%(name)s belongs to another jurisdiction."),
        ),
        (code.is_not_null() & by_licensee, _("A licensee cannot grant %(name)s.")),
        (
            code.is_in([k for k, v in known.items() if v.parameter]),
            _("%(name)s needs a value, so it cannot be imported."),
        ),
    ]:
        sound = remarks.refuse(sound, when, text, column="entitlements", name=code)
    refused = new.join(sound, on=["row", "code"], how="anti")
    grants = sound.join(refused, on="row", how="anti")
    _warn_of_unpriced(grants, importer)
    remarks.note_change(grants.drop_nulls("id"), _("Grants %(name)s."), name=code)
    return (
        accounts.join(refused, on="row", how="anti", maintain_order="left"),
        grants.select("row", "entitlement_id"),
    )


def _warn_of_unpriced(grants: pl.DataFrame, importer: Importer) -> None:
    law = importer.register
    categories = {each.pk: each for each in law.categories.values()}
    for (pk,), own in grants.drop_nulls("category_id").group_by("category_id"):
        category = categories[pk]
        today = category.jurisdiction.today()
        if not unpriced.unvalued(category, day=today, law=law):
            continue
        theirs = holdings.lasting(today).filter(account__in=among(own["id"]))
        stored = bulk.select(theirs, {"account_id": pl.Int64, "entitlement__code": pl.String})
        codes = stored.group_by(id="account_id").agg(held=pl.col("entitlement__code").sort())
        accounts = own.group_by("row", "id").agg(gained=pl.col("code").sort())
        for (gained, held), rows in accounts.join(codes, "id", "left").group_by("gained", "held"):
            text = unpriced.in_words({*gained}, category, held={*(held or ())}, day=today, law=law)
            importer.remarks.warn(rows, pl.lit(bool(text)), "%(words)s", words=pl.lit(text))


def grant(grants: pl.DataFrame, accounts: pl.DataFrame) -> None:
    first_days = ("connected_date", "connected_date_old", pl.lit(BEGINNING))
    granted = grants.join(accounts, on="row")
    known = Account.objects.filter(pk__in=among(granted.drop_nulls("category_id_old")["id"]))
    # What a new holder brings is theirs only from their first day.
    moved_in = holders.read(known).group_by(id="account_id").agg(moved_in=pl.max("first"))
    rows = granted.join(moved_in, on="id", how="left").select(
        "entitlement_id",
        account_id="id",
        start_date=pl.max_horizontal(pl.coalesce(first_days), "moved_in"),
        beneficiary_id=pl.coalesce("holder_id", "holder_id_old"),
    )
    bulk.insert(Holding, rows.sort("account_id"))
