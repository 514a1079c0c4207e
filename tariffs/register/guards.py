"""What published law rests on is as final as that law, and the database holds it so.

These guards cross tables and apps, so they are gathered here and attached when the app starts.
"""

from dataclasses import dataclass

from django.db import connection, models
from django.db.models.expressions import RawSQL

from regulator.core.db.guards import Frozen
from regulator.core.models import Jurisdiction
from tariffs.models import (
    Amendment,
    Article,
    Band,
    Category,
    Decree,
    DefinedFact,
    Entitlement,
    Holiday,
    Interpretation,
    Note,
    Parameter,
    ParameterValue,
    Programme,
    Rider,
    Rulebook,
    Unit,
    Version,
)

_MEASURES = ("x.measure", "x.less_measure")
_WORKFLOW = ("status", "submitted_by", "published_by", "recorded_at")


@dataclass(frozen=True)
class _Settled(Frozen):
    """Like Frozen, for just the fields in `only`, or for all but those in `free`.

    A field in `fillable` may still be filled in while it is empty.
    """

    only: tuple[str, ...] = ()
    free: tuple[str, ...] = ()
    fillable: tuple[str, ...] = ()

    def fields(self, model: type[models.Model]) -> list[models.Field]:
        return [
            field
            for field in model._meta.concrete_fields
            if field.name not in self.free and (not self.only or field.name in self.only)
        ]

    def _changed(self, model: type[models.Model], vendor: str) -> str:
        differs = "IS NOT" if vendor == "sqlite" else "IS DISTINCT FROM"
        tests = [
            f'OLD."{field.column}" {differs} NEW."{field.column}"'
            + (
                f""" AND CAST(OLD."{field.column}" AS text) <> ''"""
                if field.name in self.fillable
                else ""
            )
            for field in self.fields(model)
        ]
        return f"({' OR '.join(tests)})"


def _any(*tests: str) -> str:
    return f"({' OR '.join(tests)})"


def _published(table: str, test: str) -> str:
    """A published row `p` of the table passes the test."""
    return f"EXISTS (SELECT 1 FROM tariffs_{table} p WHERE p.status = 'published' AND {test})"


def _part(table: str, test: str, *, of: str = "version") -> str:
    """A row `x` of the table, being part of a published row `p`, passes the test."""
    return (
        f"EXISTS (SELECT 1 FROM tariffs_{table} x JOIN tariffs_{of} p ON p.id = x.{of}_id"
        f" WHERE p.status = 'published' AND {test})"
    )


def _names(code: str, *columns: str, formulas: bool = False) -> str:
    """One of the columns has the code as a word. LIKE would ignore case, and misread `_`."""
    text = "' ' || " + " || ' ' || ".join(columns) + " || ' '"
    for sign in "+-*" if formulas else "":
        text = f"REPLACE({text}, '{sign}', ' ')"
    return f"REPLACE({text}, ' ' || {code} || ' ', '') <> {text}"


def _local(row: str) -> str:
    return (
        "p.category_id IN (SELECT c.id FROM tariffs_category c"
        f" WHERE c.jurisdiction_id = {row}.jurisdiction_id)"
    )


def _in_figures(code: str) -> str:
    """The charge `x` has the code in one of its figures."""
    in_tiers = _names(code, "t.price", 't."limit"', formulas=True)
    tiers = f"EXISTS (SELECT 1 FROM tariffs_tier t WHERE t.charge_id = x.id AND {in_tiers})"
    return _any(_names(code, "x.ceiling", "x.times", formulas=True), tiers)


def _in_clauses(code: str) -> str:
    return (
        "EXISTS (SELECT 1 FROM tariffs_chargeclause k"
        f" WHERE k.charge_id = x.id AND {code} IN (k.fact, k.other_fact))"
    )


