import hashlib
from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from couplingsite.editing.admin import MergingAdmin
from couplingsite.editing.merging import Conflict, MergingForm
from couplingsite.editing.models import Draft

from .logo import logo_as_png
from .models import ONLY_ROW, Company
from .widgets import AddressInput


class CompanyForm(MergingForm, forms.ModelForm):
    new_logo = forms.FileField(
        label=_("New logo"),
        required=False,
        help_text=_("PNG, JPEG, WebP or GIF. It is shown on white."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        widgets = {
            "accent_colour": forms.TextInput({"type": "color"}),
            "address": forms.Textarea({"rows": 4}),
            "sales_email": AddressInput({"class": "vTextField"}),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["currency"].required = self.fields["offer_valid_days"].required = False
        self.kept_logo = ""

    def clean_currency(self) -> str:
        return self.cleaned_data["currency"].upper() or self.instance.currency

    def clean_offer_valid_days(self) -> int:
        return self.cleaned_data["offer_valid_days"] or self.instance.offer_valid_days

    def clean_new_logo(self) -> bytes | None:
        """A browser empties a file field when the form comes back, so the logo waits here meanwhile."""
        if upload := self.cleaned_data["new_logo"]:
            png = logo_as_png(upload)
            self.kept_logo = hashlib.sha256(png).hexdigest()[:32]
            Draft.keep(f"logo.{self.kept_logo}", png)
        elif (key := self.data.get("kept_logo")) and not self.data.get("remove_logo"):
            if (png := Draft.fetch(f"logo.{key}") or b"") == b"":
                raise forms.ValidationError(gettext("Choose the logo again."))
            self.kept_logo = key
        else:
            return None
        self.fields["new_logo"].help_text = gettext(
            "The logo that you chose is kept, and is saved with this form."
        )
        self["new_logo"].help_text = self.fields["new_logo"].help_text
        return png

    def stored_values(self) -> dict[str, Any]:
        return super().stored_values() | {"logo": self.instance.logo_digest}

    def further_conflicts(self, seen: Mapping[str, Any]) -> list[Conflict]:
        is_new = bool(self.files.get("new_logo") or self.data.get("kept_logo"))
        if seen.get("logo") == self.instance.logo_digest or not (is_new or self.data.get("remove_logo")):
            return []
        theirs = gettext("New logo") if self.instance.logo_digest else ""
        return [Conflict(gettext("Logo"), theirs, gettext("New logo") if is_new else "")]

    def save(self, commit: bool = True) -> Company:
        if self.cleaned_data["new_logo"] or self.cleaned_data["remove_logo"]:
            self.instance.set_logo(self.cleaned_data["new_logo"] or b"")
        return super().save(commit)


@admin.register(Company)
class CompanyAdmin(MergingAdmin):
    form = CompanyForm
    change_form_template = "company/settings_form.html"
    readonly_fields = ["current_logo"]
    fieldsets = [
        (
            None,
            {"fields": ["name", "current_logo", "new_logo", "remove_logo", "accent_colour", "sales_email"]},
        ),
        (
            _("Offers"),
            {
                "description": _(
                    "A project may set its own validity, tax rate and covering text. "
                    "The terms close every offer: payment and delivery, say."
                ),
                "fields": [
                    *("address", "currency", "offer_valid_days", "tax_rate"),
                    *("covering_text_en", "covering_text_de", "offer_terms_en", "offer_terms_de"),
                ],
            },
        ),
        (
            _("Legal texts"),
            {
                "description": _("Plain text. If one language is left empty, the other is shown."),
                "fields": ["imprint_en", "imprint_de", "privacy_en", "privacy_de"],
            },
        ),
    ]

    @admin.display(description=_("Logo"))
    def current_logo(self, company: Company) -> str:
        if not company.logo_url:
            return self.get_empty_value_display()
        return format_html('<img src="{}" alt="{}" height="48">', company.logo_url, _("Logo"))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Company | None = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        """With one row there is no list: go straight to its form."""
        if not self.has_change_permission(request):
            raise PermissionDenied
        return redirect("admin:company_company_change", ONLY_ROW)

    def get_object(self, request: HttpRequest, object_id: str, from_field: Any = None) -> Company | None:
        return Company.current() if object_id == str(ONLY_ROW) else None
