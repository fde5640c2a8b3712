"""Finding a coupling by what is printed on it or on an invoice, or by what a fitter can measure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from selection.engine.parts.coupling import Catalogue, Coupling, Range, Series

MEASURING_TOLERANCE = 0.03
COARSEST_MEASURE_MM = 1.5
LENGTH_TOLERANCE = 0.1  # the hubs come in several lengths, and the gap is seldom set exactly
COLOURS = {
    "gelb": "yellow",
    "rot": "red",
    "schwarz": "black",
    "weiss": "white",
    "grün": "green",
    "gruen": "green",
    "blau": "blue",
    "lila": "purple",
    "violett": "purple",
    "violet": "purple",
    "lilac": "purple",
    "grau": "grey",
    "gray": "grey",
}
COMMON = {"flex", "coupling", "straight", "flanged"}
PLAINLY_NAMED = 3
SPELLINGS = COLOURS | {"shore": "sh", "tire": "tyre"}


@dataclass(frozen=True, slots=True)
class Match:
    coupling: Coupling
    score: float
    known_as: str = ""
    """The name that was recognised, where it is only that of a design which this range is said to follow."""


@lru_cache(maxsize=8192)
def _words(text: str) -> tuple[str, ...]:
    """Letters and numbers apart, without leading zeros: "L095" is "l 95"."""
    found = re.findall(r"[^\W\d_]+|\d+", text[:200].casefold())
    return tuple(word.lstrip("0") or "0" if word.isdigit() else SPELLINGS.get(word, word) for word in found)


def _naming(name: str, typed: tuple[str, ...]) -> float:
    """How much of a name was typed, also with its words run together."""
    words = [word for word in _words(name) if not word.isdigit()]
    runs = {"".join(typed[start : start + length]) for start in range(len(typed)) for length in (1, 2, 3)}
    found = {
        index
        for start in range(len(words))
        for length in (1, 2, 3)
        if "".join(words[start : start + length]) in runs
        for index in range(start, min(start + length, len(words)))
    }
    telling = sum(1 if words[index] in COMMON else min(len(words[index]), 3) for index in found)
    return telling + 2 * len(found) / len(words) if found else 0.0


def _range_named(range_: Range, typed: tuple[str, ...]) -> tuple[float, str]:
    """The score, and the pattern's name if only that was recognised."""
    own = max(
        _naming(range_.name, typed), _naming(range_.key.removeprefix(f"{range_.maker.lower()}-"), typed)
    )
    maker = _naming(range_.maker, typed)
    own_words = {*_words(range_.name), *_words(range_.maker)}
    best, known_as = own + maker, ""
    for name in range_.pattern.also_known_as if range_.pattern else ():
        foreign = [
            word for word in _words(name) if word in typed and word not in own_words and word not in COMMON
        ]
        # A range that bears the name itself comes before one that is only said to be like it.
        if (foreign or not own) and (score := _naming(name, typed)) >= PLAINLY_NAMED:
            best, known_as = max(score - 1 + maker, best, PLAINLY_NAMED), name
    return best, known_as


def _size_named(size: str, typed: tuple[str, ...]) -> tuple[float, tuple[str, ...]]:
    """The score, and the words that are left. Of the size's numbers, the first must be there."""
    words = _words(size)
    first = next((word for word in words if word.isdigit()), words[0] if words else "")
    if first not in typed:
        return 0.0, typed
    at, left = typed.index(first), list(typed)
    found = [word for word in dict.fromkeys(words) if word in left]
    for word in found:
        left.remove(word)
    prefix, suffix, typed_suffix = (
        words[: words.index(first)],
        words[words.index(first) + 1 :],
        typed[at + 1 :],
    )
    letters = 2 * (bool(prefix) and typed[max(at - len(prefix), 0) : at] == prefix)
    if suffix and typed_suffix and suffix[0].isalpha() and len(typed_suffix[0]) == 1:
        letters += 2 if suffix[0] == typed_suffix[0] else -5
    earlier_numbers = sum(word.isdigit() for word in typed[:at])
    return 3 + len(found) / len(words) + letters - min(earlier_numbers, 1), tuple(left)


