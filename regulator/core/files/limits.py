"""How much one file may hold. Each limit is far above real use, and is checked before the cost."""

MIB = 1024 * 1024

MAX_UPLOAD_BYTES = 1024 * MIB
MAX_FILE_BYTES = 16 * 1024 * MIB
MAX_ROWS = 100_000_000
MAX_COLUMNS = 1_000
MAX_LINE_CHARACTERS = 1_000_000
MAX_CELL_CHARACTERS = 32_767  # A spreadsheet's own limit.
MAX_IDENTIFIER_CHARACTERS = 200
MAX_DIGITS = 40
MAX_TITLE_ROWS = 100

SHEET_ROWS = 1_048_576  # A spreadsheet's own limit, past which a table goes on to a new sheet.
MAX_SHEETS = 200
MAX_UNPACKED_BYTES = 1024 * MIB
MAX_SHEET_CELLS = 25_000_000  # In the rectangle around the cells that hold something.
MAX_SPREADSHEET_MEMORY_BYTES = 850 * MIB
MAX_SPREADSHEET_SECONDS = 600

MAX_YAML_BYTES = 16 * MIB
MAX_YAML_VALUES = 1_000_000  # An alias counts as all that it stands for.
MAX_YAML_ALIASES = 10_000
MAX_YAML_DEPTH = 50
