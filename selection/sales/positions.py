"""Editing a project's positions: their order, quantities and prices."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from couplingsite.editing.locking import sole_writer
from couplingsite.editing.merging import MergingForm
from selection.company.models import Company

from . import filing
from .articles import Articles
from .forms import Form, QuantityField
from .models import ID, Project, SavedSelection
from .money import TOO_DEAR, PercentField, PriceField, Totals, discounted, rounded
from .parts import list_price, parts_of
from .text import LineField

EDITED = ("quantity", "optional", *filing.QUOTED)


class PositionForm(MergingForm, Form):
    number = forms.IntegerField(label=_("Position"), min_value=1, required=False, widget=forms.TextInput)
    quantity = QuantityField(required=True, widget=forms.TextInput)
    article_number = LineField(label=_("Article number"), required=False)
    lead_time = LineField(label=_("Lead time"), required=False)
    optional = forms.BooleanField(label=_("Optional"), required=False)

    def __init__(self, data: Any, *, saved: SavedSelection, number: int | None, currency: str) -> None:
        initial = {"number": number} | {name: getattr(saved, name) for name in EDITED}
        super().__init__(data, initial=initial, prefix=str(saved.pk))
        self.saved = saved
        self.fields["net_price"] = PriceField(currency, label=_("Net price"))
        for name, field in self.fields.items():
            field.widget.attrs["aria-label"] = f"{field.label}, {saved}"
            if name in ("number", "quantity"):
                field.widget.attrs["inputmode"] = "numeric"
        if self.is_bound:  # every move renumbers other positions, which is no conflict
            self.initial["number"] = self.seen_values().get("number")

    def seen_values(self) -> dict[str, Any]:
        return super().seen_values() or {name: self._seen_by_a_program(name) for name in self.fields}

    def _seen_by_a_program(self, name: str) -> Any:
        """It may say so in ``initial-…``. If not, it sets what it fills in, and leaves the rest."""
        if (text := self.data.get(self.add_initial_prefix(name))) is not None:
            with suppress(ValidationError):
                seen = self.fields[name].to_python(text)
                # Merging compares texts, and 80.00 is stored as 80.000.
                return self.initial[name] if seen == self.initial[name] else seen
        return self.initial[name] if self.data.get(self.add_prefix(name)) else None

    @property
    def changes(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.changed_data}

    @property
    def typed(self) -> str:
        return "; ".join(f"{self[name].label}: {self[name].value()}" for name in self.changed_data)


class DiscountForm(Form):
    discount = PercentField(label=_("Discount in %"))


class SeveralForm(Form):
    """One thing to do with all ticked positions."""

    shared_lead_time = LineField(label=_("Lead time"), required=False)

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        self.ticked = [pk for pk in data.getlist("ticked") if ID.fullmatch(pk)] if data else []


def moved(order: list[int], wishes: Mapping[int, int]) -> list[int]:
    """Each id with a wish goes to that position, counted from 1. The others close up in their order."""
    result = [pk for pk in order if pk not in wishes]
    taken = 0
    for pk in sorted((pk for pk in order if pk in wishes), key=wishes.__getitem__):
        taken = max(min(wishes[pk], len(order)), taken + 1)
        result.insert(taken - 1, pk)
    return result


def _reorder(project: Project, wishes: Mapping[int, int]) -> None:
    places = dict(project.positions.values_list("pk", "place"))
    order = enumerate(moved(list(places), wishes), 1)
    shifted = [SavedSelection(pk=pk, place=place) for place, pk in order if places[pk] != place]
    SavedSelection.objects.bulk_update(shifted, ["place"], batch_size=200)


@sole_writer()
def save_positions(project: Project, edited: list[PositionForm]) -> list[PositionForm]:
    """Returns those whose selection has been revised meanwhile. They were meant for other parts, perhaps."""
    filing.take_up(project)
    wishes, outdated = {}, []
    for form in edited:
        changes, current = form.changes, project.selections.filter(pk=form.saved.pk, superseded=False)
        if number := changes.pop("number", None):
            wishes[form.saved.pk] = number
        if changes and not current.update(**changes):
            outdated.append(form)
    if wishes:
        _reorder(project, wishes)
    return outdated


@sole_writer()
def change_several(project: Project, ids: list[str], **changes: Any) -> tuple[int, list[SavedSelection]]:
    """Counts those that were changed. Those that a colleague has revised meanwhile are left, and returned."""
    filing.take_up(project)
    ticked = project.selections.filter(pk__in=ids)
    revised, current = (
        list(ticked.filter(superseded=True).only("tag", "first_id")),
        ticked.filter(superseded=False),
    )
    lineages = list(current.values_list("lineage", flat=True))
    # All revisions of a selection are archived together.
    (project.selections.filter(lineage__in=lineages) if "archived" in changes else current).update(**changes)
    return len(lineages), revised


def totals_of(project: Project, company: Company) -> tuple[Totals | None, int]:
    """None without any price. Also counts the lines that the total leaves out for want of one."""
    counted = [
        row
        for rows in (project.positions, project.free_lines)
        for row in rows.filter(optional=False).values_list("net_price", "quantity")
    ]
    # Added here, since SQLite would add them as floats.
    amounts = [
        rounded(price, company.currency) * quantity for price, quantity in counted if price is not None
    ]
    totals = Totals.of(amounts, *rates_of(project, company), company.currency) if amounts else None
    return totals, len(counted) - len(amounts)


def rates_of(project: Project, company: Company) -> tuple[Decimal, Decimal]:
    """The discount and the tax rate, in per cent."""
    tax_rate = company.tax_rate if project.tax_rate is None else project.tax_rate
    return project.discount or Decimal(0), tax_rate or Decimal(0)


def list_price_of(saved: SavedSelection, articles: Articles) -> Decimal | None:
    return list_price(parts_of(saved.explanation, saved.basis.judgement, articles))


def fill_in_prices(project: Project, discount: Decimal, currency: str) -> int:
    """Price each position that has no price yet, and whose parts all have a list price. Counts them."""
    articles, unpriced = Articles(), project.positions.filter(net_price=None)
    listed = {saved.pk: list_price_of(saved, articles) for saved in unpriced.iterator(20)}
    prices = {pk: discounted(price, discount, currency) for pk, price in listed.items() if price is not None}
    with sole_writer():
        filing.take_up(project)
        storable = ((pk, price) for pk, price in prices.items() if price < TOO_DEAR)
        return sum(unpriced.filter(pk=pk).update(net_price=price) for pk, price in storable)
