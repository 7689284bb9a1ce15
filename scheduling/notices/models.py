from django.db import models
from django.utils import timezone


class Notice(models.Model):
    """An e-mail yet to go out: written with the change that it announces, and deleted once sent."""

    unit = models.ForeignKey("staff.Unit", models.CASCADE, null=True, related_name="notices")
    recipient = models.EmailField()
    subject = models.TextField()
    body = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now, db_index=True)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.subject} to {self.recipient}"
