"""The start-up page's form. What is left empty gets an ordinary value, marked as such."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel, ValidationError

from couplingsite.quantities.figures import Figures, decimal_mark
from couplingsite.quantities.numbers import write_number
from couplingsite.quantities.plausible import LINE_VOLTAGE, MOTOR_SPEED, TRANSFORMER_KVA, UNDER_A_THOUSAND
from couplingsite.quantities.units import Quantity
from selection.engine.duty import Duty, Side
from selection.engine.start_up.motor import Motor
from selection.engine.start_up.plant import LoadCurve
from selection.engine.start_up.study import usual_load_curve
from selection.engine.start_up.supply import Feed, SoftStarter, StartingMethod, Supply
from selection.forms import Inputs
from selection.forms.display import MARKS
from selection.forms.entries import EntryError, read_entry
from selection.forms.field import Field, Mark, choice
from selection.forms.layout import field_texts, hidden_fields
from selection.forms.start_up_offers import offers
from selection.forms.widgets import widget
from selection.rows.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Model = TypeVar("Model", bound=BaseModel)

STARTING_METHODS = {
    StartingMethod.DIRECT_ON_LINE.value: _("Direct on line"),
    StartingMethod.STAR_DELTA.value: _("Star-delta"),
    StartingMethod.SOFT_STARTER.value: _("Soft starter"),
}
LOAD_CURVES = {
    LoadCurve.QUADRATIC.value: _("Quadratic (pump, fan)"),
    LoadCurve.LINEAR.value: _("In proportion to speed"),
    LoadCurve.CONSTANT.value: _("Constant (conveyor, hoist)"),
}
CHOICE_FIELDS = (
    choice(
        "starting_method",
        _("Starting method"),
        choices=STARTING_METHODS,
        default=StartingMethod.DIRECT_ON_LINE.value,
    ),
    choice(
        "load_curve",
        _("Load torque during the run-up"),
        choices=LOAD_CURVES,
        default=LoadCurve.QUADRATIC.value,
    ),
)
INERTIA_FIELDS = {
    "drive_inertia_kgm2": (Side.DRIVE, _("Motor’s inertia"), _("The rotor’s, from its data sheet.")),
    "load_inertia_kgm2": (Side.LOAD, _("Load’s inertia"), _("From the machine’s maker.")),
}
"""These are the sizing page's own fields, so the coupling is sized with them too."""
SUPPLY_FIELDS = ("poles", "frequency_hz")
"""The sizing page has these too."""
REASONS = {
    "rating_and_impedance": _("Give the transformer’s rating or the impedance, not both."),
    "missing": _("This figure is missing."),
    "int_type": _("Must be a whole number."),
    "odd_poles": _("Poles come in pairs."),
    "no_leakage": _("Must be below the stator’s and the rotor’s inductance, which include it."),
    "breakdown_below_starting": _("The breakdown torque cannot be below the starting torque."),
    "speed_and_poles": _(
        "The motor’s rated speed must be a little below the synchronous speed of these poles and this "
        "frequency: 1485 rpm, say, for 4 poles at 50 Hz."
    ),
}


def _figure(name: str, label: StrOrPromise, unit: str = "", symbol: str = "") -> Field:
    return Field(name, label, unit_label=unit, symbol=symbol, plausible=UNDER_A_THOUSAND)


