"""Which input of the sizing page a column's heading means, and in which unit."""

import difflib
import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets.sheets import plain_name, spellings
from selection.forms.entries import base_unit
from selection.forms.field import Kind
from selection.forms.steps import FIELDS, FIELDS_AND_CELLS

TAG = "tag"


class Column(NamedTuple):
    name: str = ""  # of a field, or the tag; empty if the column is not used
    unit: str = ""  # as the heading has it; empty for the unit in the field's name


# What motor lists call these, besides the page's own names and labels. For the tag, the first one counts.
USUAL = {
    TAG: "tag, tag no, tag nr, tag number, tag nummer, kennzeichen, akz, kks, bmk, equipment, equipment no, "
    "aggregat, item, item no, position, pos, pos nr, id, motor no, motor nr, bezeichnung, benennung, name, "
    "description, designation, nr, no, nummer, lfd nr, antrieb",
    "power_kw": "power, rated power, motor power, nominal power, output, rated output, p, pn, p2, "
    "leistung, nennleistung, motorleistung, antriebsleistung, bemessungsleistung",
    "speed_rpm": "speed, rated speed, motor speed, nominal speed, full load speed, n, nn, n1, "
    "drehzahl, nenndrehzahl, motordrehzahl, antriebsdrehzahl, bemessungsdrehzahl",
    "temperature_c": "temperature, temp, ambient, ambient temperature, ambient temp, operating temperature, "
    "temperatur, umgebungstemperatur, umgebungstemp, umgebung, betriebstemperatur",
    "drive_shaft_mm": "shaft, shaft diameter, shaft dia, motor shaft, motor shaft diameter, drive shaft, d1, "
    "welle, wellendurchmesser, motorwelle, antriebswelle, welle motor, welle antrieb, wellenende, "
    "motorwellendurchmesser, wellendurchmesser motor, wellendurchmesser antrieb, wellen",
    "load_shaft_mm": "load shaft, driven shaft, driven shaft diameter, pump shaft, machine shaft, d2, "
    "lastwelle, abtriebswelle, pumpenwelle, maschinenwelle, welle last, welle pumpe, welle abtrieb, "
    "wellendurchmesser last, wellendurchmesser abtrieb, wellendurchmesser pumpe",
    "drive_torque_nm": "torque, rated torque, motor torque, drehmoment, nenndrehmoment, nennmoment",
    "load_torque_nm": "load torque, lastmoment, lastdrehmoment",
    "drive_inertia_kgm2": "motor inertia, rotor inertia, drive inertia, j motor, ja, trägheitsmoment motor, "
    "massenträgheitsmoment motor, motorträgheitsmoment",
    "load_inertia_kgm2": "load inertia, j load, j last, jl, trägheitsmoment last, "
    "massenträgheitsmoment last, lastträgheitsmoment, fremdträgheitsmoment",
    "peak_torque_ratio": "starting torque ratio, ma/mn, ta/tn, ts/tn, anlaufmomentverhältnis",
    "starts_per_hour": "starts, starts/h, starts/hour, anläufe, anläufe/h, anläufe pro stunde, "
    "starts pro stunde, anlaufhäufigkeit, schalthäufigkeit, schaltungen/h",
    "load_kind": "machine, driven machine, arbeitsmaschine, maschine",
}
# A heading that is nothing but a unit.
BY_UNIT = {"power_kw": "kw hp bhp ps", "speed_rpm": "rpm 1min min1 umin upm", "temperature_c": "c f"}

_BRACKETED = re.compile(r"(.*?)[(\[（［]([^()\[\]]+)[)\]）］][\s*:]*", re.DOTALL)
_WORD_BREAK = re.compile(r"[\s_,:/]+(?:in\s+(?=\S))?")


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
        for text in spellings(stem or name, field.label):
            labelled[text].add(name)
    usual = {_plain(text): name for name, texts in USUAL.items() for text in texts.split(", ")}
    return {text: min(names) for text, names in labelled.items() if len(names) == 1} | usual


def is_figure(name: str) -> bool:
    return name in FIELDS_AND_CELLS and FIELDS_AND_CELLS[name].kind is Kind.NUMBER


def unit_symbol(name: str, spelling: str) -> str | None:
    """The unit that a column of this field has under this spelling, or None if it cannot have it."""
    if not is_figure(name):
        return ""
    field = FIELDS_AND_CELLS[name]
    if not spelling:
        return base_unit(field)
    if field.quantity is Quantity.NUMBER and spelling in ("-", "–", "1", "1/h", "/h"):
        return ""
    unit = find_unit(spelling, field.quantity)
    return unit.symbol if unit else None


def recognise(heading: str) -> Column:
    heading = heading[:100].strip()
    if name := _flat_names().get(plain_name(heading)) or _meanings().get(_plain(heading)):
        return Column(name)
    for name, units in BY_UNIT.items():
        if _plain(heading) in units.split() and unit_symbol(name, unit := heading.strip("[]() ")):
            return Column(name, unit)
    if bracketed := _BRACKETED.fullmatch(heading):
        # Whatever stands in brackets counts as the unit, so that kVA is never taken for kW.
        named = recognise(bracketed[1])
        return Column(named.name, bracketed[2].strip().removeprefix("in ")) if named.name else named
    for gap in _WORD_BREAK.finditer(heading):
        name, unit = _meanings().get(_plain(heading[: gap.start()]), ""), heading[gap.end() :]
        if unit and unit_symbol(name, unit):
            return Column(name, unit)
    return Column()


def is_heading(text: str) -> bool:
    return bool(recognise(text).name)


def tag_rank(heading: str) -> int:
    order = [_plain(text) for text in USUAL[TAG].split(", ")]
    return order.index(_plain(heading)) if _plain(heading) in order else len(order)


def similar_name(heading: str) -> str | None:
    """The field that an unknown heading may be a misspelling of."""
    known = {plain_name(name): name for name in FIELDS} | _meanings()
    return next((known[match] for match in difflib.get_close_matches(_plain(heading), known, 1, 0.8)), None)
