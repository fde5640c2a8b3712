"""Which input of the sizing page a column's heading means, and in which unit."""

import difflib
import re
from collections import defaultdict
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from couplingsite.quantities.units import Quantity, find_unit, unit_symbols
from couplingsite.spreadsheets.headers import BRACKETS, starts_with_figure
from couplingsite.spreadsheets.sheets import plain_name, spellings
from selection.forms.entries import base_unit
from selection.forms.field import Kind
from selection.forms.steps import FIELDS, FIELDS_AND_CELLS
from selection.motor_lists.heading_units import foreign_unit, unit_in
from selection.motor_lists.vocabulary import MEANINGS, SUBJECTS, Word, meaning, words_of

TAG, FRAME = "tag", "frame"
PERCENT = "%"


class Column(NamedTuple):
    name: str = ""  # of a field, the tag or the frame; empty if the column is not used
    unit: str = ""  # as the heading has it; empty for the unit in the field's name


class Rank(IntEnum):
    """Of several columns for one input, the lowest is taken."""

    NAMED = 0  # as in the page's address
    QUALIFIED = 1  # “Rated power”
    PLAIN = 2  # “Power”
    LOOSE = 3  # with words that we do not know
    LAST_RESORT = 4


class Guess(NamedTuple):
    column: Column = Column()
    rank: Rank = Rank.PLAIN
    matters: bool = False
    """A coupling may depend on it, so it must not be passed over in silence."""
    in_want_of: str = ""
    """The input that it gives if no other column does."""


# Symbols and set phrases, which cannot be taken word by word. For the tag, the first one counts.
USUAL = {
    TAG: "tag, tag no, tag nr, tag number, tag nummer, kennzeichen, akz, kks, bmk, repère, equipment no, "
    "equipment, aggregat, item, item no, position, pos, pos nr, id, motor no, motor nr, bezeichnung, "
    "benennung, name, description, designation, nr, no, nummer, lfd nr, antrieb",
    "power_kw": "output, rated output, motor output, rating, motor rating, p, pn, p2",
    "speed_rpm": "n, nn, n1, 1min, min1, umin",
    "temperature_c": "ambient, umgebung, operating temperature, betriebstemperatur, c, f",
    "drive_shaft_mm": "d1",
    "load_shaft_mm": "d2",
    "drive_torque_nm": "mn, tn",
    "drive_inertia_kgm2": "j motor, j mot, ja",
    "load_inertia_kgm2": "j load, j last, jl, fremdträgheitsmoment",
    "peak_torque_ratio": "ma/mn, ta/tn, ts/tn, tl/tn, tst/tn, cd/cn, cp/cn",
    "starts_per_hour": "anlaufhäufigkeit, schalthäufigkeit",
    "load_kind": "machine, driven machine, arbeitsmaschine, maschine",
    "drive_kind": "driver",
    "shaft_gap_mm": "dbse, distance between shaft ends, wellenabstand",
}
# In a motor list these labels mean something else: a gearbox after the coupling, or the motor's own figures.
NOT_BY_LABEL = re.compile(r"drive_speed_ratio|.*_cylinder.*|kind|sheet_.*|max_.*")
# As headings these are mostly about the motor, whatever the page means by them.
MOSTLY_THE_MOTOR_S = ("maker", "kind", "range", "connection", "use", "motor", "coupling")
_QUANTITIES = {
    Word.SPEED: Quantity.SPEED,  # first, as 1/min holds a word
    Word.INERTIA: Quantity.INERTIA,
    Word.TORQUE: Quantity.TORQUE,
    Word.POWER: Quantity.POWER,
    Word.FREQUENCY: Quantity.FREQUENCY,
    Word.TEMPERATURE: Quantity.TEMPERATURE,
    Word.SHAFT: Quantity.LENGTH,
}
_ONE_INPUT = {
    Word.POLES: "poles",
    Word.STARTS: "starts_per_hour",
    Word.HOURS: "hours_per_day",
    Word.FREQUENCY: "frequency_hz",
    Word.FRAME: FRAME,
}
_INERTIAS = {Word.INERTIA: "inertia_kgm2", Word.GD2: "gd2_kgm2", Word.WK2: "wk2_lbft2"}
_NOT_NARROWING = {Word.FILLER, Word.UNKNOWN, Word.UNRELATED}
SHORTEST_SLIP = 7
_WITHOUT_UNIT = ("-", "–", "1", "1/h", "/h", "h", "h/d", "pu", "p.u.")


