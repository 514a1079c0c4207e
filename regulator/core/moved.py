"""Where each released module lives now. Importing an old name gives the very same module.

Outside programs, released migrations and stored jobs all hold old names. Our own code uses the new.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

# A package's modules follow it. A name is never taken out, nor given to something else.
MOVED = {
    "billing.accounts": "billing.accounts.accounts",
    "billing.backdating": "billing.runs.backdating",
    "billing.batches": "billing.columns.batches",
    "billing.checking": "billing.oversight.checking",
    "billing.corrections": "billing.runs.corrections",
    "billing.discounts": "billing.rulings.discounts",
    "billing.documents": "billing.runs.documents_owed",
    "billing.eligibility": "billing.accounts.eligibility",
    "billing.exact": "billing.columns.exact",
    "billing.findings": "billing.rulings.findings",
    "billing.history": "billing.metering.looking_back",
    "billing.holdings": "billing.accounts.holdings",
    "billing.impacts": "billing.studies.impacts",
    "billing.imports.hooks": "billing.accounts.hooks",
    "billing.inputs": "billing.runs.inputs",
    "billing.instalments": "billing.ledger.instalments",
    "billing.issuing": "billing.runs.issuing",
    "billing.pricing": "billing.bills.amounts",
    "billing.readings": "billing.metering.readings",
    "billing.recomputing": "billing.bills.recomputing",
    "billing.remarks": "billing.columns.remarks",
    "billing.reports": "billing.oversight.reports",
    "billing.resources": "billing.imports.resources",
    "billing.reviews": "billing.runs.reviews",
    "billing.runs": "billing.runs.runs",
    "billing.seals": "billing.bills.seals",
    "billing.snapshots": "billing.bills.snapshots",
    "billing.studies": "billing.studies.studies",
    "billing.study_results": "billing.studies.study_results",
    "billing.summaries": "billing.runs.summaries",
    "billing.supply_cuts": "billing.rulings.supply_cuts",
    "billing.verification": "billing.oversight.verification",
    "billing.views": "billing.papers.views",
    "regulator.core.access": "regulator.core.access.access",
    "regulator.core.audit": "regulator.core.audit.audit",
    "regulator.core.backends": "regulator.core.identity.backends",
    "regulator.core.borrowed_words": "regulator.core.display.borrowed_words",
    "regulator.core.bulk": "regulator.core.db.bulk",
    "regulator.core.charts": "regulator.core.display.charts",
    "regulator.core.commands": "regulator.core.management.base",
    "regulator.core.display": "regulator.core.display.display",
    "regulator.core.fields": "regulator.core.db.fields",
    "regulator.core.guards": "regulator.core.db.guards",
    "regulator.core.health": "regulator.core.serving.health",
    "regulator.core.history": "regulator.core.audit.history",
    "regulator.core.logs": "regulator.core.serving.logs",
    "regulator.core.masking": "regulator.core.access.masking",
    "regulator.core.memory": "regulator.core.serving.memory",
    "regulator.core.middleware": "regulator.core.serving.middleware",
    "regulator.core.names": "regulator.core.models.names",
    "regulator.core.one_queue": "regulator.core.serving.one_queue",
    "regulator.core.operations": "regulator.core.db.operations",
    "regulator.core.paging": "regulator.core.db.paging",
    "regulator.core.pdf": "regulator.core.display.pdf",
    "regulator.core.presentation": "regulator.core.display.presentation",
    "regulator.core.queries": "regulator.core.db.queries",
    "regulator.core.role_changes": "regulator.core.identity.role_changes",
    "regulator.core.roles": "regulator.core.access.roles",
    "regulator.core.sealing": "regulator.core.audit.sealing",
    "regulator.core.second_step": "regulator.core.identity.second_step",
    "regulator.core.serving": "regulator.core.serving.serving",
    "regulator.core.sessions": "regulator.core.identity.sessions",
    "regulator.core.signing_in": "regulator.core.identity.signing_in",
    "regulator.core.site": "regulator.core.display.site",
    "regulator.core.throttle": "regulator.core.identity.throttle",
    "regulator.core.tokens": "regulator.core.identity.tokens",
    "regulator.core.trail": "regulator.core.audit.trail",
    "regulator.core.web_process": "regulator.core.serving.web_process",
    "subsidies.applications": "subsidies.applications.applications",
    "subsidies.assessing": "subsidies.assessment.assessing",
    "subsidies.backdating": "subsidies.registrations.past_bills",
    "subsidies.codes": "subsidies.messages.codes",
    "subsidies.days": "subsidies.assessment.days",
    "subsidies.decisions": "subsidies.applications.decisions",
    "subsidies.defaults": "subsidies.registrations.default_accounts",
    "subsidies.demo": "regulator.demo",
    "subsidies.endings": "subsidies.registrations.endings",
    "subsidies.enrolment": "subsidies.registrations.enrolment",
    "subsidies.estimates": "subsidies.assessment.estimates",
    "subsidies.forms": "subsidies.portal.forms",
    "subsidies.frames": "subsidies.assessment.bulk_facts",
    "subsidies.gateway": "subsidies.messages.gateway",
    "subsidies.grants": "subsidies.registrations.grants",
    "subsidies.grievances": "subsidies.applications.grievances",
    "subsidies.intake": "subsidies.applications.intake",
    "subsidies.letters": "subsidies.applications.letters",
    "subsidies.meters": "subsidies.assessment.meters",
    "subsidies.notices": "subsidies.messages.notices",
    "subsidies.overview": "subsidies.portal.overview",
    "subsidies.questions": "subsidies.portal.questions",
    "subsidies.rechecks": "subsidies.registrations.rechecks",
    "subsidies.reviews": "subsidies.applications.reviews",
    "subsidies.takeover": "subsidies.registrations.takeover",
    "subsidies.timelines": "subsidies.portal.case_events",
    "subsidies.upkeep": "subsidies.registrations.upkeep",
    "subsidies.uploads": "subsidies.messages.uploads",
    "subsidies.views": "subsidies.portal.views",
    "tariffs.agenda": "tariffs.drafting.agenda",
    "tariffs.bootstrap": "tariffs.lawfiles.bootstrap",
    "tariffs.calculator": "tariffs.public.calculator",
    "tariffs.checks": "tariffs.drafting.checks",
    "tariffs.comparing": "tariffs.drafting.comparing",
    "tariffs.compiling": "tariffs.register.compiling",
    "tariffs.conditions": "tariffs.conditions.conditions",
    "tariffs.curves": "tariffs.quotes.curves",
    "tariffs.describing": "tariffs.drafting.describing",
    "tariffs.drafting": "tariffs.drafting.drafting",
    "tariffs.examples": "tariffs.drafting.examples",
    "tariffs.facts": "tariffs.models.facts",
    "tariffs.figures": "tariffs.drafting.figures",
    "tariffs.frames": "tariffs.quotes.frames",
    "tariffs.gazettes": "tariffs.register.gazettes",
    "tariffs.guards": "tariffs.register.guards",
    "tariffs.logic": "tariffs.conditions.three_valued",
    "tariffs.moments": "tariffs.register.known_on",
    "tariffs.priced_files": "tariffs.quotes.priced_files",
    "tariffs.publishing": "tariffs.drafting.publishing",
    "tariffs.quotes": "tariffs.quotes.quotes",
    "tariffs.register": "tariffs.register.register",
    "tariffs.rulebooks": "tariffs.conditions.rulebooks",
    "tariffs.seals": "tariffs.register.seals",
    "tariffs.sheets": "tariffs.drafting.sheets",
    "tariffs.soundness": "tariffs.drafting.soundness",
    "tariffs.timelines": "tariffs.register.timelines",
    "tariffs.tokens": "tariffs.quotes.dated_codes",
    "tariffs.usage_files": "tariffs.quotes.usage_files",
    "tariffs.wording": "tariffs.quotes.wording",
}


def _new_name(name: str) -> str | None:
    if name in MOVED:
        return MOVED[name]
    package, _dot, module = name.rpartition(".")
    moved_to = _new_name(package) if package else None
    if moved_to is None or _is_inside(moved_to, package):
        return None
    return f"{moved_to}.{module}"


def _is_inside(name: str, package: str) -> bool:
    return name.startswith(f"{package}.")


class _Alias(Loader):
    def __init__(self, module: ModuleType) -> None:
        self.module = module

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = self.module


_replaced: dict[tuple[str, str], list[Any]] = {}


class _FormerModule(ModuleType):
    """A package that took a module's name, and still answers for that module's contents."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return [each for each in vars(self._successor()) if not each.startswith("_")]
        if self._is_own(name):
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return getattr(self._successor(), name)

    def __setattr__(self, name: str, value: Any) -> None:
        if self._is_own(name):
            super().__setattr__(name, value)
            return
        if hasattr(self._successor(), name):
            _replaced.setdefault((self.__name__, name), []).append(getattr(self, name))
        setattr(self._successor(), name, value)

    def __delattr__(self, name: str) -> None:
        if self._is_own(name):
            super().__delattr__(name)
        elif earlier := _replaced.get((self.__name__, name)):
            # The name looks inherited, so whoever patched it undoes that by deleting it.
            setattr(self._successor(), name, earlier.pop())
        else:
            delattr(self._successor(), name)

    def _is_own(self, name: str) -> bool:
        return name.startswith("__") or PathFinder.find_spec(name, self.__path__) is not None

    def _successor(self) -> ModuleType:
        return import_module(MOVED[self.__name__])


class _FormerModuleLoader(SourceFileLoader):
    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _FormerModule(spec.name)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        new_name = _new_name(name)
        if new_name is None:
            return None
        if _is_inside(new_name, name):
            spec = PathFinder.find_spec(name, path)
            if spec and spec.origin:
                spec.loader = _FormerModuleLoader(name, spec.origin)
            return spec
        try:
            return ModuleSpec(name, _Alias(import_module(new_name)))
        except ModuleNotFoundError as error:
            if error.name == new_name:
                return None
            raise


_finder = _Finder()


def keep_old_names() -> None:
    if _finder not in sys.meta_path:
        sys.meta_path.insert(0, _finder)
