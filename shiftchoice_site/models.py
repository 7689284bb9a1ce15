from django.db import models
from django.utils import timezone


class Pulse(models.Model):
    """When a background process last showed that it was alive."""

    name = models.CharField(primary_key=True, max_length=20)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

    @classmethod
    def record(cls, name: str) -> None:
        pulse = cls(name, timezone.now())
        Pulse.objects.bulk_create(
            [pulse], update_conflicts=True, unique_fields=["name"], update_fields=["at"]
        )
