"""A row's starter, mounting, explosive area, spacer and brake: as inputs, or else as doubts."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import NumberError, quoted
from couplingsite.quantities.units import Quantity
from couplingsite.tables.cells import has_own_unit, is_figure
from selection.forms.doubts import SLOWEST_MOTOR_RPM, Topic
from selection.forms.machines import ELECTRIC, VARIABLE_FREQUENCY
from selection.motor_lists import wording
from selection.motor_lists.gearboxes import rounded
from selection.motor_lists.meanings import BRAKE, BRAKE_TORQUE, EX_ZONE, MOUNTING, SPACER, STARTER
from selection.motor_lists.typed import TypedRow, figure_in


class Said(NamedTuple):
    """A cell in words, under its heading."""

    name: str
    heading: str
    text: str

    def __str__(self) -> str:
        return f"{self.heading}: {quoted(self.text)}"


def selects(typed: TypedRow) -> bool:
    """A row that checks a given coupling takes no wishes."""
    return "coupling" not in typed.texts and typed.texts.get("use", "select") == "select"


def _leave_unused(typed: TypedRow, said: Said) -> None:
    typed.doubt(Topic.UNUSED, str(said))
    typed.not_checked.append(str(said))


def _starter(typed: TypedRow, said: Said) -> None:
    has_inverter = wording.names_an_inverter(said.text)
    if wording.yes_or_no(said.text):  # to what the heading asks
        has_inverter = bool(wording.names_an_inverter(said.heading)) or "speed" in said.heading.lower()
    if has_inverter is None:
        _leave_unused(typed, said)
    elif has_inverter and typed.texts.get("drive_kind", VARIABLE_FREQUENCY) in ELECTRIC[1]:
        typed.texts["drive_kind"] = VARIABLE_FREQUENCY


def _mounting(typed: TypedRow, said: Said) -> None:
    is_vertical = wording.is_vertical(said.text)
    if is_vertical and (not wording.yes_or_no(said.text) or wording.is_vertical(said.heading)):
        typed.doubt(Topic.VERTICAL, str(said))
    elif wording.may_be_vertical(said.text):
        typed.doubt(Topic.CELL, str(said))
    elif is_vertical is None:
        _leave_unused(typed, said)


def _explosive_area(typed: TypedRow, said: Said) -> None:
    is_a_zone = "zon" in said.heading.lower()  # else 0 is no, and 1 is yes
    if (said.text == "0" and not is_a_zone) or (is_explosive := wording.is_explosive(said.text)) is False:
        return
    if is_explosive is None or not selects(typed):
        typed.doubt(Topic.CELL, str(said))
        return
    typed.texts["atex"] = "yes"
    typed.doubt(Topic.ZONE_0 if wording.is_zone_0(said.text) else Topic.EXPLOSIVE_AREA, str(said))


def _brake(typed: TypedRow, said: Said) -> None:
    if wording.yes_or_no(said.text) is False:
        return
    if wording.names_a_brake_part(f"{said.heading} {said.text}"):
        typed.doubt(Topic.BRAKE_PART, str(said))
    if has_own_unit(said.text) and is_figure(said.text, Quantity.TORQUE) and BRAKE_TORQUE not in typed.texts:
        try:
            figure_in(said.text, BRAKE_TORQUE, typed.mark)
            typed.texts[BRAKE_TORQUE], typed.headings[BRAKE_TORQUE] = said.text, said.heading
        except NumberError:
            pass
    if BRAKE_TORQUE not in typed.texts:
        _doubt_the_brake(typed, str(said))


def _doubt_the_brake(typed: TypedRow, cited: str) -> None:
    """A load's peak would pass for the brake's torque, and so settle that doubt unseen."""
    typed.doubt(Topic.COLUMN if "load_peak_torque_nm" in typed.texts else Topic.BRAKE, cited)


def read_braking_torque(typed: TypedRow) -> None:
    """A shock from the load, with the motor off. Behind a gearbox the brake is taken to be the motor's."""
    cited = typed.cited(BRAKE_TORQUE)
    if not (torque := typed.take(BRAKE_TORQUE)):
        return
    ratio, speed = typed.value("drive_speed_ratio"), typed.value("speed_rpm")
    if not ratio and speed and speed < SLOWEST_MOTOR_RPM:
        _doubt_the_brake(typed, cited)
        return
    if ratio:
        torque *= ratio
        typed.assumed.append(_("the brake is on the motor, and the gearbox multiplies its torque"))
    if "load_peak_torque_nm" not in typed.texts:
        typed.texts.setdefault("load_shock_under_load", "no")
    elif torque <= (typed.value("load_peak_torque_nm") or torque):
        return
    typed.put("load_peak_torque_nm", rounded(torque), BRAKE_TORQUE)


def _spacer(typed: TypedRow) -> None:
    if (text := typed.texts.pop(SPACER, None)) is None:
        return
    answer = wording.yes_or_no(text.partition(" ")[0]) if len(text.split()) < 3 else None
    typed.put("spacer", "no" if answer is False else "yes", SPACER)
    if answer is None and any(map(str.isdigit, text)):
        typed.texts[SPACER] = text
        if "shaft_gap_mm" not in typed.texts:
            typed.put("shaft_gap_mm", text, SPACER)
        elif typed.value(SPACER) != typed.value("shaft_gap_mm"):
            typed.doubt(Topic.CONTRADICTION, typed.cited("shaft_gap_mm", SPACER))
        del typed.texts[SPACER]
    elif answer is None and wording.wants_a_spacer(text) is None:
        typed.texts["spacer"] = text  # the page refuses it


READERS = {STARTER: _starter, MOUNTING: _mounting, EX_ZONE: _explosive_area, BRAKE: _brake}


def read_installation(typed: TypedRow, cells: Iterable[Said]) -> None:
    for said in cells:
        if read := READERS.get(said.name):
            read(typed, said)
    _spacer(typed)
