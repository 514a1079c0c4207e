from django.db import models

from billing.models.readings import Reading


class KeptIntervals(models.Model):
    """The intervals that a standing reading was summed from, as one compressed Arrow table. Bills
    rest on the reading alone: these serve only to complete it when late intervals arrive."""

    reading = models.OneToOneField(
        Reading, models.CASCADE, primary_key=True, related_name="intervals"
    )
    content = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.pk)
