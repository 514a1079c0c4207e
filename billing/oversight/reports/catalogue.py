"""Every report by name. An app adds its own in a module called `reports`."""

from importlib import import_module
from typing import TypeVar

from django.utils.module_loading import autodiscover_modules
from django.utils.translation import gettext as _

from billing.oversight.reports import splitting
from billing.oversight.reports.base import Report
from billing.oversight.reports.scopes import Scope
from regulator.core.access.access import require
from regulator.core.errors import Unusable
from regulator.core.models import User

Declared = TypeVar("Declared", bound=type[Report])

_OWN_MODULES = ("bills", "revenue", "beneficiaries", "accounts", "law", "trail")
_reports: dict[str, type[Report]] = {}


def register(report: Declared) -> Declared:
    _reports[report.name] = report
    return report


def reports(*, open_to: User | None = None) -> dict[str, type[Report]]:
    for module in _OWN_MODULES:
        import_module(f"billing.oversight.reports.{module}")
    autodiscover_modules("reports")
    return {
        report.name: report
        for report in sorted(_reports.values(), key=lambda report: report.position)
        if open_to is None or open_to.has_perm(report.permission)
    }


def named(name: str) -> type[Report]:
    known = reports()
    if name not in known:
        raise Unusable(
            _("There is no report “%(name)s”. The names are: %(names)s.")
            % {"name": name, "names": ", ".join(known)}
        )
    return known[name]


def opened(name: str, scope: Scope) -> Report:
    """Raises Unusable for an unknown name, and PermissionDenied."""
    declared = named(name)
    require(scope.actor, declared.permission)
    if scope.governorate and not declared.is_by_governorate:
        raise Unusable(_("This report cannot be narrowed to a governorate."))
    return splitting.split(declared(scope)) if scope.split else declared(scope)