# A field's name is the same in the address and in the API.
FIGURE_GROUPS = {
    "supply": (
        Field("voltage_v", _("Line voltage"), unit_label="V", plausible=LINE_VOLTAGE),
        _figure("frequency_hz", _("Mains frequency"), "Hz"),
        _figure("poles", _("Number of poles")),
    ),
    "nameplate": (
        Field("rated_speed_rpm", _("Rated speed"), quantity=Quantity.SPEED, plausible=MOTOR_SPEED),
        _figure("starting_torque_ratio", _("Starting torque"), "×"),
        _figure("breakdown_torque_ratio", _("Breakdown torque"), "×"),
        _figure("starting_current_ratio", _("Starting current"), "×"),
    ),
    "circuit": (
        _figure("rs_ohm", _("Stator resistance"), "Ω", "R_s"),
        _figure("rr_ohm", _("Rotor resistance"), "Ω", "R_r"),
        _figure("ls_h", _("Stator inductance"), "H", "L_s"),
        _figure("lr_h", _("Rotor inductance"), "H", "L_r"),
        _figure("lm_h", _("Magnetising inductance"), "H", "L_m"),
    ),
    "starter": (
        _figure("initial_voltage_ratio", _("Initial voltage"), "×"),
        _figure("ramp_s", _("Ramp time"), "s"),
    ),
    "transformer": (
        Field("transformer_kva", _("Supply transformer"), unit_label="kVA", plausible=TRANSFORMER_KVA),
    ),
    "impedance": (
        _figure("resistance_ohm", _("Supply resistance"), "Ω", "R"),
        _figure("reactance_ohm", _("Supply reactance"), "Ω", "X"),
    ),
}
FIGURE_FIELDS = {field.name: field for group in FIGURE_GROUPS.values() for field in group}


