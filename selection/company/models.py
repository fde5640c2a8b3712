import hashlib
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from couplingsite.limits import LEGAL_TEXT_CHARACTERS, LONG_TEXT_CHARACTERS, SHORT_TEXT_CHARACTERS

from .colours import HEX_COLOUR
from .currencies import DIGITS

ONLY_ROW = 1
DEFAULT_ACCENT = "#0f62a8"
ADDRESS_CHARACTERS = 500
LONGEST_VALIDITY_DAYS = 730


def _legal_text(label: Any, help_text: Any = "") -> Any:
    return models.TextField(label, blank=True, max_length=LEGAL_TEXT_CHARACTERS, help_text=help_text)


def _offer_text(label: Any) -> Any:
    return models.TextField(label, blank=True, default="", max_length=LONG_TEXT_CHARACTERS)


def validate_currency(code: str) -> None:
    if code not in DIGITS:
        raise ValidationError(_("Enter the code of a currency that is in use, such as EUR, USD or CHF."))


def _in_active_language(english: str, german: str) -> str:
    return (german or english) if get_language() == "de" else (english or german)


class Company(models.Model):
    """Who runs this site. There is at most one row."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=ONLY_ROW, editable=False)
    name = models.CharField(
        _("Company name"),
        max_length=SHORT_TEXT_CHARACTERS,
        blank=True,
        help_text=_("Shown on every page and report."),
    )
    logo = models.BinaryField(default=b"")
    logo_digest = models.CharField(max_length=16, blank=True, editable=False)
    accent_colour = models.CharField(
        _("Accent colour"),
        max_length=7,
        default=DEFAULT_ACCENT,
        validators=[RegexValidator(HEX_COLOUR.pattern, _("Enter a colour such as #0f62a8."))],
        help_text=_("It is darkened or lightened as far as legible text needs."),
    )
    sales_email = models.EmailField(
        _("Sales address"),
        blank=True,
        help_text=_("Enquiries are mailed here, and reports name it. If empty, the inbox alone serves."),
    )
    address = models.TextField(_("Address"), blank=True, default="", max_length=ADDRESS_CHARACTERS)
    currency = models.CharField(
        _("Currency"),
        max_length=3,
        default="EUR",
        validators=[validate_currency],
        help_text=_("Of all prices. Changing it converts none, and leaves issued offers as they are."),
    )
    offer_valid_days = models.PositiveSmallIntegerField(
        _("Validity in days"),
        default=30,
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_VALIDITY_DAYS)],
    )
    tax_rate = models.DecimalField(
        _("Tax rate in %"),
        max_digits=6,
        decimal_places=3,
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100)],
        help_text=_("If it is empty, offers give net prices only."),
    )
    covering_text_en = _offer_text(_("Covering text in English"))
    covering_text_de = _offer_text(_("Covering text in German"))
    offer_terms_en = _offer_text(_("Terms in English"))
    offer_terms_de = _offer_text(_("Terms in German"))
    imprint_en = _legal_text(_("Imprint in English"))
    imprint_de = _legal_text(_("Imprint in German"))
    privacy_en = _legal_text(_("Privacy text in English"))
    privacy_de = _legal_text(_("Privacy text in German"))

    class Meta:
        verbose_name = verbose_name_plural = _("Company settings")
        default_permissions = ("change",)
        constraints = [models.CheckConstraint(condition=models.Q(id=ONLY_ROW), name="company_is_one_row")]

    def __str__(self) -> str:
        return self.name or str(_("Company settings"))

    @classmethod
    def current(cls) -> "Company":
        """The stored settings or the defaults, in one query. The logo is read only when it is used."""
        return cls.objects.defer("logo").first() or cls()

    def clean_fields(self, exclude: Any = None) -> None:
        """A currency that has been withdrawn since it was stored does not stand in the way of other edits."""
        is_kept = Company.objects.filter(currency=self.currency).exists()
        super().clean_fields({*(exclude or ()), *(["currency"] if is_kept else [])})

    def set_logo(self, png: bytes) -> None:
        self.logo = png
        self.logo_digest = hashlib.sha256(png).hexdigest()[:16] if png else ""

    @property
    def logo_url(self) -> str:
        return reverse("company:logo", args=[self.logo_digest]) if self.logo_digest else ""

    @property
    def stylesheet_url(self) -> str:
        return reverse("company:stylesheet", args=[self.accent_colour.removeprefix("#").lower()])

    @property
    def covering_text(self) -> str:
        return _in_active_language(self.covering_text_en, self.covering_text_de)

    @property
    def offer_terms(self) -> str:
        return _in_active_language(self.offer_terms_en, self.offer_terms_de)

    @property
    def imprint(self) -> str:
        return _in_active_language(self.imprint_en, self.imprint_de)

    @property
    def privacy(self) -> str:
        return _in_active_language(self.privacy_en, self.privacy_de)

    @property
    def has_imprint(self) -> bool:
        return bool(self.imprint)

    @property
    def has_privacy(self) -> bool:
        return bool(self.privacy)
