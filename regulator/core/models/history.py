from collections.abc import Iterator

from django.db import models
from django.db.models.functions import Now


class FormerRow(models.Model):
    """A row as it was until it was changed or deleted. The database itself writes these."""

    source = models.CharField(max_length=80)
    row_id = models.BigIntegerField()
    replaced_at = models.DateTimeField(db_default=Now())
    # JSON kept as text, so that no exact number passes through a float.
    content = models.TextField()

    class Meta:
        default_permissions = ()
        indexes = [models.Index(fields=["source", "replaced_at"]), models.Index(fields=["row_id"])]

    def __str__(self) -> str:
        return f"{self.source} {self.row_id}"


class _KeepsPast:
    """A guard that copies a row to FormerRow whenever it changes or goes, by any route."""

    def statements(self, model: type[models.Model], name: str, vendor: str) -> Iterator[str]:
        table = model._meta.db_table
        keep = (
            f"INSERT INTO {FormerRow._meta.db_table} (source, row_id, content) "
            f"VALUES ('{table}', OLD.id, {{content}})"
        )
        if vendor == "sqlite":
            columns = [field.column for field in model._meta.concrete_fields]
            pairs = ", ".join(f"'{column}', OLD.\"{column}\"" for column in columns)
            changed = " OR ".join(f'OLD."{column}" IS NOT NEW."{column}"' for column in columns)
            for event, test in (("UPDATE", changed), ("DELETE", "TRUE")):
                yield f"""CREATE TRIGGER {name}_{event.lower()} AFTER {event} ON {table} WHEN {test}
                    BEGIN {keep.format(content=f"json_object({pairs})")}; END"""
            return
        yield f"""CREATE FUNCTION {name}_past() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
            IF OLD IS DISTINCT FROM NEW THEN {keep.format(content="to_jsonb(OLD)")}; END IF;
            RETURN NULL; END $$"""
        yield f"""CREATE TRIGGER {name}_past AFTER UPDATE OR DELETE ON {table}
            FOR EACH ROW EXECUTE FUNCTION {name}_past()"""


class Remembered(models.Model):
    """Rows that `history.as_known` can show as they stood at a past moment.

    A model with guards of its own ends its list with `*Remembered.guards`.
    """

    entered_at = models.DateTimeField(db_default=Now(), editable=False)

    guards: list[object] = [_KeepsPast()]

    class Meta:
        abstract = True