def _fact_is_used(row: str) -> str:
    code = f"{row}.code"
    in_conditions = (
        "EXISTS (SELECT 1 FROM tariffs_clause k, tariffs_article a, tariffs_decree d"
        f" WHERE k.condition_id = x.id AND {code} IN (k.fact, k.other_fact) AND a.id = p.article_id"
        f" AND d.id = a.decree_id AND d.jurisdiction_id = {row}.jurisdiction_id)"
    )
    return _any(
        _part("charge", f"{_local(row)} AND {_any(_in_figures(code), _in_clauses(code))}"),
        _part("condition", in_conditions, of="rulebook"),
    )


def _unit_is_used(row: str) -> str:
    return _any(
        _part("charge", f"{_local(row)} AND x.billed_unit = {row}.code"),
        _published(
            "version",
            "p.category_id IN (SELECT c.id FROM tariffs_category c"
            f" WHERE c.jurisdiction_id = {row}.jurisdiction_id AND c.unit = {row}.code)",
        ),
    )


def _band_is_named(row: str) -> str:
    code, local = f"{row}.code", _local(row)
    within, in_figures = f"({code}, 'demand.' || {code}, 'exported.' || {code})", _in_figures(code)
    return _any(
        _part("charge", f"{local} AND {_any(in_figures, _in_clauses(code))}"),
        _part("charge", f"{local} AND {_any(*(f'{m} IN {within}' for m in _MEASURES))}"),
        _part("window", f"{local} AND x.band IN {within}"),
        _part("option", f"{local} AND x.measure = {code}"),
        _published("version", f"{local} AND {_names(code, 'p.export_order')}"),
    )


def _parameter_is_used(row: str) -> str:
    code, local = f"{row}.code", _local(row)
    return _any(
        _published("parametervalue", f"p.parameter_id = {row}.id"),
        _part("charge", f"{local} AND {_in_figures(code)}"),
    )


def _is_cited(column: str, key: str) -> str:
    return _any(
        _part("charge", f"x.{column} = {key}"),
        _part("window", f"x.{column} = {key}"),
        _part("condition", f"x.{column} = {key}", of="rulebook"),
        _published("parametervalue", f"p.{column} = {key}"),
        f"EXISTS (SELECT 1 FROM tariffs_parameter q WHERE q.{column} = {key}"
        f" AND {_parameter_is_used('q')})",
    )


def _article_is_cited(key: str) -> str:
    return _any(
        _is_cited("article_id", key),
        *(_published(table, f"p.article_id = {key}") for table in ("rulebook", "holiday")),
        _published("interpretation", f"p.article_id = {key}"),
        _published("version", f"p.late_interest_article_id = {key}"),
    )


def _decree_is_cited(key: str) -> str:
    return _any(
        _published("version", f"p.decree_id = {key}"),
        f"EXISTS (SELECT 1 FROM tariffs_article a WHERE a.decree_id = {key}"
        f" AND {_article_is_cited('a.id')})",
    )


def _translations(*names: str) -> tuple[str, ...]:
    return tuple(f"{name}_{language}" for name in names for language in ("ar", "en", "fr"))


