from django.db import models


class Revision(models.Model):
    """One row, whose token changes with the register, so that each process knows when to reload."""

    token = models.CharField(max_length=32)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.token
