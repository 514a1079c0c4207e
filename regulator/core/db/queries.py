"""Queries that are compiled once, for the pages that everyone opens.

The ORM takes longer to write a small query than the database takes to answer it. So

    @compiled
    def _held_by(person: Person, since: date) -> QuerySet[Account]:
        return Account.objects.filter(holder=person, connected_date__gte=since)

runs its body once for each thread, with stand-ins for the arguments, and keeps the SQL. Calling
`_held_by(person, day)` then gives a list of rows, fresh from the database each time.

The body may only hand its arguments to lookups, and must not read the clock or the settings. An
argument is a model, a type in `_FIELDS`, or a `Collection[int]` for `__in`, and is never None.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from inspect import signature
from typing import Any, Generic, ParamSpec, TypeVar
from uuid import UUID

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.expressions import Expression, ExpressionList
from django.db.models.sql.compiler import SQLCompiler
from django.db.transaction import TransactionManagementError

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")

_FIELDS: dict[type, models.Field] = {
    int: models.BigIntegerField(),
    str: models.TextField(),
    date: models.DateField(),
    datetime: models.DateTimeField(),
    UUID: models.UUIDField(),
}
# Each length of a list is another statement, so longer ones are left to the ORM.
_LONGEST_LIST = 5


class compiled(Generic[Arguments, Row]):
    def __init__(self, build: Callable[Arguments, models.QuerySet[Any, Row]]) -> None:
        self.__wrapped__: Callable[..., models.QuerySet[Any, Row]] = build
        self.__doc__ = build.__doc__
        self._signature = signature(build)
        self._kinds = {name: each.annotation for name, each in self._signature.parameters.items()}
        self._lists = [name for name, kind in self._kinds.items() if kind == Collection[int]]

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> list[Row]:
        given = self._signature.bind(*args, **kwargs).arguments
        lengths = {name: len(given[name]) for name in self._lists}
        if any(length > _LONGEST_LIST for length in lengths.values()):
            return list(self.__wrapped__(**given))
        # A compiler belongs to a connection, and so to one thread.
        kept = vars(connections[DEFAULT_DB_ALIAS]).setdefault("compiled_queries", {})
        key = (self, *lengths.values())
        if key not in kept:
            stand_ins = {name: self._stand_in(name, lengths.get(name)) for name in self._kinds}
            try:
                kept[key] = _Statement(self.__wrapped__(**stand_ins))
            except EmptyResultSet:
                return []
        return kept[key].rows(given | {name: list(given[name]) for name in lengths})

    def first(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Row | None:
        """It adds no order and no limit to the query."""
        return next(iter(self(*args, **kwargs)), None)

    def _stand_in(self, name: str, length: int | None) -> Expression | tuple[()]:
        if length is None:
            return _StandIn(name, self._kinds[name])
        items = [_StandIn(name, int, place) for place in range(length)]
        return ExpressionList(*items) if items else ()


class _StandIn(Expression):
    """Compiles to a parameter that is itself, to be swapped for the argument's value."""

    def __init__(self, argument: str, kind: type, place: int | None = None) -> None:
        self.argument, self.place = argument, place
        self.is_row = issubclass(kind, models.Model)
        super().__init__(_FIELDS[int if self.is_row else kind])

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]

    def value(self, given: dict[str, Any], connection: Any) -> Any:
        value = given[self.argument] if self.place is None else given[self.argument][self.place]
        if value is None:
            raise TypeError(f"{self.argument} is None, which no row equals")
        return self.output_field.get_db_prep_value(value.pk if self.is_row else value, connection)


class _Statement(SQLCompiler):
    """Takes over from a queryset's compiler once that has written the SQL."""

    def __init__(self, queryset: models.QuerySet[Any, Any]) -> None:
        compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self._sql, self._parameters = compiler.as_sql()
        self._converters = compiler.get_converters([each[0] for each in compiler.select])
        self._queryset: Any = queryset
        vars(self).update(vars(compiler))
        vars(queryset.query)["get_compiler"] = lambda *_args, **_kwargs: self

    def rows(self, given: dict[str, Any]) -> list[Any]:
        if self.query.select_for_update and self.connection.get_autocommit():
            raise TransactionManagementError("A lock outside a transaction would hold nothing.")
        self._values = tuple(
            each.value(given, self.connection) if isinstance(each, _StandIn) else each
            for each in self._parameters
        )
        with _prepared(self.connection):
            return list(self._queryset._iterable_class(self._queryset))

    def as_sql(self, *_args: Any, **_kwargs: Any) -> tuple[str, tuple[Any, ...]]:
        return self._sql, self._values

    def get_converters(self, expressions: Any) -> Any:
        return self._converters


@contextmanager
def _prepared(connection: Any) -> Iterator[None]:
    """Has PostgreSQL keep its plan too. Django's usual cursor sends it values inside the SQL."""
    # Django cannot log a prepared statement.
    if connection.vendor != "postgresql" or connection.queries_logged:
        yield
        return
    # Imported late, since the driver is slow to load and SQLite has no use for it.
    from django.db.backends.postgresql.base import ServerBindingCursor

    connection.close_if_health_check_failed()
    connection.ensure_connection()
    driver = connection.connection
    usual = driver.cursor_factory, driver.prepare_threshold
    driver.cursor_factory, driver.prepare_threshold = ServerBindingCursor, 0
    try:
        yield
    finally:
        driver.cursor_factory, driver.prepare_threshold = usual