def _plain(text: str) -> str:
    return plain_name(re.sub("[Øø⌀∅]", "", text))


@cache
def _flat_names() -> dict[str, str]:
    return {plain_name(name): name for name in FIELDS_AND_CELLS}


@cache
def _meanings() -> dict[str, str]:
    """A label that several fields share, such as "Inertia", means none of them."""
    labelled = defaultdict(set)
    for name, field in FIELDS.items():
        stem = name.rpartition("_")[0] if field.quantity is not Quantity.NUMBER else name
        for text in spellings(stem or name, name if NOT_BY_LABEL.fullmatch(name) else field.label):
            labelled[text].add(name)
    usual = {_plain(text): name for name, texts in USUAL.items() for text in texts.split(", ")}
    return {text: min(names) for text, names in labelled.items() if len(names) == 1} | usual


def is_figure(name: str) -> bool:
    return name in FIELDS_AND_CELLS and FIELDS_AND_CELLS[name].kind is Kind.NUMBER


def units_for(name: str) -> list[str]:
    if not is_figure(name):
        return []
    field = FIELDS_AND_CELLS[name]
    return ["", PERCENT] if field.in_percent_too else unit_symbols(field.quantity)


def unit_symbol(name: str, spelling: str) -> str | None:
    """The unit that a column of this field has under this spelling, or None if it cannot have it."""
    if not is_figure(name):
        return ""
    field = FIELDS_AND_CELLS[name]
    if not spelling:
        return base_unit(field)
    if field.quantity is Quantity.NUMBER and spelling in _WITHOUT_UNIT:
        return ""
    if field.in_percent_too and spelling == PERCENT:
        return PERCENT
    unit = find_unit(spelling, field.quantity)
    return unit.symbol if unit else None


def heading_unit(heading: str, name: str) -> str:
    """The unit in which a column with this heading gives this input.

    What is in brackets and is no word that we know counts as the unit, so that kVA is never taken for kW.
    """
    if not is_figure(name) or _flat_names().get(plain_name(heading)) == name:
        return ""
    quantity = FIELDS_AND_CELLS[name].quantity
    if quantity is not Quantity.NUMBER and (found := unit_in(heading, quantity)):
        return found.spelling
    if foreign := foreign_unit(heading):
        return foreign
    for text in map(str.strip, BRACKETS.findall(heading)):
        if text not in _WITHOUT_UNIT and {Word.UNKNOWN, Word.UNRELATED} & set(map(meaning, words_of(text))):
            return text.removeprefix("in ")
    return ""


def _by_name(heading: str) -> str | None:
    """As the page or a set phrase has it, with or without a unit."""
    bare = BRACKETS.sub("", heading)
    if name := _meanings().get(_plain(heading)):
        return name
    if set(map(meaning, words_of(" ".join(BRACKETS.findall(heading))))) <= _NOT_NARROWING and (
        name := _flat_names().get(plain_name(bare)) or _meanings().get(_plain(bare))
    ):
        return name
    for gap in re.finditer(r"[\s_,:/(\[]+(?:in\s+(?=\S))?", heading):
        name, unit = _meanings().get(_plain(heading[: gap.start()]), ""), heading[gap.end() :].rstrip(")] ")
        if unit and unit_symbol(name, unit):
            return name
    return None


def _subject_and_words(heading: str) -> tuple[Word | None, set[Word]]:
    """A telling unit outranks the words: “Shaft (kW)” is a power."""
    by_unit = None
    for subject, quantity in _QUANTITIES.items():
        found = unit_in(heading, quantity)
        if found and (found.is_telling or subject in map(meaning, words_of(found.rest))):
            by_unit, heading = (None if quantity is Quantity.LENGTH else subject), found.rest
            break
    words = set(map(meaning, words_of(heading))) - {Word.FILLER}
    by_word = next((subject for subject in SUBJECTS if subject in words), None)
    if by_unit and by_word in (None, Word.SHAFT, Word.GEAR, Word.FRAME):
        return by_unit, words
    return by_word, words - {by_word}