_SUBMITTED = _Settled(when="{row}.status = 'submitted'", free=_WORKFLOW)
_SETTLED: dict[type[models.Model], _Settled] = {
    Version: _SUBMITTED,
    ParameterValue: _SUBMITTED,
    Rulebook: _SUBMITTED,
    Interpretation: _SUBMITTED,
    Holiday: _SUBMITTED,
    Rider: _Settled(
        when="EXISTS (SELECT 1 FROM tariffs_version p"
        " WHERE p.id = {row}.version_ptr_id AND p.status <> 'draft')",
        only=("version_ptr", "code", "service", *_translations("name")),
    ),
    DefinedFact: _Settled(when=_fact_is_used("{row}"), free=_translations("name")),
    Unit: _Settled(when=_unit_is_used("{row}"), free=_translations("name")),
    Decree: _Settled(
        when=_decree_is_cited("{row}.id"),
        fillable=("gazette", "url", *_translations("name", "authority", "legal_basis")),
    ),
    Amendment: _Settled(
        when=_decree_is_cited("{row}.decree_id"), fillable=("target", *_translations("name"))
    ),
    Article: _Settled(
        when=_article_is_cited("{row}.id"),
        # A copy of the gazette, in which a slip must stay mendable. The trail keeps each change.
        free=_translations("text"),
        fillable=_translations("name", "summary"),
    ),
    Note: _Settled(
        when=_any(_is_cited("note_id", "{row}.id"), _part("version_notes", "x.note_id = {row}.id")),
        fillable=_translations("text"),
    ),
    Category: _Settled(
        when=_any(*(_published(t, "p.category_id = {row}.id") for t in ("version", "rulebook"))),
        free=_translations("name"),
    ),
    Band: _Settled(
        when=_any(
            _band_is_named("{row}"),
            "EXISTS (SELECT 1 FROM tariffs_band b WHERE b.jurisdiction_id = {row}.jurisdiction_id"
            f" AND {_names('{row}.code', 'b.parts')} AND {_band_is_named('b')})",
        ),
        free=_translations("name"),
    ),
    Parameter: _Settled(
        when=_parameter_is_used("{row}"), free=("is_monthly", *_translations("name"))
    ),
    Entitlement: _Settled(
        when=_any(
            _part("charge", _names("{row}.code", "x.if_any", "x.if_all", "x.unless")),
            _published(
                "rulebook",
                "p.programme_id IN"
                " (SELECT g.id FROM tariffs_programme g WHERE g.entitlement_id = {row}.id)",
            ),
        ),
        free=_translations("name"),
    ),
    Programme: _Settled(
        when=_published("rulebook", "p.programme_id = {row}.id"),
        only=("jurisdiction", "code", "entitlement"),
    ),
    Jurisdiction: _Settled(
        when=_any(
            _published(
                "version",
                "p.category_id IN"
                " (SELECT c.id FROM tariffs_category c WHERE c.jurisdiction_id = {row}.id)",
            ),
            _published(
                "parametervalue",
                "p.parameter_id IN"
                " (SELECT q.id FROM tariffs_parameter q WHERE q.jurisdiction_id = {row}.id)",
            ),
        ),
        only=("code", "currency", "decimals"),
    ),
}
# A standard band needs no row, so a new row could give parts to one that is already priced.
_NO_NEW_SUM = Frozen(
    when=f"{{row}}.parts <> '' AND {_band_is_named('{row}')} AND NOT EXISTS (SELECT 1 FROM"
    " tariffs_band b WHERE b.jurisdiction_id = {row}.jurisdiction_id AND b.code = {row}.code)",
    closed=True,
)


def attach() -> None:
    for model, guard in (*_SETTLED.items(), (Band, _NO_NEW_SUM)):
        if guard not in (guards := getattr(model, "guards", [])):
            model.guards = [*guards, guard]  # type: ignore[attr-defined]
    # A decree or a term that only drafts use would give those drafts away.
    for model in (
        Decree,
        Note,
        Category,
        Band,
        Parameter,
        Entitlement,
        Programme,
        DefinedFact,
        Unit,
    ):
        in_use = RawSQL(_settled_ids(model), [])
        model.published_when = models.Q(pk__in=in_use)  # type: ignore[union-attr]


def _settled_ids(model: type[models.Model]) -> str:
    return f"SELECT s.id FROM {model._meta.db_table} s WHERE {_SETTLED[model].when.format(row='s')}"


def settled_fields(row: models.Model) -> list[str]:
    """The fields of a stored row that the database would refuse to change."""
    guard = _SETTLED.get(type(row))
    if guard is None or row.pk is None or isinstance(row, Rider):
        return []
    with connection.cursor() as cursor:
        cursor.execute(f"{_settled_ids(type(row))} AND s.id = %s", [row.pk])
        if cursor.fetchone() is None:
            return []
    return [
        field.name
        for field in guard.fields(type(row))
        if field.name not in guard.fillable or field.value_from_object(row)
    ]
