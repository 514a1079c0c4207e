"""An account's statement in words."""

from collections.abc import Iterator

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from billing.ledger import instalments
from billing.ledger.statements import Record, Statement
from billing.models import Adjustment, Bill, Payment
from billing.papers import layout, schedules
from billing.papers.bills import Link
from billing.papers.layout import Figure, Paper, Row, Section, Table
from regulator.core.display import display


def paper(statement: Statement, *, link: Link | None = None) -> Paper:
    account = statement.account
    has_left = statement.stay and statement.stay.last_date < statement.end_date
    schedule = None if has_left else instalments.of_account(account, today=statement.end_date)
    sections = [
        *_unpaid(statement, link),
        *_late(statement, link),
        *([schedules.section(schedule)] if schedule else []),
        Section(_("Bills, charges and payments"), table=_entries(statement, link)),
    ]
    first, last = statement.start_date, statement.end_date
    facts = [
        (_("Customer"), statement.stay.name if statement.stay else account.name),
        (_("Tariff"), account.category.name),
        (capfirst(_("governorate")), account.governorate),
        (_("Period"), layout.days(first, last)) if first else (_("As of"), display.day(last)),
    ]
    return Paper(
        title=_("Account statement"),
        number=account.number,
        issuer=account.licensee.name,
        country=account.licensee.jurisdiction.name,
        facts=layout.filled(facts),
        figures=list(_figures(statement)),
        notices=[],
        sections=sections,
    )


def describe(record: Record) -> tuple[str, str, list[str]]:
    """What an entry is, its reference, and what more there is to say of it."""
    if isinstance(record, Bill):
        period = layout.days(record.start_date, record.end_date)
        return record.get_kind_display(), record.number, [period]
    notes = [record.note] if record.note else []
    if isinstance(record, Payment):
        return (
            _("Payment reversed") if record.reverses_id else _("Payment"),
            record.reference,
            notes,
        )
    name = record.get_kind_display()
    if not isinstance(record, Adjustment) and record.fee:
        name = record.fee.parameter.name
        notes.append(str(record.fee.article))
    return _("Reversed: %(charge)s") % {"charge": name} if record.reverses_id else name, "", notes


def _row(record: Record, cells: list[str], link: Link | None) -> Row:
    name, reference, details = describe(record)
    return Row(
        f"{name} {display.left_to_right(reference)}" if reference else name,
        cells,
        details,
        url=link(record) if link and isinstance(record, Bill) else "",
    )


def _figures(statement: Statement) -> Iterator[Figure]:
    jurisdiction = statement.account.licensee.jurisdiction
    yield Figure(
        _("To pay") if statement.owed >= 0 else _("In credit"),
        display.money(abs(statement.owed), jurisdiction),
    )
    if statement.interest:
        yield Figure(_("Balance"), display.money(statement.balance, jurisdiction))
        yield Figure(
            _("Late interest accrued"),
            display.money(statement.interest, jurisdiction),
            _("Not yet posted to the account."),
        )


def _entries(statement: Statement, link: Link | None) -> Table:
    jurisdiction = statement.account.licensee.jurisdiction

    def amount(minor: int) -> str:
        return display.amount(minor, jurisdiction)

    rows = [
        _row(
            line.record,
            [
                display.day(line.date),
                amount(line.amount) if line.amount >= 0 else "",
                amount(-line.amount) if line.amount < 0 else "",
                amount(line.balance),
            ],
            link,
        )
        for line in statement.lines
    ]
    if statement.start_date:
        cells = [display.day(statement.start_date), "", "", amount(statement.opening)]
        rows.insert(0, Row(_("Balance brought forward"), cells))
    balance = _("Balance (%(currency)s)") % {"currency": display.currency(jurisdiction)}
    header = [_("Item"), _("Date"), _("Debit"), _("Credit"), balance]
    return Table(header, rows, Row(_("Balance"), [amount(statement.balance)]))


def _unpaid(statement: Statement, link: Link | None) -> Iterator[Section]:
    jurisdiction = statement.account.licensee.jurisdiction
    rows = [
        _row(
            debt.record,
            [
                display.day(debt.delivered_date),
                display.number(max((statement.end_date - debt.delivered_date).days, 0)),
                display.amount(debt.unpaid, jurisdiction),
            ],
            link,
        )
        for debt in statement.unpaid
    ]
    if rows:
        unpaid = _("Unpaid (%(currency)s)") % {"currency": display.currency(jurisdiction)}
        total = display.amount(sum(debt.unpaid for debt in statement.unpaid), jurisdiction)
        header = [_("Item"), _("Owed since"), _("Age in days"), unpaid]
        yield Section(_("Still unpaid"), table=Table(header, rows, Row(_("Total"), [total])))


def _late(statement: Statement, link: Link | None) -> Iterator[Section]:
    if not statement.late:
        return
    jurisdiction = statement.account.licensee.jurisdiction
    rows = [
        _row(
            late.record,
            [
                display.day(late.due_date),
                display.number(late.months),
                display.amount(late.interest, jurisdiction),
            ],
            link,
        )
        for late in statement.late
    ]
    if posted := sum(late.interest for late in statement.late) - statement.interest:
        rows.append(Row(_("Already posted"), ["", "", display.amount(-posted, jurisdiction)]))
    interest = _("Interest (%(currency)s)") % {"currency": display.currency(jurisdiction)}
    total = Row(_("Late interest accrued"), [display.amount(statement.interest, jurisdiction)])
    law = statement.interest_law
    cited = {v: _("; ").join(map(str, statement.interest_sources.get(v, [v.article]))) for v in law}
    notes = dict.fromkeys(note for v in law for note in (v.note, v.parameter.note) if note)
    yield Section(
        _("Late interest"),
        table=Table([_("Item"), _("Pay by"), _("Months late"), interest], rows, total),
        items=[
            *(f"{v.parameter.name}: {display.number(v.value)} ({cited[v]})" for v in law),
            *(_("Our reading: %(text)s") % {"text": note.text} for note in notes),
        ],
    )