def _element_named(series: Series, left: tuple[str, ...]) -> float:
    words = {*_words(series.element.name), *_words(series.element.colour)}
    found = words.intersection(left)
    named = set(_words(series.element.name))
    return sum(1 if word.isdigit() or word not in named else 0.2 for word in found) + 0.1 * (named <= found)


def _by_name(text: str, catalogue: Catalogue) -> Iterator[Match]:
    typed = _words(text)[:24]
    ranges = {key: _range_named(range_, typed) for key, range_ in catalogue.ranges.items()}
    has_number = any(word.isdigit() for word in typed)
    is_range_named = any(score >= PLAINLY_NAMED for score, _ in ranges.values())
    has_unknown_name = not is_range_named and any(
        len(word) > 3 and word not in COLOURS.values() for word in typed
    )
    for series in catalogue.series.values():
        (named, known_as), element = ranges[series.range.key], _words(series.element.name)
        for coupling in series.couplings:
            size, left = _size_named(coupling.size or "", typed)
            is_spelt_out = size > 5
            if has_number and not size:
                continue
            if (
                named >= PLAINLY_NAMED
                or is_spelt_out
                or (size and not is_range_named and not has_unknown_name)
            ):
                is_exact = typed == (*_words(series.range.name), *_words(coupling.size or ""), *element)
                yield Match(coupling, named + size + _element_named(series, left) + 10 * is_exact, known_as)


def overall_length(coupling: Coupling) -> float | None:
    """As published, else of the preferred hubs and their gap."""
    if coupling.length_mm or not (coupling.drive_hubs and coupling.load_hubs):
        return coupling.length_mm
    drive, load = coupling.drive_hubs[0].length_mm, coupling.load_hubs[0].length_mm
    return drive + load + coupling.gap_mm if drive and load and coupling.gap_mm is not None else None


def _lengths(coupling: Coupling) -> set[float]:
    halves = [
        {hub.length_mm for hub in hubs if hub.length_mm} for hubs in (coupling.drive_hubs, coupling.load_hubs)
    ]
    pairs = {a + b + coupling.gap_mm for a in halves[0] for b in halves[1] if coupling.gap_mm is not None}
    return pairs | ({coupling.length_mm} if coupling.length_mm else set())


def _measured(
    coupling: Coupling, diameter_mm: float | None, length_mm: float | None, colour: str
) -> float | None:
    """How well it agrees; None if it does not. What is not published counts against it, but only a little."""
    score = 0.0
    if diameter_mm:
        off = abs((coupling.outer_diameter_mm or 0) - diameter_mm)
        if off > (most := max(MEASURING_TOLERANCE * diameter_mm, COARSEST_MEASURE_MM)):
            return None
        score += 2 - off / most
    if length_mm and ((lengths := _lengths(coupling)) or not diameter_mm):
        off = min((abs(each - length_mm) for each in lengths), default=length_mm)
        if off > (most := LENGTH_TOLERANCE * length_mm):
            return None
        score += 2 - off / most
    if colour and (published := _words(coupling.element.colour)):
        if not set(_words(colour)) & set(published):
            return None
        score += 1
    return score


def find_couplings(
    catalogue: Catalogue,
    text: str = "",
    outer_diameter_mm: float | None = None,
    length_mm: float | None = None,
    colour: str = "",
) -> list[Match]:
    """Best first; among equals, in the order of rank and preference."""
    if text.strip():
        named = list(_by_name(text, catalogue))
    elif outer_diameter_mm or length_mm or colour:
        named = [Match(each, 0) for series in catalogue.series.values() for each in series.couplings]
    else:
        return []
    found = [
        Match(each.coupling, each.score + agreement, each.known_as)
        for each in named
        if (agreement := _measured(each.coupling, outer_diameter_mm, length_mm, colour)) is not None
    ]
    return sorted(found, key=lambda match: -round(match.score, 6))
