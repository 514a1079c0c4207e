from django.contrib import admin
from django.urls import URLPattern, URLResolver, include, path
from django.views.generic import TemplateView

from regulator.core.api.schema import SchemaView
from regulator.core.identity.second_step import recovery_codes, second_step
from regulator.core.serving.health import healthz
from regulator.core.startup import registrations

# A command that asks for an address must find the admin's among them.
registrations.load()

api: list[URLPattern | URLResolver] = [
    path("", TemplateView.as_view(template_name="api/index.html"), name="api"),
    path("schema/", SchemaView.as_view(), name="schema"),
    path("", include("regulator.core.api.proposals")),
    path("", include("tariffs.api.urls")),
    path("", include("billing.api.urls")),
    path("", include("billing.oversight.reports.urls")),
    path("", include("subsidies.api")),
]

urlpatterns = [
    path("", include("tariffs.urls")),
    path("", include("billing.urls")),
    path("", include("regulator.core.about.urls")),
    path("apply/", include("subsidies.urls")),
    path("api/v1/", include(api)),
    path("admin/second-step/", second_step, name="second_step"),
    path("admin/recovery-codes/", recovery_codes, name="recovery_codes"),
    path("admin/", include("regulator.core.admin.passwords")),
    path("admin/", admin.site.urls),
    path("healthz", healthz, name="healthz"),
]
