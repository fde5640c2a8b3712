"""A cell whose text is formatted piece by piece: words struck through, and raised marks."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from couplingsite.quantities.units import Quantity, find_unit

_RAISED = str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺")
_EXPONENT = re.compile(r"[-−–+]?\d{1,2}")
_HAS_AN_EXPONENT = re.compile(r"(?:(?<![\d.,])10|\b(?:GD|PD|WK|WR))$", re.IGNORECASE)
_WORD_START = re.compile(r"(?<![^\W\d])[^\W\d]")


class Run(NamedTuple):
    text: str
    is_struck: bool = False
    is_raised: bool = False


def what_stands(runs: Sequence[Run]) -> tuple[str, bool]:
    """A text corrected in place is what remains of it. If nothing does, it is struck through as a whole."""
    if len(runs) == 1:
        return runs[0].text, runs[0].is_struck
    kept = [run for run in runs if not run.is_struck]
    if any(run.text.strip() for run in kept):
        return _without_footnote_marks(kept), False
    return _without_footnote_marks(runs), any(run.is_struck for run in runs)


def _without_footnote_marks(runs: Sequence[Run]) -> str:
    groups = groupby(runs, lambda run: run.is_raised)
    parts = [("".join(run.text for run in group), is_raised) for is_raised, group in groups]
    if all(is_raised or not text.strip() for text, is_raised in parts):
        return "".join(text for text, _is_raised in parts)
    texts = [text for text, _is_raised in parts]
    before = ""
    for at, (text, is_raised) in enumerate(parts):
        if is_raised:
            texts[at] = _raised(text.strip(), before, "".join(texts[at + 1 : at + 2])) + " " * text.endswith(
                " "
            )
        before = (before + texts[at])[-20:]
    return "".join(texts)


def _raised(text: str, before: str, after: str) -> str:
    """The 2 of kg·m² and the 3 of 10³ belong to the figure. That of “75²” is a footnote's mark."""
    if text.isdecimal() and re.match(r"[/⁄]\d", after):
        return f" {text}"  # a fraction's numerator
    if text in ("o", "O", "0", "º", "°") and (text == "°" or re.match(r" ?[CF]\b", after)):
        return "°"
    if not _EXPONENT.fullmatch(text):
        return ""
    units = (before[start.start() :] + text for start in _WORD_START.finditer(before))
    is_of_a_unit = any(find_unit(unit, quantity) for unit in units for quantity in Quantity)
    return text.translate(_RAISED) if is_of_a_unit or _HAS_AN_EXPONENT.search(before) else ""