def _power(words: set[Word]) -> tuple[str, str]:
    """The input, and the one that it gives in want of a better column."""
    if words & {Word.PEAK, Word.LOWEST, Word.GEAR}:
        return "", ""
    if words & {Word.NEARLY, Word.HIGHEST}:
        return "", "power_kw"
    if Word.ABSORBED in words:
        return "load_power_kw", ""
    if words & {Word.DRIVE, Word.RATED} and not {Word.LOAD, Word.DRIVE} <= words:
        return "power_kw", ""
    if Word.SHAFT in words:
        return "load_power_kw", "power_kw"
    return ("", "power_kw") if Word.LOAD in words else ("power_kw", "")


def _speed(words: set[Word]) -> tuple[str, str]:
    """Behind a gearbox there are two couplings, and only the user knows which is meant."""
    if words & {Word.GEAR, Word.PEAK}:
        return "", ""
    if words & {Word.NEARLY, Word.OUTPUT} or (Word.LOAD in words and Word.DRIVE not in words):
        return "", "speed_rpm"
    ends = [
        name
        for word, name in ((Word.LOWEST, "speed_min_rpm"), (Word.HIGHEST, "speed_max_rpm"))
        if word in words
    ]
    return (ends[0] if len(ends) == 1 else "speed_rpm"), ""


def _torque(words: set[Word], heading: str, side: str) -> str:
    if words & {Word.GEAR, Word.LOWEST, Word.OUTPUT, Word.NEARLY}:
        return ""
    if not words & {Word.PEAK, Word.HIGHEST}:
        return (
            "" if Word.RATIO in words else "load_torque_nm" if Word.ABSORBED in words else f"{side}_torque_nm"
        )
    if unit_in(heading, Quantity.TORQUE):
        return f"{side}_peak_torque_nm"
    # Without a unit, 220 could be Nm or per cent.
    is_ratio = Word.RATIO in words or re.search(r"%|×|\bx\b", heading)
    return "peak_torque_ratio" if is_ratio and side == "drive" and Word.PEAK in words else ""


def _input_for(subject: Word, words: set[Word], heading: str) -> tuple[str, str]:
    side = "load" if Word.LOAD in words else "drive"
    if subject is Word.POWER:
        return ("", "power_kw") if re.search(r"\bbhp\b", heading, re.IGNORECASE) else _power(words)
    if subject is Word.SPEED:
        return _speed(words)
    if subject is Word.SHAFT:
        is_clear = not {Word.LOAD, Word.DRIVE} <= words and not words & {Word.GEAR, Word.OUTPUT, Word.KIND}
        is_a_size = Word.UNKNOWN not in words or Word.DIAMETER in words
        return f"{side}_shaft_mm" if is_clear and is_a_size and not words & {
            Word.HIGHEST,
            Word.LOWEST,
        } else "", ""
    if subject is Word.FRAME:
        return "" if words & {Word.LOAD, Word.GEAR} else FRAME, ""
    # Any of the rest can make a coupling smaller, so a word that we do not know rules it out.
    if words & {Word.UNKNOWN, Word.GEAR} or {Word.LOAD, Word.DRIVE} <= words:
        return "", ""
    if subject is Word.TORQUE:
        return _torque(words, heading, side), ""
    if subject in _INERTIAS:  # In a list of motors, one with a unit and no side is the motor's.
        side_or_unit = words & {Word.LOAD, Word.DRIVE} or unit_in(heading, Quantity.INERTIA)
        return f"{side}_{_INERTIAS[subject]}" if side_or_unit else "", ""
    if subject is Word.TEMPERATURE:
        return "" if words & {Word.LOWEST, Word.DRIVE, Word.LOAD, Word.PEAK} else "temperature_c", ""
    return "" if words & {Word.LOWEST, Word.KIND} else _ONE_INPUT.get(subject, ""), ""


