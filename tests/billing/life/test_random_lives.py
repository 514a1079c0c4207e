"""Random lives, told in random order with mistakes on the way, against their final facts."""

import csv
import io
import zipfile
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import accumulate, pairwise
from random import Random

import pytest
from django.core.management import call_command
from django.utils import timezone

from billing import imports, ledger
from billing.accounts import holders, moves
from billing.ledger.balances import balances
from billing.metering import meters
from billing.models import Account, Bill
from billing.oversight.verification.verifying import Verification
from billing.runs import rebilling, runs
from regulator.core.models import Jurisdiction
from tariffs.engine.periods import DAY
from tests.billing.months import publish_value, run

MONTHS = ["2022-04", "2022-05", "2022-06", "2022-07"]
MONTH_ENDS = [date(2022, month + 1, 1) - DAY for month in range(3, 8)]
LIVES = 8


def send(kind, header, rows):
    if rows:
        text = "\n".join([header, *(",".join(map(str, row)) for row in rows)])
        options = imports.Options(decimal="point")
        outcome = imports.import_file(kind, text.encode(), actor=None, again=True, options=options)
        assert not outcome.rejected, (text, outcome.messages)


class Life:
    """`facts` are true. `slips` are told first and put right by a fact; an estimate that no actual
    index of its own day replaces is a fact too, since it says where a month's bill ends."""

    def __init__(self, number, chance):
        self.number, self.slips, self.facts = number, [], []
        self.exchange = chance.choice(
            [None, date(2022, chance.randint(4, 7), chance.randint(2, 27))]
        )
        self.move = chance.choice([None, date(2022, chance.randint(4, 7), chance.randint(1, 28))])
        days = sorted({*MONTH_ENDS, *filter(None, [self.exchange])})
        used = [chance.choice([0, 10, 40, chance.randint(50, 700)]) for _ in days[1:]]
        self.used = sum(used)
        reached = dict(zip(days, accumulate(used, initial=1000), strict=True))
        for before, day in pairwise(days):
            is_new = self.exchange and day > self.exchange
            meter, index = (
                ("B", reached[day] - reached[self.exchange]) if is_new else ("A", reached[day])
            )
            estimate = ("estimate", meter, before + DAY, day, chance.randint(0, 600))
            fate = chance.choice(["read", "read", "misread", "late", "never"])
            if fate == "never" and day not in (days[-1], self.exchange):
                self.facts.append(estimate)
                continue
            self.facts.append(("index", meter, day, index))
            if fate == "late":
                self.slips.append(estimate)
            elif fate == "misread" and index > 0 and reached[day] > reached[before]:
                self.slips.append(("index", meter, day, index - 1))
        if self.move:
            self.facts.append(("move", self.move))
            self.slips += [("move", self.move + chance.choice([-3, 2]) * DAY)] * chance.randint(
                0, 1
            )

    def story(self, chance):
        """In any order, but that a mistake comes before its correction, and that nobody estimates
        days which the meter has since been read for."""
        story = chance.sample(self.facts, len(self.facts))
        estimates = [each for each in story if each[0] == "estimate"]
        story = [each for each in story if each not in estimates]
        for slip in sorted([*self.slips, *estimates], key=lambda each: each[0] == "estimate"):
            story.insert(chance.randint(0, self._last_place(slip, story)), slip)
        return story

    def _last_place(self, slip, story):
        def ends_it(event):
            if slip[0] == "estimate":
                return event[:2] == ("index", slip[1]) and event[2] >= slip[3]
            return event[0] == slip[0] and (slip[0] == "move" or event[:3] == slip[:3])

        return next(place for place, event in enumerate(story) if ends_it(event))


def open_accounts(lives, prefix):
    rows = [
        (f"{prefix}{x.number}", "jo-household", f"9{prefix}{x.number}", "First", "kahraba")
        for x in lives
    ]
    send("accounts", "account,category,holder,name,entitlements", rows)
    send(
        "readings", "account,meter,date,index", [(row[0], "A", MONTH_ENDS[0], 1000) for row in rows]
    )
    for life in (each for each in lives if each.exchange):
        account = Account.objects.get(number=f"{prefix}{life.number}")
        meters.exchange(account, day=life.exchange, serial="B", index=Decimal(0), actor=None)


