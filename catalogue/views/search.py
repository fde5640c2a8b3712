"""Finding ranges in the public catalogue, by words and by what they must offer."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Element, Hub, Range, Rating, split_list
from catalogue.models.products import KINDS, Connection, Flexibility
from catalogue.views.units import in_units
from couplingsite import limits
from couplingsite.quantities.figures import Figures, Units, decimal_mark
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
# Makers put the letters of a type between a range's name and its size, as in BoWex M-28 or POLY-NORM AR 38.
LONGEST_TYPE_CODE = 3
SPELLINGS = {"tire": "tyre", "tires": "tyre", "shore": "sh", "gray": "grey"}
OTHER_NAMES = {
    "jaw": "claw spider Klauenkupplung Zahnkranz Elastomerkupplung",
    "gear": "curved tooth Bogenzahnkupplung Zahnkupplung",
    "pin": "bush bolt Bolzenkupplung",
    "disc": "disk lamina membrane Lamellenkupplung",
    "grid": "spring Schlangenfederkupplung",
    "bellows": "metal Metallbalgkupplung",
}
SHORTEST_PART_OF_A_WORD = 4


class FigureField(forms.CharField):
    def __init__(self, quantity: Quantity, label: Any) -> None:
        super().__init__(label=label, required=False)
        self.quantity, self.unit = quantity, ""

    def clean(self, value: Any) -> float | None:
        if not (text := super().clean(value)):
            return None
        try:
            figure = parse_number(text, self.quantity, self.unit, decimal_mark=decimal_mark()).value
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

    def __init__(self, data: Any, ranges: list[Range], units: Units = Units.SI) -> None:
        """A bare figure is in the units that `typed_in` names, and is shown again in `units`."""
        super().__init__(data.copy(), label_suffix="")
        shown = Figures.active(units)
        typed_in = Figures.active(Units.US if data.get("typed_in") == Units.US else Units.SI)
        for name, figure in self.fields.items():
            if isinstance(figure, FigureField):
                figure.label, figure.unit = in_units(figure.label, shown)[0], typed_in.unit(figure.quantity)
                with suppress(forms.ValidationError):
                    if typed_in != shown and (value := figure.clean(data.get(name))):
                        self.data[name] = shown.bare(value, figure.quantity, 5)  # type: ignore[index]
                        figure.unit = shown.unit(figure.quantity)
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
    element_id: int = 0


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
    rows = ratings.values_list("range", "size", "size__size", "t_kn_nm", "element")
    for range_id, size_id, size, t_kn_nm, element_id in rows:
        if range_id in entries:
            entries[range_id].ratings.append(Listed(size_id, size, t_kn_nm, element_id))
    terms = [term for term in _words([wanted.get("q") or ""]) if term not in SAYS_NOTHING]
    # A maker's name alone asks for that maker, not for those who follow its designs.
    by_pattern = terms not in [_words([each.maker]) for each in ranges]
    elements = {
        each.pk: _words([each.name, each.material, each.colour])
        for each in (Element.objects.all() if terms else ())
    }
    torque, bore = wanted.get("torque_nm"), wanted.get("bore_mm")
    bored = _sizes_that_take(bore) if bore else set()
    found = []
    for entry in entries.values():
        rest = _not_among(terms, _words(_names(entry.range)))
        if by_pattern and entry.range.pattern:
            unknown = _not_among(rest, _words(split_list(entry.range.pattern.also_known_as)))
            entry.is_found_by_pattern, rest = unknown != rest, unknown
        if rest or torque or bore:
            fitting = [
                each
                for each in entry.ratings
                if each.t_kn_nm >= (torque or 0) and (not bore or each.size_id in bored)
            ]
            named = _named_ratings(entry.ratings, rest, elements)
            if not named and (len(terms) > len(rest) > 1):
                named = _named_ratings(entry.ratings, _without_type_code(rest, entry, elements), elements)
            entry.fitting = list(dict.fromkeys(each.size for each in fitting if each in named))
            if not entry.fitting:
                continue
        found.append(entry)
    return sorted(found, key=lambda entry: entry.is_found_by_pattern)


def _not_among(terms: list[str], words: list[str]) -> list[str]:
    return [term for term in terms if not _is_among(term, words)]


def _named_ratings(ratings: list[Listed], terms: list[str], elements: dict[int, list[str]]) -> set[Listed]:
    """Those whose own element and size account for every term."""
    if not terms:
        return set(ratings)
    left = {pk: set(_not_among(terms, elements[pk])) for pk in {each.element_id for each in ratings}}
    return {each for each in ratings if left[each.element_id] <= set(_words([each.size]))}


def _without_type_code(terms: list[str], entry: Entry, elements: dict[int, list[str]]) -> list[str]:
    first, known = terms[0], {word for each in entry.ratings for word in elements[each.element_id]}
    is_code = first.isalpha() and len(first) <= LONGEST_TYPE_CODE and first not in known
    return terms[1:] if is_code and terms[1].isdigit() else terms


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
    yield OTHER_NAMES.get(range_.kind, "")
    yield from spellings(range_.flexibility, Flexibility(range_.flexibility).label)
    for name, (label, _column, _value) in FEATURES.items():
        if _has_all(range_, {"feature": [name]}):
            yield name
            yield from spellings(name, label)


def _words(texts: Iterable[str]) -> list[str]:
    """Letters and digits apart, so that "rotex38" is "ROTEX 38", and "L095" is "L 95"."""
    text = re.sub(r"(?i)(?<![^\W\d])sh(?:ore)?[ -]*([ad])\b", r"sh\1", " ".join(texts))
    words = (plain_name(part).lstrip("0") or "0" for part in re.findall(r"[^\W\d_]+|\d+", text))
    return [SPELLINGS.get(word, word) for word in words]


def _is_among(term: str, words: list[str]) -> bool:
    if term.isdigit() or len(term) < 3:
        return term in words
    return any(
        term in word if len(term) >= SHORTEST_PART_OF_A_WORD else word.startswith(term) for word in words
    )
