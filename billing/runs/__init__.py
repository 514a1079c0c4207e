"""From readings to issued bills, and corrections to them. Uses metering and bills.

`runs` leads a run through its states. For each chunk, `inputs` gathers usage, `documents_owed`
prices it, `summaries` adds it up for `reviews`, and `issuing` numbers and writes it.
"""
