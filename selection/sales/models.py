import json
import re
import uuid
from datetime import UTC, datetime, timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from couplingsite.limits import SHORT_TEXT_CHARACTERS
from couplingsite.quantities.figures import language
from selection.explanation.contents import Explanation

from .frozen_result import Basis, read_basis
from .search import with_number
from .text import folded

MOST_PIECES = 99_999
PRICE_DIGITS = 13
PRICE_DECIMALS = 3  # the most that ISO 4217 gives a currency
ID = re.compile(r"[0-9]{1,18}")
# By then the mail server has answered or been given up, unless the worker that waited for it was stopped.
LONGEST_MAILING = timedelta(minutes=15)


def _reference(letter: str, moment: datetime, pk: int) -> str:
    """The same in every language and time zone. An id is never given out twice."""
    return f"{letter}-{moment.astimezone(UTC).year}-{pk:04d}"


def _price() -> Any:
    return models.DecimalField(
        max_digits=PRICE_DIGITS, decimal_places=PRICE_DECIMALS, null=True, help_text="Each."
    )


def _percentage(help_text: str) -> Any:
    return models.DecimalField(max_digits=6, decimal_places=3, null=True, help_text=help_text)


def _line() -> Any:
    return models.CharField(max_length=SHORT_TEXT_CHARACTERS, blank=True, default="")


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
    address = models.TextField(blank=True, default="")
    language = models.CharField(max_length=8, blank=True, default="", help_text="Of its offers, if known.")
    discount = _percentage("Standing: off the list prices, to give net prices.")
    motor_lists = models.ManyToManyField(
        "motor_lists.MotorList", related_name="+", help_text="Those that were put into their projects."
    )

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

    # The head of its offers.
    contact = _line()
    customer_reference = _line()
    covering_text = models.TextField(blank=True, default="", help_text="Empty: the company's.")
    valid_days = models.PositiveSmallIntegerField(null=True, help_text="Empty: the company's.")
    discount = _percentage("Off the sum of an offer.")
    tax_rate = _percentage("Empty: the company's.")

    class Meta:
        ordering = ["-changed_at", "-pk"]
        default_permissions = ()
        # The team shares all of its work, so one right opens all of it.
        permissions = [("view_project", "Can work with projects, saved selections and enquiries")]
        constraints = [
            models.UniqueConstraint(fields=["customer", "folded_name"], name="project_name_is_unique")
        ]

    def save(self, **kwargs: Any) -> None:
        self.search_text = folded(f"{self.name} {self.note} {self.customer_reference} {self.contact}")
        super().save(**kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sales:project", args=[self.pk])

    @property
    def number(self) -> str:
        return f"PR-{self.pk:04d}"

    @property
    def positions(self) -> "SavedSelectionQuerySet":
        """What an offer holds, in its order."""
        current = SavedSelection.objects.filter(project=self, superseded=False, archived=False)
        return current.order_by("place", "pk")

    def next_place(self) -> int:
        return (self.selections.aggregate(last=models.Max("place"))["last"] or 0) + 1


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
        return self.explanation_in(language())

    def explanation_in(self, code: str) -> Explanation:
        by_language = json.loads(self.explanations_json)
        return by_language.get(code) or by_language["en"]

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

    def named_by(self, text: str) -> "SavedSelection | None":
        """For an id that came in an address."""
        found = self.filter(pk=text) if ID.fullmatch(text) else self.none()
        return found.select_related("project__customer").defer("explanations_json").first()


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
    first_id = models.PositiveBigIntegerField(null=True, help_text="Of revision 1; empty in that one itself.")
    row_key = models.CharField(max_length=80, blank=True, default="", help_text="The list's row, if any.")
    row_query = models.TextField(blank=True, default="", help_text="That row's inputs, as last filed.")
    row_quantity = models.PositiveIntegerField(null=True, help_text="That row's quantity, as last filed.")
    outdated_by = models.TextField(
        blank=True, default="", help_text="The list that changed its duty to one that it does not hold for."
    )

    # As a position of its project. Unlike the result, these are edited in place.
    place = models.PositiveIntegerField(default=0)
    quantity = models.PositiveIntegerField(default=1)
    article_number = _line()
    net_price = _price()
    lead_time = _line()
    optional = models.BooleanField(default=False, help_text="It is offered outside the total.")

    objects = SavedSelectionQuerySet.as_manager()

    class Meta:
        ordering = ["-saved_at", "-pk"]
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["lineage", "revision"], name="revision_is_unique")]
        # All that a whole project is counted, ordered and added up by, so that its large rows stay unread.
        indexes = [
            models.Index(
                fields=[
                    *("project", "superseded", "archived", "place", "saved_at"),
                    *("quantity", "net_price", "article_number", "lead_time", "optional", "outdated_by"),
                ],
                name="position_figures",
            )
        ]

    def __str__(self) -> str:
        return self.tag or _("Selection %(number)s") % {"number": self.number}

    def save(self, **kwargs: Any) -> None:
        self.fill_search_text()
        super().save(**kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sales:selection", args=[self.pk])

    def fill_search_text(self) -> None:
        self.search_text = folded(f"{self.tag} {self.note} {self.author} {self.basis.search_words}")

    @property
    def number(self) -> int:
        """The same for all revisions."""
        return self.first_id or self.pk

    @property
    def is_quoted(self) -> bool:
        return self.net_price is not None or bool(self.article_number or self.lead_time)

    @property
    def revisions(self) -> SavedSelectionQuerySet:
        """Newest first."""
        return SavedSelection.objects.filter(lineage=self.lineage).order_by("-revision")


class FreeLine(models.Model):
    """What an offer holds besides couplings: spares, balancing, certificates, freight."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="free_lines")
    text = _line()
    quantity = models.PositiveIntegerField(default=1)
    net_price = _price()
    optional = models.BooleanField(default=False, help_text="It is offered outside the total.")

    class Meta:
        ordering = ["pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.text


class Offer(models.Model):
    """An offer as it was issued. It holds all that it prints, and is never rewritten."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="offers")
    content_json = models.TextField(help_text="An `OfferContent`.")
    digest = models.CharField(max_length=64, help_text="Of the content.")
    language = models.CharField(max_length=8)
    total = models.TextField(blank=True, help_text="As printed.")
    author = models.TextField()
    issued_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return _("Offer %(number)s") % {"number": self.number}

    @property
    def number(self) -> str:
        return _reference("Q", self.issued_at, self.pk)


class EnquiryQuerySet(models.QuerySet["Enquiry"]):
    def found_by(self, text: str) -> "EnquiryQuerySet":
        """By words, or by its reference or a part of it."""
        return self.filter(with_number(text, "E", "received_at", "search_text"))

    def calculated(self) -> "EnquiryQuerySet":
        return self.exclude(kind__in=[Enquiry.Kind.SPARE, Enquiry.Kind.IDENTIFY])

    def older_than(self, days: int) -> "EnquiryQuerySet":
        return self.filter(received_at__lt=timezone.now() - timedelta(days=days))


class Enquiry(FrozenSelection):
    """The only place where a visitor's personal data is kept: deleting the row removes all of it."""

    class Kind(models.TextChoices):
        QUOTE = "quote", _("Quote")
        FACTORY_CHECK = "factory-check", _("Factory check")
        SPARE = "spare", _("Spare part")
        IDENTIFY = "identify", _("Unknown coupling")

    class Status(models.TextChoices):
        NEW = "new", pgettext_lazy("enquiry", "New")
        IN_PROGRESS = "in-progress", pgettext_lazy("enquiry", "In progress")
        ANSWERED = "answered", pgettext_lazy("enquiry", "Answered")
        CLOSED = "closed", pgettext_lazy("enquiry", "Closed")

    class Mail(models.TextChoices):
        NOT_SENT = "not-sent"
        UNDER_WAY = "under-way"
        UNCONFIRMED = "unconfirmed"
        SENT = "sent"

    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=SHORT_TEXT_CHARACTERS)
    email = models.EmailField()
    company = models.CharField(max_length=SHORT_TEXT_CHARACTERS, blank=True)
    phone = models.CharField(max_length=40, blank=True, default="")
    quantity = models.PositiveIntegerField(null=True, help_text="Empty if the form did not yet ask for it.")
    note = models.TextField(blank=True)
    language = models.CharField(max_length=8)
    fingerprint = models.CharField(max_length=64, unique=True, help_text="The same for a repeated click.")
    received_at = models.DateTimeField(default=timezone.now, db_index=True)
    mailed_at = models.DateTimeField(null=True)
    mailing_since = models.DateTimeField(null=True, help_text="Empty unless a mail may have gone out.")
    mail_unanswered = models.BooleanField(default=False, help_text="The server fell silent over it.")
    status = models.CharField(max_length=20, choices=Status, default=Status.NEW)
    project = models.ForeignKey(Project, models.SET_NULL, null=True, related_name="enquiries")
    customer = models.ForeignKey(
        Customer, models.SET_NULL, null=True, related_name="+", help_text="Once its project is deleted."
    )
    search_text = models.TextField(editable=False)

    objects = EnquiryQuerySet.as_manager()

    class Meta:
        ordering = ["-received_at", "-pk"]
        default_permissions = ()
        indexes = [models.Index(fields=["status", "received_at"], name="enquiry_status")]

    def __str__(self) -> str:
        return _("Enquiry %(number)s") % {"number": self.reference}

    def save(self, **kwargs: Any) -> None:
        subject = self.basis.search_words if self.is_calculated else self.explanation["title"]
        self.search_text = folded(
            f"{self.name} {self.email} {self.company} {self.phone} {self.note} {subject}"
        )
        super().save(**kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sales:enquiry", args=[self.pk])

    @property
    def reference(self) -> str:
        return _reference("E", self.received_at, self.pk)

    @property
    def is_calculated(self) -> bool:
        """One from the fitter's page has no verdict, and so makes no report and no position."""
        return self.kind not in (self.Kind.SPARE, self.Kind.IDENTIFY)

    @property
    def live_url(self) -> str:
        return super().live_url if self.is_calculated else f"{reverse('selection:replace')}?{self.query}"

    @property
    def mail_state(self) -> "Enquiry.Mail":
        if self.mailed_at:
            return self.Mail.SENT
        if self.mailing_since is None:
            return self.Mail.NOT_SENT
        is_overdue = timezone.now() - self.mailing_since > LONGEST_MAILING
        return self.Mail.UNCONFIRMED if self.mail_unanswered or is_overdue else self.Mail.UNDER_WAY
