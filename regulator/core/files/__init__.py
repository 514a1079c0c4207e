"""Reading and writing users' files. docs/reading-files.md says what is accepted and why."""

from regulator.core.files.columns import Column, Dimension, Family, Kind
from regulator.core.files.dates import parse_date, parse_datetime, parse_month, parse_time
from regulator.core.files.exports import download, write_table
from regulator.core.files.header import MissingColumns
from regulator.core.files.meanings import Meanings
from regulator.core.files.numbers import parse_decimal, parse_integer
from regulator.core.files.problems import Problem
from regulator.core.files.reader import Table, read_table
from regulator.core.files.rows import Batch, Row, read_record
from regulator.core.files.sources import Source
from regulator.core.files.text import parse_code, parse_identifier, parse_text, parse_yes_no
from regulator.core.files.totals import Totals
from regulator.core.files.workbooks import Sheet, write_xlsx
from regulator.core.files.writers import Rows, write_csv, write_json
from regulator.core.files.yaml_files import load_yaml

__all__ = [
    "Batch",
    "Column",
    "Dimension",
    "Family",
    "Kind",
    "Meanings",
    "MissingColumns",
    "Problem",
    "Row",
    "Rows",
    "Sheet",
    "Source",
    "Table",
    "Totals",
    "download",
    "load_yaml",
    "parse_code",
    "parse_date",
    "parse_datetime",
    "parse_decimal",
    "parse_identifier",
    "parse_integer",
    "parse_month",
    "parse_text",
    "parse_time",
    "parse_yes_no",
    "read_record",
    "read_table",
    "write_csv",
    "write_json",
    "write_table",
    "write_xlsx",
]
