"""Finding the registrations that no longer qualify, after the records or the rules change."""

import json
from collections.abc import Iterator
from datetime import date, datetime

import polars as pl
from django.db import transaction
from django.db.models import F, Func, IntegerField, OuterRef, QuerySet, Subquery

from billing.accounts import eligibility
from billing.accounts.accounts import lock_accounts
from billing.accounts.eligibility import Reason
from regulator.core.audit import audit
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction, User
from subsidies.assessment import bulk_facts
from subsidies.assessment.days import local_date
from subsidies.models import Lapse, Registration
from subsidies.registrations import grants, past_bills, takeover
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Rules
from tariffs.engine.periods import DAY
from tariffs.models import Programme, Rulebook
from tariffs.models.facts import Facts

_UNASKED = (Registration.Source.AUTOMATIC, Registration.Source.DEFAULT)


def failing(
    registrations: QuerySet[Registration], *, day: date, known_at: datetime | None = None
) -> Iterator[tuple[Registration, list[Reason]]]:
    """Each registration in force that day which fails a requirement then. Changes nothing."""
    books = rulebooks.current()
    whole = Registration.objects.select_related("programme", "account__licensee", "person")
    for programme in books.programmes.values():
        if rules := books.on(programme, day, known_at=known_at):
            for page in bulk_facts.pages(registrations.in_force(day).filter(programme=programme)):  # type: ignore[attr-defined]
                failures = _failures(programme, rules, page, day).select("id", "reasons", "facts")
                found = {pk: (codes, json.loads(facts)) for pk, codes, facts in failures.rows()}
                for pk, registration in sorted(whole.in_bulk(found).items()):
                    codes, facts = found[pk]
                    yield registration, reasons(codes, rules.rulebook, facts)


def reasons(codes: str, rulebook: Rulebook, facts: Facts | None = None) -> list[Reason]:
    """`facts` are those that were judged: a meter's category can choose what is cited."""
    category = (facts or {}).get("meter_category")
    rows = sorted(rulebook.conditions.all(), key=lambda each: bool(each.only_for))
    conditions = {c.code: c for c in rows if not c.only_for or category in c.only_for.split()}
    return [Reason(code, conditions.get(code)) for code in codes.split()]


def recheck(
    registrations: QuerySet[Registration],
    jurisdiction: Jurisdiction,
    *,
    actor: User | None,
    now: datetime,
) -> int:
    """Put those that fail before an officer, and return how many are new there.

    One that nobody applied for simply ends, and goes to an officer only if it may have been billed
    in error from the start. A fact that has become unknown is not a failure.
    """
    books = rulebooks.current()
    today = local_date(now, jurisdiction)
    current = registrations.in_force(today)  # type: ignore[attr-defined]
    present = set(current.values_list("programme", flat=True).distinct())
    return sum(
        _recheck(programme, rules, current.filter(programme=programme), actor, now)
        for programme in books.programmes.values()
        if programme.pk in present and (rules := books.on(programme, today))
    )


def _recheck(
    programme: Programme,
    rules: Rules,
    rows: QuerySet[Registration],
    actor: User | None,
    now: datetime,
) -> int:
    today = local_date(now, programme.jurisdiction)
    failed = _failures(programme, rules, rows, today)
    unasked = pl.col("source").is_in([each.value for each in _UNASKED])
    ended = failed.filter(unasked).select("id", "account_id", "reasons", "facts")
    mistaken = _mistaken(programme, rows.filter(pk__in=ended["id"].to_list()), today)
    in_doubt = 0
    for pk, account_id, codes, facts in ended.rows():
        # One at a time, since thousands in one transaction would hold up their owners.
        with transaction.atomic():
            lock_accounts([account_id])
            if each := Registration.objects.lasting(today).filter(pk=pk).first():
                ending = Registration.Ending.LAPSED
                grounds = {"rulebook": rules.rulebook, "reasons": codes, "facts": json.loads(facts)}
                Lapse.objects.create(registration=each, found_at=now, **grounds)
                grants.end(each, last_date=today - DAY, ending=ending, actor=actor, now=now)
                if pk in mistaken and past_bills.is_billed(each.account, since=each.start_date):
                    Lapse.objects.create(registration=each, found_at=now, **grounds)
                    in_doubt += 1
    return in_doubt + _flag(programme, rules, rows, failed.filter(~unasked), actor, now)


def _mistaken(programme: Programme, failed: QuerySet[Registration], today: date) -> set[int]:
    """Those that still meet the conditions that granted them, since replaced for their first day.

    The records do not say since when a fact has held, so only an officer can end them earlier.
    """
    books = rulebooks.current()
    granting = set(failed.values_list("rulebook", flat=True))
    found = set()
    for old in (each for each in books.of(programme) if each.rulebook.pk in granting):
        theirs = failed.filter(rulebook=old.rulebook)
        changed = set(_failures(programme, old, theirs, today)["id"])
        found |= {
            pk
            for pk, first in theirs.values_list("pk", "start_date")
            if pk not in changed and books.on(programme, first) is not old
        }
    return found


