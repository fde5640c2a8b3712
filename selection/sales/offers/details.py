"""What an engineer adds to the positions to make an offer: its head, its rates and its free lines."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from couplingsite.editing.merging import MergingForm
from selection.company.models import LONGEST_VALIDITY_DAYS, Company
from selection.sales import filing
from selection.sales.forms import Form, QuantityField
from selection.sales.models import ID, FreeLine, Project
from selection.sales.money import PercentField, PriceField, percentage
from selection.sales.text import LineField, NoteField

HEAD = ("contact", "customer_reference", "valid_days", "covering_text", "discount", "tax_rate")
OF_A_LINE = ("text", "quantity", "net_price", "optional")
EMPTY_LINES = 4


class HeadForm(MergingForm, Form):
    """A field that is left empty shows the company's default, and follows it."""

    contact = LineField(label=_("Contact"), required=False)
    customer_reference = LineField(label=_("Customer’s reference"), required=False)
    valid_days = forms.IntegerField(
        label=_("Validity in days"),
        required=False,
        min_value=1,
        max_value=LONGEST_VALIDITY_DAYS,
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    discount = PercentField(label=_("Discount in %"), help_text=_("Off the sum of the net prices."))
    tax_rate = PercentField(label=_("Tax rate in %"), help_text=_("With 0, the offer gives net prices only."))
    covering_text = NoteField(label=_("Covering text"))

    def __init__(self, data: Any, *, project: Project, company: Company) -> None:
        super().__init__(data, initial={name: getattr(project, name) for name in HEAD})
        with translation.override(project.customer.language or translation.get_language()):
            covering_text = company.covering_text
        tax_rate = percentage(company.tax_rate) if company.tax_rate else ""
        defaults = {
            "valid_days": company.offer_valid_days,
            "tax_rate": tax_rate,
            "covering_text": covering_text,
        }
        for name, default in defaults.items():
            self.fields[name].widget.attrs["placeholder"] = str(default)


class FreeLineForm(MergingForm, Form):
    text = LineField(label=_("Description"), required=False)
    quantity = QuantityField(required=True, widget=forms.TextInput({"inputmode": "numeric"}))
    optional = forms.BooleanField(label=_("Optional"), required=False)

    def __init__(self, data: Any, *, line: FreeLine, prefix: str, currency: str) -> None:
        initial = {name: getattr(line, name) for name in OF_A_LINE}
        super().__init__(data, initial=initial, prefix=prefix, use_required_attribute=False)
        self.line = line
        self.fields["net_price"] = PriceField(currency, label=_("Net price"))
        if line.pk:
            self.fields["remove"] = forms.BooleanField(label=_("Remove"), required=False)
        else:
            self.fields["quantity"].required = bool(self["text"].data)
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = f"{field.label}, {line.text or _('new line')}"

    def clean(self) -> None:
        entries = self.cleaned_data
        is_wanted = not entries.get("remove") if self.line.pk else entries.get("net_price") is not None
        if is_wanted and entries.get("text") == "":
            self.add_error("text", _("Say what this line is for."))


class Details:
    """All forms of the page. Make and save them as the sole writer."""

    def __init__(self, data: Any, project: Project) -> None:
        company = Company.current()
        self.project, self.head = project, HeadForm(data, project=project, company=company)
        self.lines = [
            FreeLineForm(data if is_sent else None, line=line, prefix=prefix, currency=company.currency)
            for prefix, line, is_sent in self._lines(data or {})
        ]

    def _lines(self, data: Any) -> Iterator[tuple[str, FreeLine, bool]]:
        stored = {f"line{each.pk}": each for each in self.project.free_lines.all()}
        sent = [name.removesuffix("-text") for name in data if name.endswith("-text")]
        # One that a colleague has removed meanwhile comes back as a new one, but only if it was edited.
        removed = [each for each in sent if ID.fullmatch(each.removeprefix("line")) and each not in stored]
        for prefix in (*stored, *removed, *(f"new{number}" for number in range(EMPTY_LINES))):
            yield prefix, stored.get(prefix) or FreeLine(project=self.project), prefix in sent

    @property
    def _sent(self) -> list[Any]:
        return [form for form in (self.head, *self.lines) if form.is_bound]

    @property
    def conflicts(self) -> list[Any]:
        return [each for form in self._sent for each in form.conflicts]

    @property
    def was_merged(self) -> bool:
        return any(form.was_merged for form in self._sent)

    def is_valid(self) -> bool:
        return self.head.is_bound and not [form for form in self._sent if form.errors]

    def save(self) -> None:
        filing.take_up(self.project)
        for name in HEAD:
            setattr(self.project, name, self.head.cleaned_data[name])
        self.project.save()
        for form in self._sent[1:]:
            if form.cleaned_data.get("remove"):
                form.line.delete()
            elif form.cleaned_data["text"]:
                for name in OF_A_LINE:
                    setattr(form.line, name, form.cleaned_data[name])
                form.line.save()
