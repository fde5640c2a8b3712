import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from couplingsite.editing.merging import Conflict, MergingForm
from selection.company.models import ADDRESS_CHARACTERS
from selection.company.widgets import AddressInput

from . import spam
from .models import MOST_PIECES, Customer, Enquiry, Project, SavedSelection
from .money import PercentField
from .text import LineField, NoteField, folded, one_line

OLDEST_DAYS = 36500
FEWEST_PHONE_DIGITS = 4


class Form(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""

    def show_again_with(self, name: str, value: str) -> None:
        self.data = dict(self.data.items()) | {name: value}


def _without_links(text: str) -> None:
    if spam.count_links(text):
        raise ValidationError(_("Enter a name here, not a web address."))


def _with_few_links(text: str) -> None:
    if spam.count_links(text) > spam.MOST_LINKS_IN_A_NOTE:
        raise ValidationError(
            _("A note can hold up to %(limit)s web addresses."), params={"limit": spam.MOST_LINKS_IN_A_NOTE}
        )


def _fit_for_a_mail_header(address: str) -> None:
    # Django's validator admits quoted control characters, and encoded words that can hide a line break.
    if one_line(address) != address or '"' in address or "=?" in address:
        raise ValidationError(validate_email.message)


def _like_a_phone_number(text: str) -> None:
    """Lenient, since people add extensions and remarks."""
    if len(re.findall(r"\d", text)) < FEWEST_PHONE_DIGITS or spam.count_links(text):
        raise ValidationError(_("Enter a phone number, such as +49 30 123456."))


class QuantityField(forms.IntegerField):
    """One piece if it is left empty. Where one is stored, it is required."""

    def __init__(self, **kwargs: Any) -> None:
        options: dict[str, Any] = {
            "required": False,
            "error_messages": {"required": _("Enter a quantity.")},
        } | kwargs
        super().__init__(label=_("Quantity"), initial=1, min_value=1, max_value=MOST_PIECES, **options)

    def to_python(self, value: Any) -> int | None:
        if re.search("[.,]", str(value or "")):  # Django would read the thousand in 1.000 as one
            raise ValidationError(_("Enter a whole number, without a point or comma."))
        return super().to_python(value)

    def clean(self, value: Any) -> int:
        return super().clean(value) or 1


class EnquiryForm(Form):
    kind = forms.ChoiceField(
        label=_("What do you need?"),
        widget=forms.RadioSelect,
        choices=[
            (Enquiry.Kind.QUOTE, _("A quote")),
            (Enquiry.Kind.FACTORY_CHECK, _("A factory check of what is still unproven")),
        ],
    )
    quantity = QuantityField()
    name = LineField(
        label=_("Your name"), validators=[_without_links], widget=forms.TextInput({"autocomplete": "name"})
    )
    email = forms.EmailField(
        label=_("E-mail"),
        max_length=254,
        validators=[_fit_for_a_mail_header],
        widget=AddressInput({"autocomplete": "email"}),
    )
    company = LineField(
        label=_("Company"), required=False, widget=forms.TextInput({"autocomplete": "organization"})
    )
    phone = LineField(
        label=_("Phone"),
        required=False,
        max_length=40,
        validators=[_like_a_phone_number],
        widget=forms.TelInput({"autocomplete": "tel"}),
    )
    note = NoteField(
        label=_("Note"),
        validators=[_with_few_links],
        help_text=_("A delivery date, or anything else we should know."),
    )
    stamp = forms.CharField(required=False, widget=forms.HiddenInput, initial=spam.new_stamp)

    def __init__(self, *args: Any, is_proven: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if is_proven:
            self.fields["kind"].widget = forms.HiddenInput()
            self.initial["kind"] = Enquiry.Kind.QUOTE

    def clean(self) -> None:
        age = spam.stamp_age(self.cleaned_data.get("stamp", ""))
        if age is None:
            self.show_again_with("stamp", spam.new_stamp())
        if age is None or age < spam.QUICKEST_PERSON_S or self.data.get(spam.TRAP_FIELD):
            raise ValidationError(
                _("Your enquiry has not been sent yet. To show that you are a person, please send it again.")
            )

    @property
    def contact(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name != "stamp"}

    def fingerprint(self, query: str) -> str:
        """The same for a form that is sent twice, and another if anything in it was changed between."""
        content = json.dumps([self.cleaned_data["stamp"], query, self.contact])
        return salted_hmac(spam.SALT, content, algorithm="sha256").hexdigest()


class ReportDetailsForm(Form):
    customer = LineField(label=_("Customer"), required=False)
    project = LineField(label=_("Project"), required=False)
    tag = LineField(
        label=_("Tag"), required=False, help_text=_("The drive’s name in the plant, such as P-101.")
    )


class ProjectChoiceForm(Form):
    """A customer or project that does not exist yet is created."""

    customer = LineField(
        label=_("Customer"),
        widget=forms.TextInput({"list": "customers", "autocomplete": "off"}),
        help_text=_("Choose one, or type a new name."),
    )
    project = LineField(
        label=_("Project"),
        widget=forms.TextInput({"list": "projects", "autocomplete": "off"}),
        help_text=_("Choose one, or type a new name."),
    )


class PlaceForm(ProjectChoiceForm):
    """Where a selection goes."""

    tag = ReportDetailsForm.base_fields["tag"]


class CopyForm(PlaceForm):
    note = NoteField(label=_("Note"), help_text=_("For the team. It is not printed in the report."))

    def __init__(self, *args: Any, original: SavedSelection, **kwargs: Any) -> None:
        project = original.project
        initial = {"customer": project.customer.name, "project": project.name, "tag": original.tag}
        super().__init__(*args, initial=initial | {"note": original.note}, **kwargs)

    @property
    def has_another_customer(self) -> bool:
        return folded(self.cleaned_data["customer"]) != folded(self.initial["customer"])

    def clean(self) -> None:
        place = ("customer", "project", "tag")
        if all(folded(self.cleaned_data.get(name, "")) == folded(self.initial[name]) for name in place):
            self.add_error("tag", _("Give the copy another tag, or another project."))


class SaveForm(PlaceForm):
    quantity = QuantityField()
    note = CopyForm.base_fields["note"]
    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, result_digest: str, is_revision: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["seen"] = result_digest
        if is_revision:
            del self.fields["customer"], self.fields["project"], self.fields["quantity"]

    def clean(self) -> None:
        if self.cleaned_data.get("seen") not in ("", self.initial["seen"]):
            self.show_again_with("seen", self.initial["seen"])
            raise ValidationError(
                _("The catalogue has just changed, and this result with it. Check it, then save again.")
            )


class RevisionForm(MergingForm, SaveForm):
    """It goes on from the latest revision, whichever one its user began with."""

    def __init__(self, *args: Any, latest: SavedSelection, coupling: str, result_digest: str) -> None:
        initial = {"tag": latest.tag, "note": latest.note}
        super().__init__(*args, initial=initial, result_digest=result_digest, is_revision=True)
        self.latest, self.coupling = latest, coupling

    def stored_values(self) -> dict[str, Any]:
        return super().stored_values() | {"revision": self.latest.revision}

    def further_conflicts(self, seen: Mapping[str, Any]) -> list[Conflict]:
        if seen.get("revision") == self.latest.revision:
            return []
        return [Conflict(_("Coupling"), self.latest.basis.coupling_name, self.coupling, self.latest.author)]


class DeletionForm(MergingForm, Form):
    """The confirmation holds only for as much as the page said would go."""

    def __init__(self, *args: Any, contents: Mapping[str, int], keys: Sequence[str] = ()) -> None:
        super().__init__(*args)
        self.contents, self.keys = contents, keys

    def stored_values(self) -> dict[str, Any]:
        return {"counts": list(self.contents.values()), "keys": list(self.keys)}

    def clean(self) -> None:
        if (seen := self.seen_values()) and seen != self.stored_values():
            raise ValidationError(
                _("Someone has worked on this since you opened the page, so it has not been deleted yet.")
            )


class ProjectForm(MergingForm, Form):
    customer = PlaceForm.base_fields["customer"]
    name = LineField(label=_("Project"))
    note = NoteField(label=_("Note"))

    def __init__(self, *args: Any, project: Project | None, **kwargs: Any) -> None:
        initial = project and {"customer": project.customer.name, "name": project.name, "note": project.note}
        super().__init__(*args, initial=initial, **kwargs)
        self.others = Project.objects.exclude(pk=project.pk) if project else Project.objects.all()

    def clean(self) -> None:
        customer, name = (folded(self.cleaned_data.get(field, "")) for field in ("customer", "name"))
        if self.others.filter(customer__folded_name=customer, folded_name=name).exists():
            self.add_error("name", _("This customer already has a project of that name."))


class CustomerForm(MergingForm, Form):
    name = LineField(label=_("Customer"))
    address = NoteField(label=_("Address"), max_length=ADDRESS_CHARACTERS, help_text=_("Printed on offers."))
    language = forms.ChoiceField(
        label=_("Language of offers"), required=False, choices=[("", _("Not known")), *settings.LANGUAGES]
    )
    discount = PercentField(
        label=_("Standing discount in %"), help_text=_("It is taken off the list prices to give net prices.")
    )

    def __init__(self, *args: Any, customer: Customer, **kwargs: Any) -> None:
        super().__init__(
            *args, initial={name: getattr(customer, name) for name in self.base_fields}, **kwargs
        )
        self.others = Customer.objects.exclude(pk=customer.pk)

    def clean_name(self) -> str:
        if self.others.filter(folded_name=folded(self.cleaned_data["name"])).exists():
            raise ValidationError(_("Another customer has that name."))
        return self.cleaned_data["name"]


class StatusForm(MergingForm, Form):
    status = forms.ChoiceField(label=_("Status"), choices=Enquiry.Status.choices)


class AgeForm(Form):
    days = forms.IntegerField(label=_("Older than, in days"), min_value=0, max_value=OLDEST_DAYS, initial=365)
