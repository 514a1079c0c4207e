import re
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from django.conf import settings
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from billing.ledger.statements import Statement
from billing.models import Bill
from billing.papers import bills, fitting, statements
from billing.papers.layout import Paper
from regulator.core import files, money
from regulator.core.display import dialects, pdf, verifying
from regulator.core.files import Column, Kind
from regulator.core.models import Jurisdiction

TEMPLATE = "billing/papers/paper.typ"


def for_typst(papers: Iterable[Paper]) -> dict[str, Any]:
    def stamped(paper: Paper) -> dict[str, Any]:
        return vars(paper) | {
            "stamp": verifying.stamp(paper.reference) if paper.reference else None,
            "height": fitting.height(paper),
        }

    return {"papers": [stamped(each) for each in papers], "site": settings.PUBLIC_URL}


def bill_page(
    request: HttpRequest,
    bill: Bill,
    *,
    pdf_url: str,
    link: bills.Link | None = None,
    back_url: str = "",
    since: date | None = None,
    with_balance: bool = True,
) -> HttpResponse:
    """The bill on the public site. Use and bills that ended before `since` are left out."""
    paper = bills.paper(bill, link=link, since=since, with_balance=with_balance)
    context = {"paper": paper, "pdf_url": pdf_url, "back_url": back_url}
    return _private(render(request, "billing/papers/public_bill.html", context))


def bill_pdf(bill: Bill, *, since: date | None = None, with_balance: bool = True) -> HttpResponse:
    return _pdf(
        bills.paper(bill, since=since, with_balance=with_balance),
        bill.licensee.jurisdiction,
        name=bill.number,
    )


def statement_pdf(statement: Statement) -> HttpResponse:
    jurisdiction = statement.account.licensee.jurisdiction
    with dialects.of(jurisdiction):
        return _pdf(statements.paper(statement), jurisdiction, name=_file_name(statement))


def statement_spreadsheet(statement: Statement, *, format: str = "xlsx") -> FileResponse:
    columns = [
        Column("account", Kind.IDENTIFIER, label=_("Account")),
        Column("date", Kind.DATE, label=_("Date")),
        Column("item", label=_("Item")),
        Column("reference", Kind.IDENTIFIER, label=_("Reference")),
        Column("details", label=_("Details")),
        Column("amount", Kind.DECIMAL, label=_("Amount")),
        Column("balance", Kind.DECIMAL, label=_("Balance")),
        Column("currency", label=_("Currency")),
    ]
    return files.download(
        filename=f"{_file_name(statement)}.{format}",
        write=lambda stream: files.write_table(
            stream,
            format=format,
            columns=columns,
            rows=_spreadsheet_rows(statement),
            title=_("Account statement"),
        ),
    )


def _spreadsheet_rows(statement: Statement) -> Iterator[list[Any]]:
    jurisdiction = statement.account.licensee.jurisdiction

    def row(day: date, words: tuple[str, str, list[str]], *amounts: int) -> list[Any]:
        item, reference, details = words
        exact = (money.to_decimal(minor, decimals=jurisdiction.decimals) for minor in amounts)
        described = (item, reference, "; ".join(details))
        return [statement.account.number, day, *described, *exact, jurisdiction.currency]

    if statement.start_date:
        opening = statement.opening
        yield row(statement.start_date, (_("Balance brought forward"), "", []), opening, opening)
    for line in statement.lines:
        yield row(line.date, statements.describe(line.record), line.amount, line.balance)
    if statement.interest:
        accrued = (_("Late interest accrued"), "", [_("Not yet posted to the account.")])
        yield row(statement.end_date, accrued, statement.interest, statement.owed)


def _file_name(statement: Statement) -> str:
    return f"statement-{statement.account.number}-{statement.end_date}"


def _pdf(paper: Paper, jurisdiction: Jurisdiction, *, name: str) -> HttpResponse:
    filename = re.sub(r"[^\w-]+", "-", name) + ".pdf"
    with dialects.of(jurisdiction):
        return _private(pdf.response(TEMPLATE, for_typst([paper]), filename=filename))


def _private(response: HttpResponse) -> HttpResponse:
    add_never_cache_headers(response)
    return response
