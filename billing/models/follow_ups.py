from django.db import models


class FollowUp(models.Model):
    """Imported rows whose hooks are still to be called: a range of ids, or those listed in it."""

    hooks = models.CharField(max_length=40)
    model = models.CharField(max_length=80)
    first_id = models.BigIntegerField()
    last_id = models.BigIntegerField()
    ids = models.JSONField(null=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.hooks} {self.first_id}–{self.last_id}"
