from django.urls import path

from billing.oversight.reports import api

urlpatterns = [
    path("reports/", api.ReportList.as_view(), name="report-list"),
    path("reports/<slug:name>/", api.ReportFile.as_view(), name="report-file"),
    path("evidence-pack/", api.EvidencePack.as_view(), name="evidence-pack"),
]
