"""Finding ranges in the public catalogue, by words and by what they must offer."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Element, Hub, Range, Rating, split_list
from catalogue.models.products import KINDS, Connection, Flexibility
from couplingsite import limits
from couplingsite.quantities.figures import decimal_mark
from couplingsite.quantities.numbers import NumberError, parse_number
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.sheets import plain_name, spellings

YES_OR_NO_FEATURES = ("fail_safe", "compact", "maintenance_free", "axial_plug_in", "backlash_free")
# Each with its label, and the column and value that a range must have.
FEATURES: dict[str, tuple[Any, str, Any]] = {
    **{name: (Range.column(name).verbose_name, name, True) for name in YES_OR_NO_FEATURES},
    "rigid": (Flexibility.RIGID.label, "flexibility", Flexibility.RIGID),
    "highly_flexible": (Flexibility.HIGHLY_FLEXIBLE.label, "flexibility", Flexibility.HIGHLY_FLEXIBLE),
    "flywheel": (Connection.FLYWHEEL.label, "connection", Connection.FLYWHEEL),
    "atex": ("ATEX", "has_atex", True),
}
SAYS_NOTHING = {"coupling", "couplings", "kupplung", "kupplungen", "size", "groesse", "type", "typ"}
SHORTEST_PART_OF_A_WORD = 4


class FigureField(forms.CharField):
    def __init__(self, quantity: Quantity, label: Any) -> None:
        super().__init__(label=label, required=False)
        self.quantity = quantity

    def clean(self, value: Any) -> float | None:
        if not (text := super().clean(value)):
            return None
        try:
            figure = parse_number(text, self.quantity, decimal_mark=decimal_mark()).value
        except NumberError as error:
            raise forms.ValidationError(str(error)) from None
        if figure <= 0:
            raise forms.ValidationError(_("Must be greater than zero."))
        return figure


class SearchForm(forms.Form):
    q = forms.CharField(
        label=_("Name or size"),
        required=False,
        max_length=limits.SHORT_TEXT_CHARACTERS,
        widget=forms.SearchInput,
    )
    maker = forms.ChoiceField(required=False)
    kind = forms.ChoiceField(required=False)
    torque_nm = FigureField(Quantity.TORQUE, _("Rated torque from (Nm)"))
    bore_mm = FigureField(Quantity.LENGTH, _("Shaft (mm)"))
    feature = forms.MultipleChoiceField(
        label=_("Features"),
        choices=[(name, label) for name, (label, _column, _value) in FEATURES.items()],
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, data: Any, ranges: list[Range]) -> None:
        super().__init__(data, label_suffix="")
        makers = {each.maker: each.maker for each in ranges if each.maker}
        kinds = {each.kind: capfirst(each.kind_name) for each in ranges if each.kind}
        for name, choices in (("maker", makers), ("kind", kinds)):
            choice: Any = self.fields[name]
            choice.label = capfirst(Range.column(name).verbose_name)
            choice.choices = [("", _("All")), *choices.items()]


class Listed(NamedTuple):
    size_id: int
    size: str
    t_kn_nm: float


@dataclass
class Entry:
    """A range as the catalogue lists it."""

    range: Range
    ratings: list[Listed] = field(default_factory=list)
    fitting: list[str] = field(default_factory=list)
    """The sizes that meet the search, if it says anything about sizes."""
    is_found_by_pattern: bool = False

    @property
    def size_count(self) -> int:
        return len({rating.size_id for rating in self.ratings})

    @property
    def torques(self) -> list[float]:
        return sorted(rating.t_kn_nm for rating in self.ratings)


def search(ranges: list[Range], wanted: dict[str, Any]) -> list[Entry]:
    entries = {each.pk: Entry(each) for each in ranges if _has_all(each, wanted)}
    ratings = Rating.objects.filter(size__discontinued=False).order_by("size__order", "size_id")
    for range_id, size_id, size, t_kn_nm in ratings.values_list("range", "size", "size__size", "t_kn_nm"):
        if range_id in entries:
            entries[range_id].ratings.append(Listed(size_id, size, t_kn_nm))
    terms = [term for term in _words([wanted.get("q") or ""]) if term not in SAYS_NOTHING]
    # A maker's name alone asks for that maker, not for those who follow its designs.
    by_pattern = terms not in [_words([each.maker]) for each in ranges]
    elements: dict[int, list[str]] = defaultdict(list)
    for element in Element.objects.all() if terms else ():
        elements[element.range_id] += [element.name, element.material, element.colour]
    torque, bore = wanted.get("torque_nm"), wanted.get("bore_mm")
    bored = _sizes_that_take(bore) if bore else set()
    found = []
    for entry in entries.values():
        fitting = [
            each
            for each in entry.ratings
            if each.t_kn_nm >= (torque or 0) and (not bore or each.size_id in bored)
        ]
        own = _words([*_names(entry.range), *elements[entry.range.pk]])
        rest = [term for term in terms if not _is_among(term, own)]
        if by_pattern and entry.range.pattern:
            other_names = _words(split_list(entry.range.pattern.also_known_as))
            entry.is_found_by_pattern = any(_is_among(term, other_names) for term in rest)
            rest = [term for term in rest if not _is_among(term, other_names)]
        if rest or torque or bore:
            names = dict.fromkeys(each.size for each in fitting)
            entry.fitting = [name for name in names if set(rest) <= set(_words([name]))]
            if not entry.fitting:
                continue
        found.append(entry)
    return sorted(found, key=lambda entry: entry.is_found_by_pattern)


def _has_all(range_: Range, wanted: dict[str, Any]) -> bool:
    cells = vars(range_) | {"has_atex": bool(range_.atex)}
    needed = [FEATURES[name][1:] for name in wanted.get("feature") or ()]
    needed += [(name, wanted[name]) for name in ("maker", "kind") if wanted.get(name)]
    return all(cells[name] == value for name, value in needed)


def _sizes_that_take(bore_mm: float) -> set[int]:
    hubs = Hub.objects.filter(bore_max_mm__gte=bore_mm).exclude(bore_min_mm__gt=bore_mm)
    return set(hubs.values_list("size", flat=True))


def _names(range_: Range) -> Iterator[str]:
    yield from (range_.maker, range_.name, plain_name(range_.name), range_.key)
    yield from spellings(range_.kind, KINDS.get(range_.kind, ""))


def _words(texts: Iterable[str]) -> list[str]:
    """Letters and digits apart, so that "rotex38" is "ROTEX 38", and "L095" is "L 95"."""
    parts = re.findall(r"[^\W\d_]+|\d+", " ".join(texts))
    return [plain_name(part).lstrip("0") or "0" for part in parts]


def _is_among(term: str, words: list[str]) -> bool:
    if term.isdigit() or len(term) < 3:
        return term in words
    return any(
        term in word if len(term) >= SHORTEST_PART_OF_A_WORD else word.startswith(term) for word in words
    )
