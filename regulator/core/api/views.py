from typing import Any

from django.db import models
from rest_framework import mixins, permissions, viewsets

from regulator.core.access.access import visible


class ModelPermissions(permissions.DjangoModelPermissions):
    """As the stock class, except that reading takes a permission too."""

    perms_map = permissions.DjangoModelPermissions.perms_map | {
        method: ["%(app_label)s.view_%(model_name)s"] for method in permissions.SAFE_METHODS
    }


class ScopedViewSet(viewsets.GenericViewSet[Any]):
    """Holds only the rows that the caller may see. Add the mixins that it should answer to."""

    permission_classes = [ModelPermissions]

    def get_queryset(self) -> models.QuerySet[Any]:
        return visible(super().get_queryset(), to=self.request.user)


class ReadOnlyViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, ScopedViewSet):
    pass
