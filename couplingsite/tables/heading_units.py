"""The unit that a heading names, wherever in it that stands."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from couplingsite.quantities.units import Quantity, find_unit, is_any_unit
from couplingsite.spreadsheets.headers import BRACKETS

# Among words, these could be anything. They count in brackets or at the end, and never say what a column is.
_SHORT = {*"mcfkwtgsavhx°", "in", "ch", "ft", "cm", "grad", "/s", "1/s", "kgm", "gcm", "mkg", "km"}
_FACTOR = re.compile(
    r"10\s*[\^⁻⁰¹²³⁴-⁹]|10\s*[-−]\s*\d|[x×·*/]\s*10|\de[-+]?\d|\b1(?:[.,]?000)+0*\b"
    r"|\b(?:thousands?|tausend|tsd|millions?|millionen|mio|kilo|mega)\b",
    re.IGNORECASE,
)
_FACTOR_BEFORE = re.compile(r"(?<![\w.,])(?:10+|0[.,]0*1) ?$")
_PIECE = re.compile(r"[^\s_,:;@=±()\[\]{}（）［］]+")
_GLUED = re.compile(
    r"(?<=[a-z]{3})(?:(?=kW|kNm)|(?<!k)(?=[A-Z]))|(?<=[^\W\d]{3})(?:\.?(?=°)|[-.](?=[kKhHrRM]))"
)
_NO_UNIT_OF_OURS = re.compile(
    r"\b(?:[kM]?VAr?|[gm]W|btu|kcal|[eisw]hp|m/s|m/min|fpm|(?<![\d ])Hz|(?<=\D )Hz)\b", re.IGNORECASE
)
# What is built of these is a unit, even if it is none that we can convert.
_UNIT_PARTS = re.compile(
    r"(?:lb[fsm]?|ozf?|kgf?|kp|kips?|ton(?:ne)?s?|tf|gf|dynes?|slugs?|ft|yd|feet|foot|pounds?|newtons?"
    r"|joules?|bar|psi|[km]?pa|(?:[kcdgµ]|da)n|[kcdgµm]?nm|k?cal|btu|m?rad|deg|mils?|thou|[µudk]m|kj)"
    r"(?:[-·*./]?(?:[cdm]?m|in|ft|yd|s|bar|m?rad|deg|lb[fs]?)\^?[2²]?)*",
    re.IGNORECASE,
)
# Only in a heading is KM a power, and only a heading is all in lower case.
_IN_HEADINGS = {(Quantity.POWER, "KM"): "PS", (Quantity.POWER, "mw"): "MW", (Quantity.POWER, "Mw"): "MW"}
_PREPOSITION = re.compile(r"^(?:in|en|em|w) +(?=\S)(?!lb|oz)", re.IGNORECASE)


class FoundUnit(NamedTuple):
    spelling: str
    rest: str
    """The heading without it."""
    is_telling: bool
    """It says by itself what the column holds, as kW does and m does not."""


def _candidates(heading: str) -> Iterator[tuple[int, int, bool]]:
    """Each stretch that could be a unit, the likeliest first, and whether it stands where units do."""
    for found in BRACKETS.finditer(heading):
        yield found.start(1), found.end(1), True
    pieces = list(_PIECE.finditer(heading))
    for last in reversed(range(len(pieces))):
        end, is_last = pieces[last].end(), last == len(pieces) - 1
        for first in range(max(last - 2, 0), last + 1):
            yield pieces[first].start(), end, is_last
        if 0 <= (slash := pieces[last][0].find("/")) != 1:  # Leistung/kW, or kW/hp
            at = pieces[last].start() + slash
            yield from ((at + 1, end, is_last), (at, end, is_last))


@lru_cache(maxsize=1024)
def _stretches(heading: str) -> list[tuple[int, int, bool, str]]:
    """Those that are a unit of any quantity, each with its text."""
    written = (
        (*each, _PREPOSITION.sub("", heading[each[0] : each[1]].strip(" *"))) for each in _candidates(heading)
    )
    return [each for each in written if is_any_unit(each[-1]) or (Quantity.POWER, each[-1]) in _IN_HEADINGS]


def _units(heading: str, quantity: Quantity) -> Iterator[FoundUnit]:
    for start, end, is_in_place, written in _stretches(heading):
        spelling, is_short = _IN_HEADINGS.get((quantity, written), written), written.lower() in _SHORT
        if spelling and find_unit(spelling, quantity) and (is_in_place or not is_short):
            if factor := _FACTOR_BEFORE.search(heading[:start]):
                spelling = f"{factor[0].strip()}… {spelling}"
            is_telling = not is_short or heading[start - 1 : end + 1] in ("(W)", "[W]")
            yield FoundUnit(spelling, f"{heading[:start]} {heading[end:]}", is_telling)


@lru_cache(maxsize=8192)
def unit_in(heading: str, quantity: Quantity) -> FoundUnit | None:
    """With a factor or a second unit beside it, the spelling is one that no unit has."""
    found = next(_units(_GLUED.sub(" ", heading), quantity), None)
    if found is None:
        return None
    if factor := _FACTOR.search(found.rest):
        return found._replace(spelling=f"{factor[0]}… {found.spelling}")
    other = next((each for each in _units(found.rest.replace("/", " "), quantity) if each.is_telling), None)
    if other and find_unit(other.spelling, quantity) != find_unit(found.spelling, quantity):
        return other._replace(spelling=f"{other.spelling}/{found.spelling}")
    return other or found


def foreign_unit(heading: str) -> str:
    """A unit or a factor that shows a heading without a fitting unit not to be in the usual one."""
    found = _NO_UNIT_OF_OURS.search(heading.replace("_", " ")) or _FACTOR.search(heading)
    return "%" if "%" in heading else found[0] if found else ""


def looks_like_unit(word: str) -> bool:
    return bool(_UNIT_PARTS.fullmatch(word.strip(".,:;")))
