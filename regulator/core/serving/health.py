"""Whether this installation can do its work."""

from functools import cache

from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from regulator.core.db import guards
from regulator.core.errors import Unusable


def require_current_tables() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise Unusable(_("The database is not set up. Run the bootstrap command first."))


def require_guards() -> None:
    if missing := guards.missing():
        raise Unusable(guards.in_words(missing))


# A failure is not cached, so this is asked again until it has passed once.
_require_current_tables_once = cache(require_current_tables)


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        _require_current_tables_once()
        require_guards()
    except (Error, Unusable):
        return JsonResponse({"status": "unavailable"}, status=503)
    return JsonResponse({"status": "ok"})