class MotorForm:
    def __init__(self, parameters: Mapping[str, str], inputs: Inputs, duty: Duty, snapshot: Snapshot) -> None:
        self.errors: dict[str, str] = {}
        self._inputs, self._duty, self._snapshot = inputs, duty, snapshot
        self._texts = {name: text for name in FIGURE_FIELDS if (text := parameters.get(name, "").strip())}
        self._values: dict[str, float] = {}
        for name, text in self._texts.items():
            self._read(FIGURE_FIELDS[name], text)
        self.has_circuit = any(field.name in self._texts for field in FIGURE_GROUPS["circuit"])
        self.has_impedance = any(field.name in self._texts for field in FIGURE_GROUPS["impedance"])
        self._offers = offers(self._values, inputs, duty, snapshot.catalogue)
        self._defaults = {field.name: field.default for field in CHOICE_FIELDS}
        self._defaults["load_curve"] = usual_load_curve(duty).value
        self._chosen = {name: parameters.get(name) or default for name, default in self._defaults.items()}
        for field in CHOICE_FIELDS:
            if self._chosen[field.name] not in field.options(snapshot):
                self.errors[field.name] = gettext("Choose one of these.")
        self.has_soft_starter = self._chosen["starting_method"] == StartingMethod.SOFT_STARTER
        self._inertia_texts = {name: inputs.texts.get(name, "") for name in INERTIA_FIELDS}
        shown, behind = field_texts(inputs, parameters)
        self._converted = {name: shown[name] for name in INERTIA_FIELDS if name in behind}
        self.feed = Feed()
        self.motor = None if self.errors else self._validated()

    def refuse_inertia(self, name: str, text: str, reason: str) -> None:
        self._inertia_texts[name], self.errors[name] = text, reason

    def _read(self, field: Field, text: str) -> None:
        try:
            entry = read_entry(field, text, self._snapshot, Figures.active(), decimal_mark())
        except EntryError as error:
            self.errors[field.name] = str(error)
        else:
            self._values[field.name] = cast(float, entry.value)

    def _model(self, model: type[Model], values: Mapping[str, Any]) -> Model | None:
        try:
            return model.model_validate(values)
        except ValidationError as error:
            for fault in error.errors():
                self.refuse(fault)
            return None

    def _validated(self) -> Motor | None:
        values = {name: value for name, (value, _mark) in self._offers.items()} | self._values
        if values["poles"] % 1 == 0:
            values["poles"] = int(values["poles"])
        groups = {
            group: {field.name: values[field.name] for field in fields if field.name in values}
            for group, fields in FIGURE_GROUPS.items()
        }
        source = "circuit" if self.has_circuit else "nameplate"
        motor = self._model(Motor, {**groups["supply"], source: groups[source]})
        supply = self._model(Supply, groups["transformer"] | groups["impedance"])
        starter = self._model(SoftStarter, groups["starter"])
        if supply is None or starter is None:
            return None
        self.feed = Feed(supply, StartingMethod(self._chosen["starting_method"]), starter)
        return motor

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
        return LoadCurve(self._chosen["load_curve"])

    def _is_offered(self, name: str) -> bool:
        """An offered value that was sent back untouched is still only an offer."""
        if name in self._inputs.parameters:
            return False
        return name in self._offers and (
            name not in self._texts or self._values.get(name) == self._offers[name][0]
        )

    def _mark(self, name: str) -> Mark:
        return self._offers[name][1] if self._is_offered(name) else Mark.TYPED

    @property
    def assumed(self) -> list[StrOrPromise]:
        """The figures that count and that nobody typed. On ideal mains a nameplate needs no voltage."""
        fields = FIGURE_GROUPS["supply"][0 if self.has_circuit or self.has_impedance else 1 :]
        fields += () if self.has_circuit else FIGURE_GROUPS["nameplate"]
        fields += FIGURE_GROUPS["starter"] if self.has_soft_starter else ()
        return [field.label for field in fields if self._mark(field.name)]

    @property
    def parameters(self) -> dict[str, str]:
        """What was typed, as a link writes it."""
        typed = {
            name: write_number(value) for name, value in self._values.items() if not self._is_offered(name)
        }
        unread = {name: text for name, text in self._texts.items() if name not in self._values}
        chosen = {name: text for name, text in self._chosen.items() if text != self._defaults[name]}
        return typed | unread | chosen

    @property
    def hidden(self) -> dict[str, str]:
        """The sizing page's inputs that have no field here. Offers must not become its inputs."""
        offered = {name: self._text(name) for name in SUPPLY_FIELDS if self._is_offered(name)}
        own = {*FIGURE_FIELDS, *self._inertias}
        behind = {name: self._inputs.entries[name].text for name in self._converted}
        return hidden_fields(self._inputs, own, offered | self._converted, behind)

    @property
    def _inertias(self) -> list[str]:
        """Not one that the sizing page has in another form, such as a chain."""
        return [
            name
            for name, (side, *_words) in INERTIA_FIELDS.items()
            if self._inertia_texts[name] or self._duty.machine(side).inertia is None
        ]

    @property
    def lacks_an_inertia(self) -> bool:
        """The peak depends so sharply on them that typical ones would give a verdict by chance."""
        return any(self._duty.machine(side).inertia is None for side in Side)

    def _inertia_widget(self, name: str) -> dict[str, object]:
        _side, label, hint = INERTIA_FIELDS[name]
        text = self._converted.get(name, self._inertia_texts[name])
        return self._widget(Field(name, label, quantity=Quantity.INERTIA, help=hint), text=text)

    def _text(self, name: str) -> str:
        return self._texts.get(name, _shown(self._offers[name][0]) if name in self._offers else "")

    def _widget(self, field: Field, **state: object) -> dict[str, object]:
        return widget(field, self._inputs.figures, error=self.errors.get(field.name, ""), **state)

    def _figure_widget(self, field: Field) -> dict[str, object]:
        return self._widget(field, text=self._text(field.name), mark=MARKS.get(self._mark(field.name), ""))

    @property
    def widgets(self) -> dict[str, list[dict[str, object]]]:
        """By group."""
        found = {group: list(map(self._figure_widget, fields)) for group, fields in FIGURE_GROUPS.items()}
        for field in CHOICE_FIELDS:
            options = field.options(self._snapshot).items()
            found[field.name] = [self._widget(field, text=self._chosen[field.name], options=options)]
        return found | {"inertias": list(map(self._inertia_widget, self._inertias))}


def _shown(value: float) -> str:
    return write_number(value).replace(".", decimal_mark())
