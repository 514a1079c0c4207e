"""An issued bill in words. Nothing is priced again."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby

from django.conf import settings
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from billing.bills import snapshots
from billing.ledger import instalments
from billing.ledger.recording import local_date
from billing.models import Bill
from billing.papers import circumstances, layout, life, paying, references, schedules, usage
from billing.papers.circumstances import Circumstances
from billing.papers.layout import Facts, Figure, Notice, Paper, Row, Section, Table
from regulator.core.display import dialects, display
from regulator.core.models import Jurisdiction
from tariffs import engine
from tariffs.engine import Period, Remark, parameters
from tariffs.engine.results import exact
from tariffs.engine.usage import EXPORTED
from tariffs.models import Category, Provenance
from tariffs.public import plain_words
from tariffs.quotes import wording
from tariffs.quotes.quotes import Quote, QuoteLine
from tariffs.register import register
from tariffs.register.register import Register

Link = Callable[[Bill], str]

# As on the lines. A share of a reading has six decimals.
_THOUSANDTH = Decimal("0.001")


def paper(
    bill: Bill, *, link: Link | None = None, since: date | None = None, with_balance: bool = True
) -> Paper:
    """`link` gives the address of another bill. Nothing that ended before `since` is shown, and
    the account's balance is not for a reader who is not its holder."""
    (bill,) = circumstances.whole(Bill.objects.filter(pk=bill.pk))
    around = circumstances.Batch([bill]).of(bill)
    with dialects.of(bill.licensee.jurisdiction):
        return worded(
            bill, around, register.current(), link=link, since=since, with_balance=with_balance
        )


def worded(
    bill: Bill,
    around: Circumstances,
    law: Register,
    *,
    link: Link | None = None,
    since: date | None = None,
    with_balance: bool = True,
) -> Paper:
    quote = snapshots.explain(bill, register=law)
    articles = {line.source: line.charge.article for line in quote.lines}
    sources = list(articles)
    schedule = instalments.of_bill(bill, known_at=bill.issued_at)
    is_payable = bill.kind == Bill.Kind.BILL
    sections = [
        Section(_("Charges"), table=_lines(quote, sources)),
        *([paying.summary(bill, around)] if is_payable and with_balance else []),
        *([paying.how(bill, around)] if is_payable else []),
        usage.meter(bill, law=law),
        Section(_("Means of the price indices"), facts=_indices(bill, law)),
        *usage.history(bill, since=since, readings=around.earlier_readings),
        *([schedules.section(schedule)] if schedule else []),
        Section(_("Please note"), items=_warnings(quote, law)),
        Section(
            _("Legal basis"),
            items=[f"[{n}] {s}" for n, s in enumerate(sources, start=1)],
            item_urls=[each.public_url for each in articles.values()],
        ),
        _readings_of_the_law(bill, quote),
    ]
    due = [paying.figure(bill, around)] if is_payable and with_balance else []
    return Paper(
        title=_title(bill),
        number=bill.number,
        issuer=bill.licensee.name,
        country=bill.licensee.jurisdiction.name,
        facts=_facts(bill, around),
        figures=[*due, *_figures(bill, schedule)],
        notices=[
            *_corrections(bill, around.same_days, link, since),
            *_remarks(bill, law),
            *life.notices(bill, around),
            *paying.delivery(bill, around),
        ],
        sections=[
            s for s in sections if s.table or s.facts or s.bars or s.items or s.paragraphs or s.url
        ],
        reference=references.of(bill),
    )


def _title(bill: Bill) -> str:
    if bill.kind == Bill.Kind.REVERSAL:
        return _("Reversal")
    return {
        Category.Service.ELECTRICITY: _("Electricity bill"),
        Category.Service.WATER: _("Water bill"),
        Category.Service.GAS: _("Gas bill"),
    }[Category.Service(bill.basis.category.service)]


def _facts(bill: Bill, around: Circumstances) -> Facts:
    address = (display.typed(part) for part in (around.address, bill.governorate) if part)
    return layout.filled(
        [
            (_("Customer"), display.typed(bill.name)),
            (_("Address"), layout.listed(address)),
            (capfirst(_("account number")), display.left_to_right(bill.account.number)),
            (_("Tariff"), bill.basis.category.name),
            (_("Period"), layout.days(bill.start_date, bill.end_date)),
            (_("Issued on"), display.day(local_date(bill.issued_at, bill.licensee.jurisdiction))),
        ]
    )


def _readings_of_the_law(bill: Bill, quote: Quote) -> Section:
    """Those that touch the bill's own lines. The register has the tariff's others."""
    notes = dict.fromkeys(line.charge.note for line in quote.lines if line.charge.note)
    page = reverse("tariffs:category", args=[bill.basis.category.code])
    return Section(
        _("Our readings of the law"),
        text=_("The text leaves these points open. They are interpretations, not the law.")
        if notes
        else "",
        items=[note.text for note in notes],
        url=f"{settings.PUBLIC_URL}{page}?on={bill.end_date}",
        link_text=_("The tariff, with all its notes"),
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
        layout.measured(
            bill.quantity.quantize(_THOUSANDTH, ROUND_HALF_UP),
            bill.basis.category.get_unit_display(),
        ),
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


def _warnings(quote: Quote, law: Register) -> list[str]:
    """An approved discount's percentage is the account's own, which is nothing to warn of."""
    codes = {each.parameter for each in law.entitlements.values() if each.parameter}
    own = (engine.Notice(Remark.PARAMETER_GIVEN, code) for code in codes)
    needless = {wording.notice_text(notice, register=law) for notice in own}
    return [
        plain_words.without_codes(warning, register=law)
        for warning in quote.warnings
        if warning not in needless
    ]


def _indices(bill: Bill, current: Register) -> Facts:
    """The means in the bill's prices, which the customer could not otherwise look up."""
    content = bill.basis.content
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
    if quote.is_taxed:
        for label, amount in ((_("Before tax"), quote.net), (_("Tax"), quote.tax)):
            rows.append(
                Row(label, ["", "", display.amount(amount, quote.jurisdiction)], is_subtotal=True)
            )
    currency = {"currency": display.currency(quote.jurisdiction)}
    header = [
        _("Item"),
        _("Quantity"),
        _("Price"),
        _("Amount (%(currency)s)") % currency,
    ]
    return Table(header, rows, Row(_("Total"), [display.amount(quote.total, quote.jurisdiction)]))


def _line(line: QuoteLine, source: int, jurisdiction: Jurisdiction) -> Row:
    is_from_text = line.charge.provenance == Provenance.TEXT
    return Row(
        f"{line.label}\N{NO-BREAK SPACE}[{source}]",
        [
            plain_words.quantity(line),
            plain_words.price(line),
            display.amount(line.amount, jurisdiction),
        ],
        details=[] if is_from_text else [line.charge.get_provenance_display()],
    )


def _corrections(
    bill: Bill, same_days: list[Bill], link: Link | None, since: date | None
) -> Iterator[Notice]:
    """The reversal and the new bill that came after this one, and the bill that came before."""
    documents = [each for each in same_days if each.end_date >= (since or date.min)]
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


def _remarks(bill: Bill, law: Register) -> Iterator[Notice]:
    if bill.kind == Bill.Kind.REVERSAL:
        return
    unit = bill.basis.category.get_unit_display()
    if bill.subsidy > 0:
        names = (law.entitlements[code].name for code in bill.basis.subsidies.split())
        yield Notice(_("Subsidy applied: %(names)s.") % {"names": layout.listed(names)})
    if any(reading.is_estimated for reading in life.readings_of(bill)):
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
    exported = life.exported(bill, law)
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
