"""Bills and statements as pages and files, in the active language. Callers check who is asking."""

from billing.papers.outputs import (
    bill_page,
    bill_pdf,
    statement_pdf,
    statement_spreadsheet,
)

__all__ = ["bill_page", "bill_pdf", "statement_pdf", "statement_spreadsheet"]
