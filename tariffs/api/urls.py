from django.urls import path
from rest_framework.routers import SimpleRouter

from tariffs.api import published
from tariffs.api.quotes import QuoteView

router = SimpleRouter()
router.register("jurisdictions", published.JurisdictionViewSet, basename="register-jurisdiction")
router.register("decrees", published.DecreeViewSet, basename="register-decree")
router.register("tariffs", published.TariffViewSet, basename="register-tariff")
router.register("programmes", published.ProgrammeViewSet, basename="register-programme")
router.register("parameters", published.ParameterViewSet, basename="register-parameter")
router.register("search", published.SearchViewSet, basename="register-search")

urlpatterns = [path("quotes/", QuoteView.as_view(), name="quotes"), *router.urls]
