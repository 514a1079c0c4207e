"""The staff's site. Its menu follows the work, and each app adds pages and home panels to it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, wraps
from http import HTTPStatus
from typing import Any, TypeVar

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, get_script_prefix, path, reverse
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core.display import own_work

View = TypeVar("View", bound=Callable[..., HttpResponseBase])
Panel = Callable[[HttpRequest], str | None]


class Section(models.TextChoices):
    LAW = "law", _("Law")
    DEFINITIONS = "definitions", _("Definitions")
    ACCOUNTS = "accounts", _("Accounts")
    BILLING = "billing", _("Billing")
    SUBSIDIES = "subsidies", _("Subsidies")
    SUPERVISION = "supervision", _("Supervision")
    AUDIT = "audit", _("Audit")
    ADMINISTRATION = "administration", _("Administration")


@dataclass(frozen=True)
class Page:
    route: str
    name: str
    view: Callable[..., HttpResponseBase]
    permission: str
    title: StrOrPromise
    section: Section | None
    position: int


class Pages(list[Page]):
    def register(
        self,
        route: str,
        *,
        name: str,
        permission: str,
        title: StrOrPromise = "",
        section: Section | None = None,
        position: int = 50,
    ) -> Callable[[View], View]:
        """Serve a view under /admin/ as `admin:NAME`, listed in the menu if it has a section."""

        def add(view: View) -> View:
            @wraps(view)
            def checked(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
                if not request.user.has_perm(permission):
                    raise PermissionDenied
                return view(request, **arguments)

            self.append(Page(route, name, checked, permission, title, section, position))
            return view

        return add


class Panels(list[tuple[int, str, Panel]]):
    def register(self, *, permission: str = "", position: int = 50) -> Callable[[Panel], Panel]:
        """Show on the home page the HTML that a function renders, unless it returns None."""

        def add(panel: Panel) -> Panel:
            self.append((position, permission, panel))
            self.sort(key=lambda entry: entry[0])
            return panel

        return add

    def render(self, request: HttpRequest) -> list[str]:
        return [
            html
            for _position, permission, panel in self
            if (not permission or request.user.has_perm(permission)) and (html := panel(request))
        ]


pages = Pages()
panels = Panels()


@dataclass(frozen=True)
class _Link:
    key: str
    section: Section
    position: int
    title: Any
    url: str


class StaffSite(admin.AdminSite):
    site_header = site_title = _("Mizan")
    index_title = _("Home")

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        # The form needs the models, which are not loaded yet when the site is made.
        self.login_form = import_string("regulator.core.identity.signing_in.SignInForm")
        return _marking_the_browser(request, super().login(request, extra_context))

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return _marking_the_browser(request, super().password_change(request, extra_context))

    def get_urls(self) -> list[URLResolver | URLPattern]:
        own = [path(page.route, self.admin_view(page.view), name=page.name) for page in pages]
        return [*own, *super().get_urls()]

    def index(self, request: HttpRequest, extra_context: Any = None) -> TemplateResponse:
        return super().index(request, {"panels": panels.render(request), **(extra_context or {})})

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """The menu: this user's own work by section, and then all else that they may open."""
        if not request.user.is_active:
            return []
        roles = getattr(request.user, "roles", ())
        own = own_work.of(roles, is_superuser=request.user.is_superuser)
        links = sorted(self._links(request), key=lambda link: link.position)
        leading = sorted((e for e in links if e.key in own), key=lambda link: own.index(link.key))
        sections = [(False, section) for section in dict.fromkeys(e.section for e in leading)]
        sections += [(True, section) for section in Section]
        return [
            {
                "name": section.label,
                "app_label": section.value,
                "models": [{"name": link.title, "admin_url": link.url} for link in shown],
                "is_folded": is_folded and bool(leading),
                "is_current": any(request.path.startswith(link.url) for link in shown),
            }
            for is_folded, section in sections
            if (
                shown := [e for e in links if (e.section, e.key not in own) == (section, is_folded)]
            )
        ]

    def _links(self, request: HttpRequest) -> Iterator[_Link]:
        prefix = get_script_prefix()
        for page in pages:
            if page.section and request.user.has_perm(page.permission):
                url = _address(page.name, prefix)
                yield _Link(page.name, page.section, page.position, page.title, url)
        for model, model_admin in self._registry.items():
            section = getattr(model_admin, "section", None)
            if section and model_admin.has_view_or_change_permission(request):
                meta = model._meta
                title = getattr(model_admin, "menu_title", "") or meta.verbose_name_plural
                url = _address(f"{meta.app_label}_{meta.model_name}_changelist", prefix)
                yield _Link(
                    meta.label_lower, section, getattr(model_admin, "position", 50), title, url
                )


@lru_cache(maxsize=1024)
def _address(name: str, _script_prefix: str) -> str:
    """Kept, since every page has the whole menu."""
    return reverse(f"admin:{name}")


def _marking_the_browser(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    if request.method == "POST" and response.status_code == HTTPStatus.FOUND:
        import_string("regulator.core.identity.known_browsers.remember")(response, request.user)
    return response


def render_page(
    request: HttpRequest, template: str, context: dict[str, Any], *, status: int = 200
) -> TemplateResponse:
    """Render a template that extends admin/page.html. The context gives at least a `title`."""
    return TemplateResponse(
        request, template, admin.site.each_context(request) | context, status=status
    )
