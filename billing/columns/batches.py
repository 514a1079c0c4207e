"""Finding and changing tens of thousands of given rows in one statement."""

import polars as pl
from django.db import connection, models
from django.db.models.expressions import RawSQL


def among(values: pl.Series) -> RawSQL:
    """For `field__in=`. One JSON parameter, since databases limit how many a query may have."""
    listed = values.drop_nulls().unique().sort().implode().to_frame("v").write_ndjson()
    if connection.vendor == "sqlite":
        return RawSQL("SELECT value FROM json_each(%s, '$.v')", [listed])
    cast = "::bigint" if values.dtype.is_integer() else ""
    return RawSQL(f"SELECT json_array_elements_text(%s::json -> 'v'){cast}", [listed])


def update(model: type[models.Model], frame: pl.DataFrame) -> None:
    """Set the frame's other columns on the rows that its `id` names."""
    quote = connection.ops.quote_name
    columns = [name for name in frame.columns if name != "id"]
    settings = ", ".join(f"{quote(name)} = %s" for name in columns)
    if frame.height and columns:
        with connection.cursor() as cursor:
            cursor.executemany(
                f"UPDATE {quote(model._meta.db_table)} SET {settings} WHERE id = %s",
                frame.select(*columns, "id").rows(),
            )
