from django.urls import path
from rest_framework.routers import SimpleRouter

from billing.api import accounts, bills, imports, life, payments, readings, runs, supervision

router = SimpleRouter()
router.register("accounts", accounts.AccountViewSet)
router.register("readings", readings.ReadingViewSet)
router.register("imports", imports.ImportViewSet)
router.register("runs", runs.RunViewSet)
router.register("bills", bills.BillViewSet)
router.register("payments", payments.PaymentViewSet)

router.register("adjustments", life.AdjustmentViewSet)
router.register("rebilling", life.RebillViewSet)
router.register("returns", supervision.ReturnViewSet)
router.register("supervision-cases", supervision.CaseViewSet)

urlpatterns = [
    *router.urls,
    path("entitlement-changes/", supervision.Feed.as_view(), name="entitlement-changes"),
]
