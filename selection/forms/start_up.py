"""The motor's figures on the start-up page. What is left empty gets an ordinary value, marked as such."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import ValidationError

from couplingsite.quantities.figures import decimal_mark
from couplingsite.quantities.numbers import NumberError, parse_number, write_number
from selection.engine.duty import Duty
from selection.engine.start_up.motor import Motor
from selection.engine.start_up.simulation import LoadCurve
from selection.forms import Inputs
from selection.forms.display import MARKS
from selection.forms.field import Mark
from selection.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

USUAL_VOLTAGES = {50: 400, 60: 460}
STARTING_TORQUE_RATIO, BREAKDOWN_TORQUE_RATIO, STARTING_CURRENT_RATIO = 2.5, 3.0, 7.0
LOAD_CURVES = {
    LoadCurve.QUADRATIC.value: _("Quadratic (pump, fan)"),
    LoadCurve.LINEAR.value: _("In proportion to speed"),
    LoadCurve.CONSTANT.value: _("Constant (conveyor, hoist)"),
}
REASONS = {
    "missing": _("This figure is missing."),
    "int_type": _("Must be a whole number."),
    "odd_poles": _("Poles come in pairs."),
    "no_leakage": _("Must be below the stator’s and the rotor’s inductance, which include it."),
    "breakdown_below_starting": _("The breakdown torque cannot be below the starting torque."),
    "speed_and_poles": _(
        "The drive’s rated speed must be a little below the synchronous speed of these poles and this "
        "frequency: 1485 rpm, say, for 4 poles at 50 Hz."
    ),
}


@dataclass(frozen=True, slots=True)
class MotorField:
    name: str
    """In the address, and in the API's `motor`."""
    label: StrOrPromise
    unit: str = ""
    symbol: str = ""
    plausible: tuple[float, float] = (0, 100)
    """It only decides whether 6.600 is a decimal or a thousand."""


GROUPS = {
    "supply": (
        MotorField("voltage_v", _("Line voltage"), "V", plausible=(100, 5e4)),
        MotorField("frequency_hz", _("Mains frequency"), "Hz"),
        MotorField("poles", _("Number of poles")),
    ),
    "nameplate": (
        MotorField("starting_torque_ratio", _("Starting torque"), "×"),
        MotorField("breakdown_torque_ratio", _("Breakdown torque"), "×"),
        MotorField("starting_current_ratio", _("Starting current"), "×"),
    ),
    "circuit": (
        MotorField("rs_ohm", _("Stator resistance"), "Ω", "R_s"),
        MotorField("rr_ohm", _("Rotor resistance"), "Ω", "R_r"),
        MotorField("ls_h", _("Stator inductance"), "H", "L_s"),
        MotorField("lr_h", _("Rotor inductance"), "H", "L_r"),
        MotorField("lm_h", _("Magnetising inductance"), "H", "L_m"),
    ),
}
FIELDS = {field.name: field for group in GROUPS.values() for field in group}


def nearest_supply(speed_rpm: float, frequencies: tuple[float, ...] = (50, 60)) -> tuple[float, int]:
    """The frequency and the poles whose synchronous speed is next above this speed."""
    choices = [(hz, 2 * min(max(int(60 * hz / speed_rpm), 1), 50)) for hz in frequencies]
    return min(choices, key=lambda each: abs(120 * each[0] / each[1] - speed_rpm))


