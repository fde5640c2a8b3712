"""The catalogue's bookkeeping: its revision, and the change sets that moved it."""

import secrets

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class CatalogueState(models.Model):
    """A single row. Every writer locks it first, so changes to the catalogue happen one after another."""

    number = models.BigIntegerField(default=0)
    token = models.CharField(max_length=32, default="")
    shipped_loaded = models.BooleanField(default=False)
    # The edition of the rules whose tables this database has been given.
    edition = models.IntegerField(default=1)

    class Meta:
        default_permissions = ()
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="catalogue_state_single_row")]

    def __str__(self) -> str:
        return str(self.number)

    @classmethod
    def lock(cls) -> None:
        """Hold the row until the transaction ends. A write, since SQLite has no SELECT FOR UPDATE."""
        while not cls.objects.update(number=models.F("number")):
            CatalogueState.objects.bulk_create([CatalogueState(id=1)], ignore_conflicts=True)

    @classmethod
    def bump(cls) -> int:
        cls.lock()
        cls.objects.update(number=models.F("number") + 1, token=secrets.token_hex(16))
        return cls.objects.values_list("number", flat=True).get()


class ChangeSet(models.Model):
    """Everything that one action changed. Each history record belongs to one."""

    class Kind(models.TextChoices):
        FORM = "form", pgettext_lazy("kind of change", "Edit")
        ACTION = "action", _("Bulk action")
        DELETE = "delete", _("Deletion")
        COPY = "copy", _("Copy of a range")
        IMPORT = "import", _("Import")
        REVERT = "revert", _("Revert")
        SHIPPED = "shipped", _("Shipped catalogue")
        UPDATE = "update", _("Update of the shipped data")
        SCRIPT = "script", _("Script")

    time = models.DateTimeField(_("time"), default=timezone.now)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    # Kept as text too, so that the history still says who it was after the account is gone.
    user_name = models.CharField(_("changed by"), max_length=150, blank=True)
    kind = models.CharField(_("kind of change"), max_length=10, choices=Kind.choices)
    subject = models.CharField(_("subject"), max_length=200, blank=True)
    revision = models.BigIntegerField(_("revision"))
    added = models.PositiveIntegerField(_("rows added"), default=0)
    changed = models.PositiveIntegerField(_("rows changed"), default=0)
    deleted = models.PositiveIntegerField(_("rows deleted"), default=0)

    class Meta:
        verbose_name = _("catalogue change")
        verbose_name_plural = _("history of changes")
        ordering = ["-id"]
        default_permissions = ("view",)

    def __str__(self) -> str:
        return f"{self.revision}: {self.get_kind_display()} {self.subject}".strip()

    @property
    def can_be_reverted(self) -> bool:
        """Reverting the first load would only empty the catalogue."""
        return self.kind != self.Kind.SHIPPED
