from django.db import models


class Shipment(models.Model):
    """A shipped law file, or an entry of one, that has been delivered and never is again."""

    label = models.CharField(max_length=200, unique=True)
    is_draft = models.BooleanField(default=False)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.label