class MotorForm:
    def __init__(self, parameters: Mapping[str, str], inputs: Inputs, duty: Duty, snapshot: Snapshot) -> None:
        self.errors: dict[str, str] = {}
        self._texts = {name: text for name in FIELDS if (text := parameters.get(name, "").strip())}
        self._values: dict[str, float] = {}
        for name, text in self._texts.items():
            self._read(FIELDS[name], text)
        self.has_circuit = any(field.name in self._texts for field in GROUPS["circuit"])
        self._offers = self._offered(inputs, duty, snapshot)
        self._curve = parameters.get("load_curve") or LoadCurve.QUADRATIC.value
        if self._curve not in LOAD_CURVES:
            self.errors["load_curve"] = gettext("Choose one of these.")
        self.motor = None if self.errors else self._validated()

    def _read(self, field: MotorField, text: str) -> None:
        try:
            figure = text.removesuffix(field.unit).strip() or text
            self._values[field.name] = parse_number(
                figure, plausible=field.plausible, decimal_mark=decimal_mark()
            ).value
        except NumberError as error:
            self.errors[field.name] = str(error)

    def _offered(self, inputs: Inputs, duty: Duty, snapshot: Snapshot) -> dict[str, tuple[float, Mark]]:
        drive, typed_hz = duty.drive, self._values.get("frequency_hz", 0)
        hz, poles = nearest_supply(drive.speed_rpm, (typed_hz,) if 1 <= typed_hz <= 1000 else (50, 60))
        starting = STARTING_TORQUE_RATIO, Mark.ASSUMED
        if drive.peak_torque:
            starting = round(drive.peak_torque / drive.rated_torque, 3), inputs.mark("peak_torque_ratio")
        least = self._values.get("starting_torque_ratio", starting[0])
        breakdown = round(min(max(BREAKDOWN_TORQUE_RATIO, 1.1 * least), 8), 2), Mark.ASSUMED
        preset = snapshot.motors.get(str(inputs.value("motor")))
        if preset and preset.typical_breakdown_ratio and preset.typical_breakdown_ratio >= least:
            breakdown = preset.typical_breakdown_ratio, Mark.TYPICAL
        return {
            "voltage_v": (USUAL_VOLTAGES[60 if hz == 60 else 50], Mark.ASSUMED),
            "frequency_hz": (hz, Mark.ASSUMED),
            "poles": (poles, Mark.ASSUMED),
            "starting_torque_ratio": starting,
            "breakdown_torque_ratio": breakdown,
            "starting_current_ratio": (STARTING_CURRENT_RATIO, Mark.ASSUMED),
        }

    def _validated(self) -> Motor | None:
        values = {name: value for name, (value, _mark) in self._offers.items()} | self._values
        if values["poles"] % 1 == 0:
            values["poles"] = int(values["poles"])
        groups = {
            group: {field.name: values[field.name] for field in fields if field.name in values}
            for group, fields in GROUPS.items()
        }
        source = "circuit" if self.has_circuit else "nameplate"
        try:
            return Motor.model_validate({**groups["supply"], source: groups[source]})
        except ValidationError as error:
            for fault in error.errors():
                self.refuse(fault)
            return None

    def refuse(self, fault: Mapping[str, Any]) -> None:
        """Put one of the engine's refusals at its field."""
        bounds = fault.get("ctx", {})
        if "ge" in bounds:
            reason = gettext("Must be at least %(bound)s.") % {"bound": _shown(bounds["ge"])}
        elif "le" in bounds:
            reason = gettext("Must be at most %(bound)s.") % {"bound": _shown(bounds["le"])}
        else:
            reason = str(REASONS[fault["type"]])
        self.errors[fault["loc"][-1]] = reason

    @property
    def load_curve(self) -> LoadCurve:
        return LoadCurve(self._curve)

    def _mark(self, name: str) -> Mark:
        """An offered value that was sent back untouched is still only an offer."""
        value, mark = self._offers.get(name, (None, Mark.TYPED))
        return mark if name not in self._texts or self._values.get(name) == value else Mark.TYPED

    @property
    def assumed(self) -> list[StrOrPromise]:
        """The figures that count and that nobody typed. A nameplate's estimate is the same at any voltage."""
        fields = GROUPS["supply"] if self.has_circuit else (*GROUPS["supply"][1:], *GROUPS["nameplate"])
        return [field.label for field in fields if self._mark(field.name)]

    @property
    def parameters(self) -> dict[str, str]:
        """What was typed, as a link writes it."""
        typed = {name: write_number(value) for name, value in self._values.items() if not self._mark(name)}
        unread = {name: text for name, text in self._texts.items() if name not in self._values}
        return typed | unread | ({} if self._curve == LoadCurve.QUADRATIC else {"load_curve": self._curve})

    def _widget(self, field: MotorField) -> dict[str, object]:
        offered = _shown(self._offers[field.name][0]) if field.name in self._offers else ""
        return {
            "kind": "number",
            "keypad": True,
            "name": field.name,
            "label": field.label,
            "symbol": field.symbol,
            "unit": field.unit,
            "text": self._texts.get(field.name, offered),
            "mark": MARKS.get(self._mark(field.name), ""),
            "error": self.errors.get(field.name, ""),
        }

    @property
    def widgets(self) -> dict[str, list[dict[str, object]]]:
        """By group, as templates/selection/_field.html takes them."""
        curve: dict[str, object] = {
            "kind": "choice",
            "name": "load_curve",
            "label": gettext("Load torque during the run-up"),
            "options": LOAD_CURVES.items(),
            "text": self._curve,
            "error": self.errors.get("load_curve", ""),
        }
        return {group: list(map(self._widget, fields)) for group, fields in GROUPS.items()} | {
            "load": [curve]
        }


def _shown(value: float) -> str:
    return write_number(value).replace(".", decimal_mark())
