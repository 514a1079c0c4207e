from django.urls import include, path

from tariffs.public import views
from tariffs.public.calculator.views import calculator
from tariffs.public.trades import trades

register = [
    path("", views.index, name="index"),
    path("jurisdictions/<code>/", views.jurisdiction, name="jurisdiction"),
    path("jurisdictions/<code>/schedule.pdf", views.schedule, name="schedule"),
    path("jurisdictions/<code>/trades/", trades, name="trades"),
    path("categories/<code>/", views.category, name="category"),
    path("categories/<code>/compare/", views.comparison, name="comparison"),
    path("decrees/<code>/", views.decree, name="decree"),
    path("decrees/<code>/gazette/", views.gazette, name="gazette"),
]

urlpatterns = [
    path("", views.home, name="home"),
    path("calculator/", calculator, name="calculator"),
    path("tariffs/", include((register, "tariffs"))),
]
