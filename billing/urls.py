from django.contrib import admin
from django.urls import path, re_path

from billing.comparisons.views import compare_tariffs
from billing.papers import views
from billing.sector import views as sector

app_name = "billing"
for_staff = admin.site.admin_view

urlpatterns = [
    path("calculator/meter/", compare_tariffs, name="compare_tariffs"),
    path("open-data/", sector.index, name="open_data"),
    path("open-data/<code>/", sector.page, name="open_data_page"),
    path("open-data/<code>/totals.<format>", sector.download, name="open_data_file"),
    path("admin/bills/<int:pk>.pdf", for_staff(views.bill_pdf), name="bill_pdf"),
    path("admin/statements/<int:pk>/", for_staff(views.statement), name="statement"),
    re_path(
        r"^admin/statements/(?P<pk>[0-9]{1,18})\.(?P<format>pdf|xlsx|csv)$",
        for_staff(views.statement_file),
        name="statement_file",
    ),
]
