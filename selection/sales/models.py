import json
import uuid
from datetime import timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import get_language, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from couplingsite.limits import SHORT_TEXT_CHARACTERS
from selection.explanation.contents import Explanation

from .frozen_result import Basis, read_basis
from .text import folded


class Named(models.Model):
    name = models.CharField(max_length=SHORT_TEXT_CHARACTERS)
    folded_name = models.TextField(editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    def save(self, **kwargs: Any) -> None:
        self.folded_name = folded(self.name)
        super().save(**kwargs)


class Customer(Named):
    class Meta:
        ordering = ["folded_name"]
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["folded_name"], name="customer_name_is_unique")]

    def get_absolute_url(self) -> str:
        return reverse("sales:customer", args=[self.pk])


class Project(Named):
    customer = models.ForeignKey(Customer, models.CASCADE, related_name="projects")
    note = models.TextField(blank=True)
    archived = models.BooleanField(default=False)
    search_text = models.TextField(editable=False)
    changed_at = models.DateTimeField(auto_now=True, db_index=True)

    class Meta:
        ordering = ["-changed_at", "-pk"]
        default_permissions = ()
        # The team shares all of its work, so one right opens all of it.
        permissions = [("view_project", "Can work with projects, saved selections and enquiries")]
        constraints = [
            models.UniqueConstraint(fields=["customer", "folded_name"], name="project_name_is_unique")
        ]

    def save(self, **kwargs: Any) -> None:
        self.search_text = folded(f"{self.name} {self.note}")
        super().save(**kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sales:project", args=[self.pk])


class FrozenSelection(models.Model):
    """A result as it was calculated. It refers to no catalogue row, and is never rewritten.

    The JSON is kept as text, because PostgreSQL's JSON type would reorder its keys.
    """

    format_version = models.PositiveSmallIntegerField()
    query = models.TextField(help_text="The inputs, as the sizing page's query string.")
    basis_json = models.TextField(help_text="The duty, the verdicts and the catalogue figures.")
    explanations_json = models.TextField(help_text="All that is shown and printed, by language.")
    catalogue_revision = models.PositiveBigIntegerField()
    calculated_at = models.DateTimeField()

    class Meta:
        abstract = True

    @cached_property
    def basis(self) -> Basis:
        return read_basis(self.format_version, self.basis_json)

    @property
    def explanation(self) -> Explanation:
        by_language = json.loads(self.explanations_json)
        return by_language.get(get_language()) or by_language["en"]

    @property
    def live_url(self) -> str:
        return f"{reverse('selection:size')}?{self.query}"

    def frozen_fields(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in FrozenSelection._meta.fields}


class SavedSelectionQuerySet(models.QuerySet["SavedSelection"]):
    def for_listing(self) -> "SavedSelectionQuerySet":
        """The latest revisions, without the explanations, whose charts make up most of a row."""
        return self.filter(superseded=False).select_related("project__customer").defer("explanations_json")

    def in_use(self) -> "SavedSelectionQuerySet":
        return self.filter(archived=False, project__archived=False)


class SavedSelection(FrozenSelection):
    project = models.ForeignKey(Project, models.CASCADE, related_name="selections")
    tag = models.CharField(max_length=SHORT_TEXT_CHARACTERS, blank=True)
    note = models.TextField(blank=True)
    author = models.TextField()
    saved_at = models.DateTimeField(default=timezone.now)
    lineage = models.UUIDField(default=uuid.uuid4, help_text="Shared by all revisions of one selection.")
    revision = models.PositiveIntegerField(default=1)
    superseded = models.BooleanField(default=False)
    archived = models.BooleanField(default=False)
    search_text = models.TextField(editable=False)

    objects = SavedSelectionQuerySet.as_manager()

    class Meta:
        ordering = ["-saved_at", "-pk"]
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["lineage", "revision"], name="revision_is_unique")]

    def __str__(self) -> str:
        return self.tag or _("Selection %(number)s") % {"number": self.pk}

    def save(self, **kwargs: Any) -> None:
        self.search_text = folded(f"{self.tag} {self.note} {self.author} {self.basis.search_words}")
        super().save(**kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sales:selection", args=[self.pk])

    @property
    def revisions(self) -> SavedSelectionQuerySet:
        """Newest first."""
        return SavedSelection.objects.filter(lineage=self.lineage).order_by("-revision")


class EnquiryQuerySet(models.QuerySet["Enquiry"]):
    def older_than(self, days: int) -> "EnquiryQuerySet":
        return self.filter(received_at__lt=timezone.now() - timedelta(days=days))


class Enquiry(FrozenSelection):
    """The only place where a visitor's personal data is kept: deleting the row removes all of it."""

    class Kind(models.TextChoices):
        QUOTE = "quote", _("Quote")
        FACTORY_CHECK = "factory-check", _("Factory check")

    class Status(models.TextChoices):
        NEW = "new", pgettext_lazy("enquiry", "New")
        IN_PROGRESS = "in-progress", pgettext_lazy("enquiry", "In progress")
        ANSWERED = "answered", pgettext_lazy("enquiry", "Answered")
        CLOSED = "closed", pgettext_lazy("enquiry", "Closed")

    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=SHORT_TEXT_CHARACTERS)
    email = models.EmailField()
    company = models.CharField(max_length=SHORT_TEXT_CHARACTERS, blank=True)
    note = models.TextField(blank=True)
    language = models.CharField(max_length=8)
    fingerprint = models.CharField(max_length=64, unique=True, help_text="The same for a repeated click.")
    received_at = models.DateTimeField(default=timezone.now, db_index=True)
    mailed_at = models.DateTimeField(null=True)
    status = models.CharField(max_length=20, choices=Status, default=Status.NEW)
    project = models.ForeignKey(Project, models.SET_NULL, null=True, related_name="enquiries")
    search_text = models.TextField(editable=False)

    objects = EnquiryQuerySet.as_manager()

    class Meta:
        ordering = ["-received_at", "-pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return _("Enquiry %(number)s") % {"number": self.pk}

    def save(self, **kwargs: Any) -> None:
        self.search_text = folded(
            f"{self.name} {self.email} {self.company} {self.note} {self.basis.search_words}"
        )
        super().save(**kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sales:enquiry", args=[self.pk])
