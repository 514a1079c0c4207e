"""Instalments in words, for a yearly bill and for a statement."""

from django.utils.translation import gettext as _

from billing.ledger.instalments import Instalments
from billing.papers import layout
from billing.papers.layout import Section
from regulator.core.display import display
from tariffs.engine import Notice, Remark
from tariffs.models import Provenance
from tariffs.quotes import wording
from tariffs.register import register

_FORMULA = "((F − T)·xi·xc + T·xi + a·E·xc) / n"


def section(schedule: Instalments) -> Section:
    bill, factors, law = schedule.bill, schedule.factors, schedule.law
    jurisdiction = bill.licensee.jurisdiction
    unit = bill.basis.category.get_unit_display()
    terms = {
        "F": (_("The yearly bill"), display.money(schedule.billed, jurisdiction)),
        "T": (_("Its fixed terms"), display.money(schedule.fixed, jurisdiction)),
        "E": (_("Consumption"), layout.measured(bill.quantity, unit)),
        "a": (
            _("Energy contribution"),
            layout.measured(schedule.contribution, f"{display.currency(jurisdiction)}/{unit}"),
        ),
        "xi": (_("Expected change in prices"), display.number(factors.price_factor)),
        "xc": (_("Expected change in consumption"), display.number(factors.use_factor)),
    }
    notes = [
        _("The formula is assumed, because the legal text leaves it out: %(formula)s")
        % {"formula": display.left_to_right(_FORMULA)},
        _("Due on: %(dates)s.") % {"dates": layout.listed(map(display.day, schedule.dates))},
        str(law.article),
    ]
    if schedule.contribution and law.provenance != Provenance.TEXT:
        notice = Notice(Remark.VALUE_NOT_FROM_TEXT, law.pk)
        notes.append(wording.notice_text(notice, register=register.current()))
    return Section(
        _("Instalments until the next yearly bill (assumed formula)"),
        text=_("What you pay in instalments comes off the next yearly bill."),
        facts=[
            (_("Each instalment"), display.money(schedule.amount, jurisdiction)),
            (f"{_('Number of instalments')} (n)", display.number(factors.count)),
            *((f"{label} ({symbol})", value) for symbol, (label, value) in terms.items()),
        ],
        items=notes,
    )
