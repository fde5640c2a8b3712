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

from . import filing
from .forms import Form, QuantityField
from .models import PRICE_DIGITS, Project, SavedSelection
from .money import PriceField, discounted
from .parts import Articles, list_price, parts_of
from .text import LineField

EDITED = ("quantity", *filing.QUOTED)


class PositionForm(MergingForm, Form):
    number = forms.IntegerField(label=_("Position"), min_value=1, required=False, widget=forms.TextInput)
    quantity = QuantityField(widget=forms.TextInput)
    article_number = LineField(label=_("Article number"), required=False)
    lead_time = LineField(label=_("Lead time"), required=False)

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
                return self.fields[name].to_python(text)
        return self.initial[name] if self.data.get(self.add_prefix(name)) else None

    @property
    def changes(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.changed_data}

    @property
    def typed(self) -> str:
        return "; ".join(f"{self[name].label}: {self[name].value()}" for name in self.changed_data)


class DiscountForm(Form):
    discount = forms.DecimalField(
        label=_("Discount in %"), min_value=0, max_value=100, decimal_places=2, required=False
    )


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


def list_price_of(saved: SavedSelection, articles: Articles) -> Decimal | None:
    return list_price(parts_of(saved.explanation, saved.basis.judgement, articles))


def fill_in_prices(project: Project, discount: Decimal, currency: str) -> int:
    """Price each position that has no price yet, and whose parts all have a list price. Counts them."""
    articles, unpriced = Articles(), project.positions.filter(net_price=None)
    listed = {saved.pk: list_price_of(saved, articles) for saved in unpriced.iterator(20)}
    prices = {pk: discounted(price, discount, currency) for pk, price in listed.items() if price is not None}
    with sole_writer():
        filing.take_up(project)
        storable = ((pk, price) for pk, price in prices.items() if price < 10 ** (PRICE_DIGITS - 2))
        return sum(unpriced.filter(pk=pk).update(net_price=price) for pk, price in storable)
