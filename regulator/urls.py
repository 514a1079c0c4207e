from django.contrib import admin
from django.urls import include, path

api = [
    path("", include("tariffs.api.urls")),
    path("", include("billing.api.urls")),
    path("", include("billing.reports.urls")),
    path("", include("subsidies.api")),
]

urlpatterns = [
    path("", include("tariffs.urls")),
    path("", include("billing.urls")),
    path("apply/", include("subsidies.urls")),
    path("api/v1/", include(api)),
    path("admin/", admin.site.urls),
]
