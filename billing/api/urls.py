from rest_framework.routers import SimpleRouter

from billing.api import accounts, bills, imports, payments, readings, runs

router = SimpleRouter()
router.register("accounts", accounts.AccountViewSet)
router.register("readings", readings.ReadingViewSet)
router.register("imports", imports.ImportViewSet)
router.register("runs", runs.RunViewSet)
router.register("bills", bills.BillViewSet)
router.register("payments", payments.PaymentViewSet)

urlpatterns = router.urls
