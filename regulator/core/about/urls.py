from django.urls import path, re_path

from regulator.core.about import views

urlpatterns = [
    *(
        path(f"{name}/", views.page, {"name": name}, name=name)
        for name in ("help", "privacy", "accessibility")
    ),
    path("verify/", views.verify, name="verify"),
    re_path(r"^logos/(?P<name>[0-9a-f]{24})\.png\Z", views.logo),
]