@audit.long_transaction()
def _flag(
    programme: Programme,
    rules: Rules,
    rows: QuerySet[Registration],
    failed: pl.DataFrame,
    actor: User | None,
    now: datetime,
) -> int:
    lock_accounts(failed["account_id"].to_list())
    earlier = bulk.select(
        Lapse.objects.filter(registration__in=rows, resolution__in=["", Lapse.Resolution.KEPT]),
        {
            "id": pl.Int64,
            "registration_id": pl.Int64,
            "reasons": pl.String,
            "resolution": pl.String,
        },
    )
    flagged = failed.select("reasons", "facts", registration_id="id")
    same = ["registration_id", "reasons"]
    cleared = earlier.filter(pl.col("resolution") == "").join(flagged, on=same, how="anti")
    Lapse.objects.filter(pk__in=cleared["id"].to_list(), resolved_at=None).update(
        resolution=Lapse.Resolution.CLEARED, resolved_at=now
    )
    new = flagged.join(earlier, on=same, how="anti")
    found_at = pl.lit(now).cast(bulk.MOMENT)
    bulk.insert(Lapse, new.with_columns(rulebook_id=rules.rulebook.pk, found_at=found_at))
    if new.height or cleared.height:
        counts = {"found": new.height, "cleared": cleared.height}
        audit.record(
            "subsidies.registrations.rechecked", actor=actor, subject=programme, after=counts
        )
    return new.height


def _failures(
    programme: Programme, rules: Rules, rows: QuerySet[Registration], day: date
) -> pl.DataFrame:
    also = {"id": pl.Int64, "source": pl.String, "waived": pl.String}
    also |= {"account__closed_date": pl.Date, "account__holder_id": pl.Int64}
    if "registered_meters" in rules.facts:
        rows = rows.annotate(registered_meters=_registered_earlier(programme, day))
        also["registered_meters"] = pl.Int64
    is_foreign = pl.col("person_id").is_not_null() & (
        pl.col("person_id").ne_missing(pl.col("account__holder_id"))
    )
    if programme.route == Programme.Route.AUTOMATIC:
        rows = rows.annotate(follows=_applied_for(day))
        also["follows"] = pl.Int64
        is_foreign &= pl.col("follows") == 0
    rows = rows.annotate(left=takeover.last_day_of_earlier_holder("account", "account__holder"))
    also |= {"start_date": pl.Date, "left": pl.Date}
    has_changed_hands = (pl.col("start_date") <= pl.col("left")) & (pl.col("left") < day)
    frame = bulk_facts.read(rows, rules, bulk_facts.OF_REGISTRATIONS, day=day, also=also)
    ground_rules = {
        eligibility.ACCOUNT_CLOSED: pl.col("account__closed_date") < day,
        eligibility.NOT_HOLDER: is_foreign & (not programme.open_to_tenants),
        eligibility.HOLDER_CHANGED: is_foreign & programme.open_to_tenants & has_changed_hands,
    }
    codes = pl.concat_str(
        *(pl.when(broken).then(pl.lit(code)) for code, broken in ground_rules.items()),
        pl.col("failed").replace("", None),
        separator=" ",
        ignore_nulls=True,
    )
    unwaived = pl.col("reasons").str.split(" ").list.set_difference(pl.col("waived").str.split(" "))
    return (
        frame.with_columns(failed=rules.judge_all(frame).frame()["failed"])
        .with_columns(reasons=codes)
        .filter(pl.col("reasons") != "")
        .with_columns(reasons=unwaived.list.sort().list.join(" "), facts=bulk_facts.as_json(rules))
        .filter(pl.col("reasons") != "")
    )


def _registered_earlier(programme: Programme, day: date) -> Subquery:
    """So that when someone has too many meters, it is the latest that fail."""
    earlier = Registration.objects.in_force(day).filter(
        person=OuterRef("person"), programme=programme, pk__lt=OuterRef("pk")
    )
    if programme.counts_by_service:
        earlier = earlier.filter(account__category__service=OuterRef("account__category__service"))
    return _count(earlier)


def _applied_for(day: date) -> Subquery:
    """A tenant keeps an automatic entitlement on a meter for as long as they have it registered."""
    return _count(
        Registration.objects.in_force(day).filter(
            account=OuterRef("account"), person=OuterRef("person"), programme__open_to_tenants=True
        )
    )


def _count(rows: QuerySet[Registration]) -> Subquery:
    return Subquery(rows.values(n=Func(F("pk"), function="COUNT", output_field=IntegerField())))