def tell(events):
    """Pairs of an account's number and an event. The readings come in one file."""
    rows = []
    for number, (kind, *facts) in events:
        if kind == "move":
            account = Account.objects.get(number=number)
            moves.move(
                account,
                first_date=facts[0],
                national_number=f"8{number}",
                name="Second",
                actor=None,
            )
        elif kind == "index":
            rows.append((number, facts[0], "", facts[1], facts[2], "", "no"))
        else:
            rows.append((number, *facts[:3], "", facts[3], "yes"))
    send("readings", "account,meter,start,end,current,quantity,estimated", rows)


def correct_the_queue():
    jordan = Jurisdiction.objects.get(code="JO")
    rebilling.survey(jordan)
    if rebilling.queued(jordan).exists():
        started = rebilling.start(jordan, actor=None, now=timezone.now())
        runs.carry_out(started, actor=None, issue=True, accept_assumed=True)


def bills_of(number):
    bills = (
        Bill.objects.standing().filter(account__number=number).order_by("start_date", "end_date")
    )
    return list(
        bills.values_list("start_date", "end_date", "name", "quantity", "total", "is_vacant")
    )


@pytest.mark.parametrize("seed", [1, 2])
def test_a_life_ends_with_the_bills_of_its_final_facts_in_whatever_order_they_came(
    law, seed, tmp_path
):
    chance = Random(seed)
    lives = [Life(number, chance) for number in range(10, 10 + LIVES)]
    stories = {f"1{life.number}": life.story(chance) for life in lives}
    decrees = [
        partial(publish_value, "fuel_clause", m, chance.randint(1, 20))
        for m in chance.sample(MONTHS, 2)
    ]
    paid = dict.fromkeys(stories, 0)
    open_accounts(lives, "1")
    while any(stories.values()):
        tell([(number, story.pop(0)) for number, story in stories.items() if story])
        if decrees and chance.random() < 0.3:
            decrees.pop()()
        for month in chance.sample(MONTHS, chance.randint(1, 2)):
            run(month)
        if chance.random() < 0.3:
            correct_the_queue()
        payer, amount = chance.choice(list(paid)), chance.randint(1, 30_000)
        ledger.record_payment(
            account=Account.objects.get(number=payer),
            amount=amount,
            paid_date=chance.choice(MONTH_ENDS),
            reference=str(chance.getrandbits(64)),
            actor=None,
            now=timezone.now(),
        )
        paid[payer] += amount
    for publish in decrees:
        publish()
    correct_the_queue()

    # The queue alone has put right whatever was billed: running the months adds only new bills.
    reversals = Bill.objects.filter(kind="reversal").count()
    open_accounts(lives, "2")
    tell([(f"2{life.number}", fact) for life in lives for fact in life.facts])
    for month in MONTHS:
        run(month)
    assert Bill.objects.filter(kind="reversal").count() == reversals > 0

    for life in lives:
        number, account = f"1{life.number}", Account.objects.get(number=f"1{life.number}")
        bills = bills_of(number)
        assert bills == bills_of(f"2{life.number}")
        assert sum(bill[3] for bill in bills) == life.used
        assert [bill[0] - DAY for bill in bills] == [MONTH_ENDS[0], *(b[1] for b in bills[:-1])]
        assert sum(balances(account).values()) == sum(bill[4] for bill in bills) - paid[number]
        for stay in holders.stays(account):
            theirs = sum(each.total for each in holders.bills_of(account, stay.holder))
            assert theirs == sum(bill[4] for bill in bills if bill[2] == stay.name)
    assert [str(fault) for fault in Verification().faults(progress=lambda *_: None)] == []
    assert_reproduced_by_the_evidence_pack(chance.choice(MONTHS), tmp_path)


def assert_reproduced_by_the_evidence_pack(month, folder):
    call_command(
        "evidence_pack",
        "--jurisdiction=JO",
        f"--month={month}",
        "-o",
        str(folder / "pack.zip"),
        stdout=io.StringIO(),
        stderr=io.StringIO(),
    )
    zipfile.ZipFile(folder / "pack.zip").extractall(folder)
    call_command(
        "price",
        str(folder / "usage.csv"),
        "--decimal=point",
        "-o",
        str(folder / "priced.csv"),
        stderr=io.StringIO(),
    )
    priced = csv.DictReader((folder / "priced.csv").read_text("utf-8-sig").splitlines())
    totals = {row["ref"]: Decimal(row["total"]) * 1000 for row in priced}
    issued = Bill.objects.filter(month=f"{month}-01", kind="bill").select_related("licensee")
    assert totals
    assert totals.items() <= {each.number: each.total for each in issued}.items()
