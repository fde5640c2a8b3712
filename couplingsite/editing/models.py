from datetime import timedelta

from django.db import models
from django.utils import timezone


class Submission(models.Model):
    """A form that is being carried out, or was, with the answer that a repeat of it gets."""

    KEPT_FOR = timedelta(hours=1)

    fingerprint = models.CharField(max_length=64, primary_key=True)
    received_at = models.DateTimeField(default=timezone.now, db_index=True)
    answer_json = models.TextField(blank=True, help_text="Empty while it is being carried out.")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.fingerprint


class Draft(models.Model):
    """What a user sent and could not yet be saved: a form's entries, or a file."""

    KEPT_FOR = timedelta(days=1)

    key = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()
    kept_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.key

    @classmethod
    def keep(cls, key: str, content: bytes) -> None:
        cls.forget_old()
        Draft.objects.bulk_create(
            [Draft(key=key, content=content)],
            update_conflicts=True,
            unique_fields=["key"],
            update_fields=["content", "kept_at"],
        )

    @classmethod
    def fetch(cls, key: str) -> bytes | None:
        draft = cls.objects.filter(key=key).first()
        return bytes(draft.content) if draft else None

    @classmethod
    def forget_old(cls) -> None:
        cls.objects.filter(kept_at__lt=timezone.now() - cls.KEPT_FOR).delete()
