"""An issued bill in words. Nothing is priced again."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from itertools import groupby

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from billing import ledger
from billing.bills import snapshots
from billing.ledger import instalments
from billing.ledger.recording import local_date
from billing.models import Bill
from billing.papers import layout, schedules, usage
from billing.papers.layout import Facts, Figure, Notice, Paper, Row, Section, Table
from regulator.core.decimals import plain
from regulator.core.display import display
from regulator.core.models import Jurisdiction
from tariffs import engine
from tariffs.engine import Period, Remark, parameters
from tariffs.engine.results import exact
from tariffs.engine.usage import EXPORTED
from tariffs.models import Category, Charge, Provenance
from tariffs.quotes import wording
from tariffs.quotes.quotes import Quote, QuoteLine
from tariffs.register import register

Link = Callable[[Bill], str]
RELATED = (
    "licensee__jurisdiction",
    "account__licensee__jurisdiction",
    "reading",
    "basis__category",
)


def paper(bill: Bill, *, link: Link | None = None, since: date | None = None) -> Paper:
    """`link` gives the address of another bill. Nothing that ended before `since` is shown."""
    bill = Bill.objects.select_related(*RELATED).get(pk=bill.pk)
    quote = snapshots.explain(bill, register=register.current())
    sources = list(dict.fromkeys(line.source for line in quote.lines))
    schedule = instalments.of_bill(bill, known_at=bill.issued_at)
    sections = [
        Section(_("Charges"), table=_lines(quote, sources)),
        usage.meter(bill),
        Section(_("Means of the price indices"), facts=_indices(bill)),
        *usage.history(bill, since=since),
        *([schedules.section(schedule)] if schedule else []),
        Section(_("Please note"), items=_warnings(quote)),
        Section(_("Legal basis"), items=[f"[{n}] {s}" for n, s in enumerate(sources, start=1)]),
        Section(
            _("Our readings of the law"),
            text=_("The text leaves these points open. They are interpretations, not the law."),
            items=[note.text for note in quote.notes],
        ),
    ]
    return Paper(
        title=_title(bill),
        number=bill.number,
        issuer=bill.licensee.name,
        country=bill.licensee.jurisdiction.name,
        facts=_facts(bill),
        figures=list(_figures(bill, schedule)),
        notices=[*_corrections(bill, link, since), *_remarks(bill)],
        sections=[s for s in sections if s.table or s.facts or s.bars or s.items],
    )


def _title(bill: Bill) -> str:
    if bill.kind == Bill.Kind.REVERSAL:
        return _("Reversal")
    return {
        Category.Service.ELECTRICITY: _("Electricity bill"),
        Category.Service.WATER: _("Water bill"),
        Category.Service.GAS: _("Gas bill"),
    }[Category.Service(bill.basis.category.service)]


def _facts(bill: Bill) -> Facts:
    issued_date = local_date(bill.issued_at, bill.licensee.jurisdiction)
    delivered_date = ledger.delivery_date(bill)
    due_date = ledger.due_date(bill, delivered_date=delivered_date)
    return layout.filled(
        [
            (_("Customer"), bill.name),
            (capfirst(_("account number")), display.left_to_right(bill.account.number)),
            (_("Tariff"), bill.basis.category.name),
            (capfirst(_("governorate")), bill.governorate),
            (_("Period"), layout.days(bill.start_date, bill.end_date)),
            (_("Issued on"), display.day(issued_date)),
            (_("Delivered on"), display.day(delivered_date) * (delivered_date != issued_date)),
            (_("Pay by"), display.day(due_date) if due_date else ""),
        ]
    )


def _figures(bill: Bill, schedule: instalments.Instalments | None) -> Iterator[Figure]:
    jurisdiction = bill.licensee.jurisdiction
    length = Period.inclusive(bill.start_date, bill.end_date).days
    yield Figure(
        _("Total of this bill") if bill.total >= 0 else _("Credited to the account"),
        display.money(abs(bill.total), jurisdiction),
    )
    yield Figure(
        _("Consumption"),
        layout.measured(bill.quantity, bill.basis.category.get_unit_display()),
        ngettext("over %(days)s day", "over %(days)s days", length) % {"days": length},
    )
    if bill.subsidy > 0:
        yield Figure(
            _("Subsidy received"),
            display.money(bill.subsidy, jurisdiction),
            _("Without it, this bill would be %(amount)s.")
            % {"amount": display.money(bill.total + bill.subsidy, jurisdiction)},
        )
    if schedule:
        yield Figure(_("Each instalment"), display.money(schedule.amount, jurisdiction))


def _warnings(quote: Quote) -> list[str]:
    """An approved discount's percentage is the account's own, which is nothing to warn of."""
    law = register.current()
    own = (engine.Notice(Remark.PARAMETER_GIVEN, e.parameter) for e in law.entitlements.values())
    needless = {wording.notice_text(notice, register=law) for notice in own}
    return [warning for warning in quote.warnings if warning not in needless]


def _indices(bill: Bill) -> Facts:
    """The means in the bill's prices, which the customer could not otherwise look up."""
    content, current = bill.basis.content, register.current()
    used = dict.fromkeys(current.values[key].parameter for key in content["values"])
    if not (averaged := [parameter for parameter in used if parameter.mean_months]):
        return []
    terms = snapshots.terms_of(content)
    law = current.only(versions=content["versions"], values=content["values"])
    owner = law.categories[terms.category].jurisdiction
    means = (parameters.read(each.code, bill.end_date, terms, owner).amount for each in averaged)
    return [(each.name, display.number(exact(m))) for each, m in zip(averaged, means, strict=True)]


