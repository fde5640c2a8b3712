"""Which figure a printed heading names, in which unit, and for which element."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from django.conf import settings
from django.db import models
from django.utils import translation

from catalogue.exchange.cells import figure_of
from catalogue.models import CatalogueRow, Element, Hub, Rating, Size
from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets.sheets import plain_name

MOST_WORDS = 30


class Target(NamedTuple):
    """A column of the catalogue that a pasted one can fill."""

    model: type[CatalogueRow]
    name: str

    def __str__(self) -> str:
        return f"{self.model._meta.model_name}.{self.name}"

    @property
    def column(self) -> "models.Field[Any, Any]":
        return self.model.column(self.name)


SIZE, ELEMENT, PART = Target(Size, "size"), Target(Element, "name"), Target(Hub, "part")
RATED_TORQUE = Target(Rating, "t_kn_nm")
TARGETS = [
    SIZE,
    ELEMENT,
    PART,
    *(
        Target(model, column.name)
        for model in (Size, Rating, Hub)
        for column in model.columns()
        if isinstance(column, models.FloatField)
    ),
]

_TORQUE, _MAX, _RATED = (
    "(torque|(dreh)?moment)",
    "max(imum|imale?[sr]?)?",
    "(rated|nom(inal)?|nenn|continuous)",
)
_BORE, _SPEED = "((finish(ed)?)?bores?|(fertig)?bohrung(en)?)", "(speed|drehzahl)"
# What makers print beside the admin's own labels, as plain names.
_PRINTED = {
    SIZE: "(coupling|kupplungs|bau)?(size|groesse|type?|model)|coupling|kupplung",
    ELEMENT: "element|spider|insert|zahnkranz|elastomer|hardness|haerte|shore",
    RATED_TORQUE: f"[tm]k?n(om|enn)?|{_RATED}{_TORQUE}?|{_TORQUE}({_RATED}|rating)?",
    Target(Rating, "t_kmax_nm"): f"[tm]k?max|({_MAX}|peak){_TORQUE}|{_TORQUE}({_MAX}|peak)",
    Target(Rating, "t_kw_nm"): f"tkw|(vibratory|alternating|reversing|wechsel){_TORQUE}?",
    Target(Rating, "n_max_rpm"): f"nmax|({_MAX}|hoechst)?({_SPEED}|rpm)|{_SPEED}{_MAX}",
    Target(Rating, "c_dyn_100"): "ct?dyn|dyn(amic)?(torsional)?stiffness|dyn(amische)?drehfedersteife",
    Target(Size, "outer_diameter_mm"): "od|d[ah]|(outer|outside)dia(meter)?|aussendurchmesser",
    Target(Size, "length_mm"): "(overall|total|gesamt)(length|laenge)",
    Target(Size, "gap_mm"): "gap|spalt",
    Target(Hub, "bore_max_mm"): f"{_MAX}{_BORE}|{_BORE}d?{_MAX}|d[12]?max",
    Target(Hub, "bore_min_mm"): f"min(imum|imale)?{_BORE}|{_BORE}d?min(imum)?|d[12]?min",
}
# Without "hub" before it, a mass or an inertia is as often the whole coupling's.
_NOT_BY_LABEL = {Target(Hub, "mass_kg"), Target(Hub, "inertia_kgm2")}
_FILLERS = re.compile(f"|in|{_TORQUE}|dimensions?|abmessungen|permissible|zul(aessige?s?)?")
_SCALE = re.compile(r"10\s*[\^⁻²³⁴⁶]|[x×·*]\s*10|10\s*[-−]\s*\d|\b10{3,}\b|\de[-+]?\d", re.IGNORECASE)
_HAS_BRACKET = re.compile(r"[\[(]")
_WORD = re.compile(r"\[[^\]]*\]|\([^)]*\)|[^\s\[(]+")


class Heading(NamedTuple):
    target: Target | None
    unit: str = ""
    rest: str = ""
    """The words that are neither: an element's name, or something that is not understood."""

    @property
    def may_hide_a_factor(self) -> bool:
        return bool(_SCALE.search(self.rest))

    @property
    def has_unknown_brackets(self) -> bool:
        return any(bracket in self.rest for bracket in "([")


@cache
def _labels() -> dict[str, Target]:
    found: dict[str, Target] = {}
    for target in (each for each in TARGETS if each not in _NOT_BY_LABEL and each != ELEMENT):
        if target.name not in ("length_mm", "diameter_mm"):  # of the hub, or of the whole?
            found.setdefault(plain_name(target.name), target)
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                label = re.sub(r" \([^)]*\)$", "", str(target.column.verbose_name))
            found.setdefault(plain_name(label), target)
    return found


def _target_named(text: str) -> Target | None:
    if text == "D":  # a small d is the bore
        return Target(Size, "outer_diameter_mm")
    name = plain_name(text)
    printed = (target for target, pattern in _PRINTED.items() if re.fullmatch(pattern, name))
    return _labels().get(name) or next(printed, None)


def is_heading(text: str) -> bool:
    return read_heading(text).target is not None


def read_heading(text: str, target: Target | None = None) -> Heading:
    """``target`` is the maintainer's own choice.

    >>> heading = read_heading("92 ShA Max. torque TKmax [kNm]")
    >>> str(heading.target), heading.unit, heading.rest
    ('rating.t_kmax_nm', 'kNm', '92 ShA')
    """
    words = _WORD.findall(text[:300])[:MOST_WORDS]
    # The longest name decides, except that a bare "torque" above a symbol says less than the symbol.
    names = sorted(_spans(words), key=lambda span: bool(_FILLERS.fullmatch(plain_name(span[0]))))
    target = target or next(filter(None, (_target_named(name) for name, _start, _end in names)), None)
    if target is None:
        return Heading(None)
    quantity, unit = figure_of(target.name).quantity, ""
    if quantity is not Quantity.NUMBER and (spelling := _take(words, lambda each: _unit(each, quantity))):
        unit = _unit(spelling, quantity)
    # A bracket goes only by itself: in "T_KN (%)" it is no part of the name.
    while _take(words, lambda each: _target_named(each) == target and not _HAS_BRACKET.search(each[1:])):
        pass
    rest = [word for word in words if _HAS_BRACKET.match(word) or not _FILLERS.fullmatch(plain_name(word))]
    return Heading(target, unit, " ".join(rest))


def _unit(spelling: str, quantity: Quantity) -> str:
    unit = find_unit(spelling.strip("[]()"), quantity)
    return unit.symbol if unit else ""


def _spans(words: Sequence[str]) -> Iterator[tuple[str, int, int]]:
    """Every run of words, the longest first, and of equal ones the last: a unit ends its heading."""
    for length in range(len(words), 0, -1):
        for start in range(len(words) - length, -1, -1):
            yield " ".join(words[start : start + length]), start, start + length


def _take(words: list[str], is_wanted: Callable[[str], object]) -> str:
    for text, start, end in _spans(words):
        if is_wanted(text):
            del words[start:end]
            return text
    return ""
