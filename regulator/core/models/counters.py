from django.db import models


class RateCounter(models.Model):
    """How often something happened in a window that ends at `ends`, in seconds since 1970."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.BigIntegerField()
    ends = models.BigIntegerField()

    def __str__(self) -> str:
        return self.key


class Turn(models.Model):
    """Stands in for a row that is to be locked. `db.turns` says why."""

    key = models.BigIntegerField(primary_key=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.key)