def _without_subject(words: set[Word], heading: str) -> Guess:
    if Word.AMBIENT in words and words <= {Word.AMBIENT, Word.HIGHEST}:
        return Guess(Column("temperature_c"), matters=True)
    if Word.DIAMETER in words and not words - {Word.DIAMETER, Word.DRIVE, Word.LOAD}:
        return Guess(matters=True)
    if words == {Word.DRIVE, Word.KIND} and "motor" not in words_of(heading):
        return Guess(Column("drive_kind"), matters=True)
    is_about_the_load = Word.USE in words or Word.LOAD in words or words == {Word.TAG, Word.KIND}
    is_a_name = Word.TAG in words and not words & {Word.KIND, Word.USE}
    if is_a_name and not {"driven", "load"} & set(words_of(heading)):
        return Guess(Column(TAG), Rank.LOOSE if Word.UNKNOWN in words else Rank.PLAIN)
    if is_about_the_load and words <= {Word.USE, Word.LOAD, Word.KIND, Word.TAG}:
        return Guess(Column("load_kind"), Rank.LOOSE)
    return Guess(matters=words == {Word.RATIO} or (words == {Word.DRIVE} and len(words_of(heading)) > 1))


@lru_cache(maxsize=4096)
def guess(heading: str) -> Guess:
    heading = " ".join(heading[:100].split())
    if name := _flat_names().get(plain_name(heading)):
        is_a_word = name.isalpha()
        return Guess(Column(name), Rank.PLAIN if is_a_word else Rank.NAMED, name not in MOSTLY_THE_MOTOR_S)
    if starts_with_figure(heading):
        return Guess()
    subject, words = _subject_and_words(heading)
    name, in_want_of = _by_name(heading), ""
    if name and subject and BRACKETS.search(heading) and Word.UNRELATED not in words:
        has_its_unit = is_figure(name) and unit_symbol(name, heading_unit(heading, name)) is not None
        name = name if has_its_unit else None  # “Motor (kW)” is no motor
    rank = Rank.QUALIFIED if words & {Word.RATED, Word.DRIVE, Word.AMBIENT} else Rank.PLAIN
    if name is None:
        if Word.UNRELATED in words:
            return Guess()
        if subject is None:
            return _without_subject(words, heading)
        name, in_want_of = _input_for(subject, words, heading)
        rank = (
            Rank.LOOSE if Word.UNKNOWN in words or (Word.TAG in words and subject is not Word.POLES) else rank
        )
    unit = heading_unit(heading, name or in_want_of)
    if unit_symbol(name, unit) is None:
        rank = Rank.LAST_RESORT
    is_idle = name in (TAG, "frequency_hz", "poles", *MOSTLY_THE_MOTOR_S) or (
        not name and subject is Word.FREQUENCY
    )
    return Guess(Column(name, unit if name else ""), rank, not is_idle, in_want_of)


def recognise(heading: str) -> Column:
    return guess(heading).column


def is_heading(text: str) -> bool:
    return bool(recognise(text).name)


def tag_rank(heading: str) -> float:
    order = [_plain(text) for text in USUAL[TAG].split(", ")]
    if _plain(heading) in order:
        return order.index(_plain(heading))
    words = words_of(heading)
    best = min((order.index(word) for word in words if word in order), default=order.index("bezeichnung"))
    is_numbered = len(words) > 1 and {"id", "no", "nr", "number", "code"} & set(words)
    return best + (-0.5 if is_numbered else 0.5) + len(order) * (guess(heading).rank is Rank.LOOSE)


def similar_name(heading: str) -> str | None:
    """The field that an unknown heading is a misspelling of. A short word is too like others to tell."""
    mended = heading[:100].lower()
    for word in words_of(heading[:100]):
        if word not in MEANINGS and len(word) >= SHORTEST_SLIP:
            mended = mended.replace(
                word, next(iter(difflib.get_close_matches(word, MEANINGS, 1, 0.85)), word)
            )
    found = guess(mended)
    return found.column.name or None if mended != heading[:100].lower() and found.rank <= Rank.PLAIN else None
