"""What the catalogue's columns are called: in its own files, in the admin, and in makers' tables."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from catalogue.exchange.cells import figure_of, is_figure
from catalogue.models import CatalogueRow, Hub, Rating, Size
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.sheets import in_each_language
from couplingsite.tables.vocabulary import Meaning, Vocabulary
from couplingsite.tables.words import Word

FILLERS = (
    "dimension dimensions abmessungen permissible allowable zul zulaessig zulaessige zulaessiges technical "
    "technische coupling kupplung kupplungs finish finished fertig hub nabe part teil"
)
_TORQUE, _HIGHEST = Word.TORQUE, Word.HIGHEST
# What makers print: symbols and set phrases, then the words in any language.
PRINTED: dict[tuple[type[CatalogueRow], str], tuple[str, list[set[Word]]]] = {
    (Rating, "t_kn_nm"): (
        "tkn, tn, mkn, mn, tnom, tknom, mnom, tnenn, mnenn",
        [{_TORQUE}, {_TORQUE, Word.RATED}, {Word.RATED}],
    ),
    (Rating, "t_kmax_nm"): ("tkmax, tmax, mkmax, mmax", [{_TORQUE, _HIGHEST}, {_TORQUE, Word.PEAK}]),
    (Rating, "t_kw_nm"): (
        "tkw, vibratory, alternating, reversing, wechsel, vibratory torque, alternating torque, "
        "reversing torque, wechseldrehmoment, wechselmoment",
        [],
    ),
    (Rating, "n_max_rpm"): ("nmax", [{Word.SPEED}, {Word.SPEED, _HIGHEST}]),
    (Rating, "c_dyn_100"): (
        "cdyn, ctdyn, dyn stiffness, dynamic stiffness, dyn torsional stiffness, "
        "dynamic torsional stiffness, dyn drehfedersteife, dynamische drehfedersteife",
        [],
    ),
    (Size, "outer_diameter_mm"): (
        "od, da, dh, outer dia, outer diameter, outside dia, outside diameter, außendurchmesser",
        [],
    ),
    (Size, "length_mm"): ("overall length, total length, gesamtlänge", []),
    (Size, "gap_mm"): ("gap, spalt", []),
    (Hub, "bore_max_mm"): ("dmax, d1max, d2max, bore dmax, bohrung dmax", [{Word.SHAFT, _HIGHEST}]),
    (Hub, "bore_min_mm"): ("dmin, d1min, d2min, bore dmin, bohrung dmin", [{Word.SHAFT, Word.LOWEST}]),
}


def meaning_of(column: Any, name: str = "", **options: Any) -> Meaning:
    """A column's meaning, under its own name or another."""
    labels = in_each_language(column.verbose_name)
    printed, said_as = PRINTED.get((column.model, column.name), ("", []))
    spellings = [*printed.split(", "), *(re.sub(r" \([^)]*\)$", "", label) for label in labels)]
    figure = figure_of(column.name)
    if figure.quantity is not Quantity.NUMBER and not column.name.startswith("c_dyn"):
        spellings.append(column.name.rpartition("_")[0])  # without its unit
    quantity = figure.quantity if is_figure(column) else None
    known: dict[str, Any] = {"spellings": spellings, "labels": [column.name, *labels], "said_as": said_as}
    return Meaning(name or column.name, quantity, figure.unit, **known | options)


def vocabulary_of(meanings: Iterable[Meaning], needs: Iterable[str]) -> Vocabulary:
    return Vocabulary(meanings, dict.fromkeys(needs, ()), fillers=FILLERS, reads_hidden_columns=True)


@cache
def table_vocabulary(model: type[CatalogueRow]) -> Vocabulary:
    return vocabulary_of(map(meaning_of, model.columns()), model.NATURAL_KEY)
