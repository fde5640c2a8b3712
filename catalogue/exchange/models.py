"""An upload waits in the database between its preview and its confirmation, which another server may get."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.utils import timezone

from catalogue.exchange.plan import Deletion
from couplingsite.spreadsheets.reader import File

KEPT_FOR = timedelta(days=1)


class PendingImport(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    deletion = models.CharField(max_length=10, choices=Deletion.choices)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return ", ".join(self.stored_files.values_list("name", flat=True))

    @classmethod
    def store(cls, files: list[File], deletion: str, user: Any) -> PendingImport:
        with transaction.atomic():
            cls.objects.filter(uploaded_at__lt=timezone.now() - KEPT_FOR).delete()
            pending = cls.objects.create(user=user, deletion=deletion)
            PendingFile.objects.bulk_create(
                PendingFile(pending=pending, name=name, content=content) for name, content in files
            )
        return pending

    def files(self) -> list[File]:
        return [File(file.name, bytes(file.content)) for file in self.stored_files.all()]


class PendingFile(models.Model):
    pending = models.ForeignKey(PendingImport, models.CASCADE, related_name="stored_files")
    name = models.CharField(max_length=210)
    content = models.BinaryField()

    class Meta:
        ordering = ["id"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