def _lines(quote: Quote, sources: list[str]) -> Table:
    rows = []
    for period, lines in groupby(quote.lines, key=lambda line: line.period):
        if quote.is_sliced:
            rows.append(Row(layout.days(period.start, period.last)))
        rows += [_line(line, sources.index(line.source) + 1, quote.jurisdiction) for line in lines]
    currency = {"currency": display.currency(quote.jurisdiction)}
    header = [
        _("Item"),
        _("Quantity"),
        _("Price (%(currency)s)") % currency,
        _("Amount (%(currency)s)") % currency,
    ]
    return Table(header, rows, Row(_("Total"), [display.amount(quote.total, quote.jurisdiction)]))


def _line(line: QuoteLine, source: int, jurisdiction: Jurisdiction) -> Row:
    places = max(len(plain(line.rate).partition(".")[2]), jurisdiction.decimals)
    quantity = layout.measured(line.quantity, line.unit)
    rate = display.number(f"{line.rate:.{places}f}")
    if line.charge.kind in (Charge.Kind.PERCENTAGE, Charge.Kind.POWER_FACTOR):
        quantity = layout.measured(line.quantity, display.currency(jurisdiction))
        rate = display.left_to_right(f"{display.number(line.rate.scaleb(2))}%")
    is_from_text = line.charge.provenance == Provenance.TEXT
    return Row(
        f"{line.label}\N{NO-BREAK SPACE}[{source}]",
        [quantity, rate, display.amount(line.amount, jurisdiction)],
        details=[] if is_from_text else [line.charge.get_provenance_display()],
    )


def _corrections(bill: Bill, link: Link | None, since: date | None) -> Iterator[Notice]:
    """The reversal and the new bill that came after this one, and the bill that came before."""
    same_days = bill.account.bills.select_related("licensee").filter(
        start_date__lte=bill.end_date, end_date__gte=max(bill.start_date, since or date.min)
    )
    documents = list(same_days.order_by("pk"))
    reversals = {each.reverses_id: each for each in documents if each.reverses_id}
    bills = [each for each in documents if not each.reverses_id]

    def notice(text: str, other: Bill, *, is_warning: bool = False) -> Notice:
        worded = text % {"number": display.left_to_right(other.number)}
        return Notice(worded, is_warning, link(other) if link else "", _("Open it"))

    for other in bills:
        if other.pk == bill.reverses_id:
            yield notice(_("This document cancels bill %(number)s in full."), other)
    if reversal := reversals.get(bill.pk):
        cancelled = _("Do not pay this bill: reversal %(number)s has cancelled it.")
        yield notice(cancelled, reversal, is_warning=True)
    if reversal or bill.reverses_id:
        for other in bills:
            if other.pk not in reversals:
                yield notice(_("The bill that now stands for these days is %(number)s."), other)
    elif earlier := [each for each in bills if each.pk < bill.pk and each.pk in reversals]:
        yield notice(_("This bill replaces bill %(number)s, which was cancelled."), earlier[-1])


def _remarks(bill: Bill) -> Iterator[Notice]:
    if bill.kind == Bill.Kind.REVERSAL:
        return
    unit = bill.basis.category.get_unit_display()
    entitlements = register.current().entitlements
    if bill.subsidy > 0:
        names = (entitlements[code].name for code in bill.basis.subsidies.split())
        yield Notice(_("Subsidy applied: %(names)s.") % {"names": layout.listed(names)})
    if bill.reading.is_estimated:
        yield Notice(
            _("The reading is an estimate: the meter was not read for this period."),
            is_warning=True,
        )
    if bill.is_vacant:
        yield Notice(
            _(
                "The subsidy is frozen, because use has been so low that the home counts as "
                "vacant. The registration stands, and the subsidy returns by itself when use rises."
            ),
            is_warning=True,
        )
    exported = Decimal((bill.reading.measures or {}).get(EXPORTED, 0))
    if brought := snapshots.measures_of(bill).get(EXPORTED, exported) - exported:
        yield Notice(
            _("A surplus of %(quantity)s from earlier bills was set against this one.")
            % {"quantity": layout.measured(brought, unit)}
        )
    if bill.surplus:
        yield Notice(
            _("A surplus of %(quantity)s is carried forward to the next bill.")
            % {"quantity": layout.measured(bill.surplus, unit)}
        )
