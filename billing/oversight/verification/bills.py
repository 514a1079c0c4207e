"""Issued bills against their seals, their readings and the law that they used."""

from collections.abc import Collection, Generator, Iterator
from contextlib import suppress
from functools import cached_property

import polars as pl
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.bills import recomputing, seals, snapshots
from billing.columns.batches import among
from billing.metering import periods
from billing.models import Basis, Bill, Chunk, Counter, Reading
from billing.oversight.verification import chain
from billing.oversight.verification.faults import UNREADABLE, Fault, Harm, span
from regulator.core import money
from regulator.core.db import bulk, paging
from regulator.core.models import AuditEntry, Licensee
from tariffs.engine.usage import EXPORTED, QUANTITY
from tariffs.quotes import frames
from tariffs.register.register import Register

ISSUED = "billing.chunk.issued"
_NUMBER = {"licensee_id": pl.Int64, "year": pl.Int64, "sequence": pl.Int64}
_READ = {"account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date, QUANTITY: pl.String}
_IS_BILL = pl.col("kind") == Bill.Kind.BILL.value


class Bills:
    """Goes through the trail's chunks one at a time. `count` is of the documents seen so far."""

    def __init__(self, *, jurisdictions: Collection[int] | None) -> None:
        self._jurisdictions = jurisdictions
        self._licensees = Licensee.objects.select_related("jurisdiction").in_bulk()
        self.count = 0

    @cached_property
    def _register(self) -> Register:
        # Not the one that the process keeps, which a change made behind its back does not reach.
        return Register()

    def faults(self) -> Iterator[Fault | None]:
        """None marks the end of a chunk, for those who show progress."""
        chunks, last_numbers = set(), dict[tuple[int, int], int]()
        for entry in chain.each(AuditEntry.objects.filter(action=ISSUED)):
            try:
                chunks.add(entry.after["chunk"])
                for each in entry.after["numbers"]:
                    last_numbers[each["licensee"], each["year"]] = each["last"]
                if self._jurisdictions is None or entry.jurisdiction_id in self._jurisdictions:
                    yield from self._chunk(entry)
            except UNREADABLE:
                yield self._unreadable(entry)
            yield None
        yield from self._unaccounted(chunks)
        yield from self._counters(last_numbers)

    def _chunk(self, entry: AuditEntry) -> Iterator[Fault]:
        stored = Bill.objects.filter(chunk=entry.after["chunk"])
        bills = bulk.select(stored, seals.COLUMNS | seals.LATER_COLUMNS)
        self.count += bills.height
        issued = _numbers(entry.after["numbers"])
        yield from self._named(Harm.REMOVED, issued.join(bills, on=[*_NUMBER], how="anti"))
        yield from self._named(Harm.INSERTED, bills.join(issued, on=[*_NUMBER], how="anti"))
        bases = recomputing.bases_of(bills)
        digests = {pk: basis.digest for pk, basis in bases.items()}
        digest = pl.col("basis_id").replace_strict(digests, default="", return_dtype=pl.String)
        bills = bills.join(issued, on=[*_NUMBER]).with_columns(basis__digest=digest).sort("place")

        is_sealed = yield from self._seals(entry, bills)
        yield from self._altered(bills.filter(~is_sealed))
        whole = [pk for pk, basis in bases.items() if self._is_whole(basis)]
        has_basis = bills["basis_id"].is_in(whole)
        detail = _("The terms on which it was priced have changed.")
        yield from self._named(Harm.ALTERED, bills.filter(is_sealed & ~has_basis), detail)
        sound = bills.filter(is_sealed & has_basis)
        is_reshaped = pl.col("sources").is_not_null()
        yield from self._readings(sound.filter(_IS_BILL, ~is_reshaped), stored)
        yield from self._sources(sound.filter(_IS_BILL, is_reshaped))
        for number, detail in self._miscomputed(sound):
            yield Fault(Harm.MISCOMPUTED, Bill, number, detail)

    def _unreadable(self, entry: AuditEntry) -> Fault:
        with suppress(*UNREADABLE):
            detail = _("At least one of these can no longer be read or priced.")
            return Fault(Harm.ALTERED, Bill, self._ranges(entry), detail)
        detail = _("It no longer says which bills it covers.")
        return Fault(Harm.ALTERED, AuditEntry, str(entry.sequence), detail)

    def _seals(self, entry: AuditEntry, bills: pl.DataFrame) -> Generator[Fault, None, pl.Series]:
        """Yields a fault of the seals themselves, and returns which bills match theirs."""
        found = seals.seals_of(bills)
        kept = Chunk.objects.filter(pk=entry.after["chunk"]).values_list("seals", flat=True)
        recorded = bytes(kept.first() or b"")
        if seals.digest_of(recorded) != entry.content_digest:
            detail = _(
                "Their seals have changed, so those that were altered cannot be singled out."
            )
            if seals.digest_of(found) == entry.content_digest:
                detail = _("Their seals have changed, though the bills have not.")
            yield Fault(Harm.ALTERED, Bill, self._ranges(entry), detail)
        elif found != recorded:
            size = seals.SEAL_BYTES
            return pl.Series(
                [
                    found[row * size : (row + 1) * size]
                    == recorded[place * size : (place + 1) * size]
                    for row, place in enumerate(bills["place"])
                ],
                dtype=pl.Boolean,
            )
        return pl.repeat(True, bills.height, eager=True)

    def _altered(self, bills: pl.DataFrame) -> Iterator[Fault]:
        details: dict[str, str] = {}
        with suppress(*UNREADABLE):
            details = dict(self._miscomputed(bills))
        for number in self._names(bills):
            yield Fault(Harm.ALTERED, Bill, number, details.get(number, ""))

    def _is_whole(self, basis: Basis) -> bool:
        if snapshots.digest_of(basis.content, subsidies=basis.subsidies) != basis.digest:
            return False
        category = self._register.categories.get(basis.content["category"])
        is_assumed = any(assumed for _remark, _subject, assumed in basis.content["notices"])
        return (basis.category_id, basis.is_assumed) == (category and category.pk, is_assumed)

    def _miscomputed(self, bills: pl.DataFrame) -> Iterator[tuple[str, str]]:
        sign = pl.when(_IS_BILL).then(1).otherwise(-1)
        again = recomputing.recomputed(bills, register=self._register)
        both = bills.hstack(again.select(pl.all().name.prefix("due_"))).with_columns(
            pl.col("due_total", "due_subsidy") * sign
        )
        wrong = both.filter(
            pl.col("total").ne_missing(pl.col("due_total"))
            | pl.col("subsidy").ne_missing(pl.col("due_subsidy"))
            | (_IS_BILL & pl.col("lines").ne_missing(pl.col("due_lines")))
        )
        figures = wrong.select("licensee_id", "total", "due_total").iter_rows()
        for number, (licensee, total, due) in zip(self._names(wrong), figures, strict=True):
            if due is None:
                yield number, _("The law that it used no longer prices it.")
            elif due == total:
                yield number, _("Its total is right, but not its lines or its subsidy.")
            else:
                decimals = self._licensees[licensee].jurisdiction.decimals
                amounts = {"total": total, "due": due}
                yield (
                    number,
                    _("It says %(total)s, and its inputs give %(due)s.")
                    % {
                        name: money.to_text(minor, decimals=decimals)
                        for name, minor in amounts.items()
                    },
                )

    def _readings(self, bills: pl.DataFrame, stored: QuerySet[Bill]) -> Iterator[Fault]:
        """A sealed bill vouches for the reading that it was made from."""
        rows = Reading.objects.filter(pk__in=stored.values("reading"))
        readings = bulk.select(rows, {"id": pl.Int64, "measures": pl.String} | _READ)
        both = bills.join(
            readings.select(pl.all().name.prefix("read_")),
            left_on="reading_id",
            right_on="read_id",
            how="left",
        )
        differs = both.select(
            pl.any_horizontal(pl.col(name).ne_missing(pl.col(f"read_{name}")) for name in _READ)
        ).to_series()
        # The bill counts a surplus brought forward among its exports.
        names = [n for n in frames.measure_names(self._register) if n not in (QUANTITY, EXPORTED)]
        billed = {c.name: c for c in snapshots.unpacked_measures(both["measures"], names)}
        for read in snapshots.unpacked_measures(both["read_measures"], names):
            differs |= read.is_not_null() & read.ne_missing(billed.get(read.name))
        wrong = both.filter(differs)
        facts = wrong.select("reading_id", "read_account_id").iter_rows()
        for number, (reading, account) in zip(self._names(wrong), facts, strict=True):
            detail = _("Bill %(number)s was made from it.") % {"number": number}
            yield Fault(Harm.ALTERED if account else Harm.REMOVED, Reading, str(reading), detail)

    def _sources(self, bills: pl.DataFrame) -> Iterator[Fault]:
        """A bill for two meters, or for part of a reading, must still follow from its readings."""
        sources = [periods.Sources.parse(text) for text in bills["sources"]]
        ids = pl.Series([pk for each in sources for pk in each.readings], dtype=pl.Int64)
        stored = bulk.select(Reading.objects.filter(pk__in=among(ids)), periods.READING)
        readings = stored.rows_by_key("id", named=True, unique=True)
        rows = zip(self._names(bills), bills.iter_rows(named=True), sources, strict=True)
        for number, bill, its in rows:
            detail = _("Bill %(number)s was made from it.") % {"number": number}
            if gone := [pk for pk in its.readings if pk not in readings]:
                yield from (Fault(Harm.REMOVED, Reading, str(pk), detail) for pk in gone)
            elif not its.bears_out(bill, [readings[pk] for pk in its.readings]):
                yield Fault(Harm.ALTERED, Reading, ", ".join(map(str, its.readings)), detail)

    def _unaccounted(self, chunks: set[int]) -> Iterator[Fault]:
        bills = Bill.objects.all()
        for chunk in set(bills.values_list("chunk", flat=True).distinct()) - chunks:
            for page in paging.pages(bills.filter(chunk=chunk), _NUMBER):
                own = page.filter(pl.col("licensee_id").is_in(self._others()).not_())
                yield from self._named(
                    Harm.INSERTED, own, _("The trail has no record of its issue.")
                )

    def _counters(self, last_numbers: dict[tuple[int, int], int]) -> Iterator[Fault]:
        counted = {(each.licensee_id, each.year): each.last for each in Counter.objects.all()}
        for key in sorted(counted.keys() | last_numbers.keys()):
            if counted.get(key, 0) != last_numbers.get(key, 0) and key[0] not in self._others():
                detail = _("The count of numbers given does not end at this one.")
                yield Fault(
                    Harm.ALTERED, Counter, self._number(*key, last_numbers.get(key, 0)), detail
                )

    def _others(self) -> list[int]:
        if self._jurisdictions is None:
            return []
        return [
            pk
            for pk, each in self._licensees.items()
            if each.jurisdiction_id not in self._jurisdictions
        ]

    def _named(self, harm: Harm, bills: pl.DataFrame, detail: str = "") -> Iterator[Fault]:
        return (Fault(harm, Bill, number, detail) for number in self._names(bills))

    def _names(self, bills: pl.DataFrame) -> Iterator[str]:
        return (self._number(*row) for row in bills.select(*_NUMBER).iter_rows())

    def _ranges(self, entry: AuditEntry) -> str:
        return ", ".join(
            span(*(self._number(r["licensee"], r["year"], r[end]) for end in ("first", "last")))
            for r in entry.after["numbers"]
        )

    def _number(self, licensee: int, year: int, sequence: int) -> str:
        issuer = self._licensees.get(licensee) or Licensee(code=str(licensee))
        return Bill(licensee=issuer, year=year, sequence=sequence).number


def _numbers(ranges: list[dict[str, int]]) -> pl.DataFrame:
    """Every number that was issued, with the `place` of its seal."""
    return (
        pl.DataFrame(ranges)
        .select("year", licensee_id="licensee", sequence=pl.int_ranges("first", pl.col("last") + 1))
        .explode("sequence")
        .with_row_index("place")
    )
