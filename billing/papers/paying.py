"""The parts of a bill that say what to pay, by when, and how."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from billing.ledger.recording import local_date
from billing.models import Bill
from billing.papers.circumstances import Circumstances
from billing.papers.layout import Figure, Notice, Row, Section, Table
from regulator.core.display import display


def figure(bill: Bill, around: Circumstances) -> Figure:
    due, jurisdiction = around.balance.due, bill.licensee.jurisdiction
    if due <= 0:
        label = _("In credit") if due else _("Amount due")
        return Figure(label, display.money(-due, jurisdiction), _("There is nothing to pay."))
    return Figure(_("Amount due"), display.money(due, jurisdiction), _pay_by(around))


def summary(bill: Bill, around: Circumstances) -> Section:
    balance, jurisdiction = around.balance, bill.licensee.jurisdiction

    def row(label: str, amount: int) -> Row:
        return Row(label, [display.amount(amount, jurisdiction)])

    rows = [
        row(_("Previous balance"), balance.previous),
        row(_("Payments received"), balance.paid),
        *([row(_("Fees and corrections"), balance.other)] if balance.other else []),
        row(_("This bill"), bill.total),
    ]
    header = [_("Item"), _("Amount (%(currency)s)") % {"currency": display.currency(jurisdiction)}]
    table = Table(header, rows, row(_("Amount due"), balance.due))
    return Section(_("Your account"), table=table, is_narrow=True)


def how(bill: Bill, around: Circumstances) -> Section:
    account = {
        "licensee": bill.licensee.name,
        "account": display.left_to_right(bill.account.number),
    }
    paragraphs = [
        _("Pay %(licensee)s, quoting account number %(account)s.") % account,
        *(display.typed(line) for line in around.instructions.splitlines() if line),
    ]
    if around.interest_date:
        paragraphs.append(_("Late payment bears interest."))
    if (office := around.office) and office.helpline:
        contact = {"office": office.name, "helpline": display.telephone(office.helpline)}
        paragraphs.append(_("If your supplier cannot help: %(office)s, %(helpline)s.") % contact)
    return Section(_("How to pay"), paragraphs=paragraphs, is_narrow=True)


def delivery(bill: Bill, around: Circumstances) -> Iterator[Notice]:
    """Recorded after the paper was made, so it is shown on screen and never printed."""
    if around.delivered_date != local_date(bill.issued_at, bill.licensee.jurisdiction):
        text = _("Delivered on") + f" {display.day(around.delivered_date)}."
        if around.interest_date:
            last = {"day": display.day(around.interest_date)}
            text += " " + _("It bears no interest if it is paid by %(day)s.") % last
        yield Notice(text, is_printed=False)


def _pay_by(around: Circumstances) -> str:
    return _("Pay by %(day)s") % {"day": display.day(around.due_date)}
