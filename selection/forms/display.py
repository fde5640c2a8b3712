"""What the form says about its inputs: summaries, messages, and the texts that the page fills in."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.numbers import write_number
from couplingsite.quantities.units import Quantity, from_base
from selection.engine.kinds import PERIODIC_LOADS
from selection.forms.conditions import CONDITIONS
from selection.forms.couplings import COUPLING, INSTALLED
from selection.forms.entries import MOST_SUGGESTED, base_unit, figure_text
from selection.forms.field import Entry, Field, Kind, Mark, Step
from selection.forms.machines import DRIVE, ENGINE, LOAD
from selection.forms.offering import ABOVE_THE_STEPS, offered_situations, uses_expert_inputs
from selection.forms.reading import Inputs, side_of_a_new_order
from selection.forms.shaft_texts import shaft_echoes
from selection.forms.shafts import SHAFTS
from selection.forms.steps import FIELDS_AND_CELLS, STEP_OF, STEPS, TABLES
from selection.forms.vibration import CHAINS, ORDERS, VIBRATION, estimate_echoes
from selection.rows.snapshot import Snapshot

MARKS = {Mark.TYPICAL: gettext_lazy("typical"), Mark.ASSUMED: gettext_lazy("assumed")}
SHOWN_DIGITS = 5
# The fields that a folded step shows in its summary, each with its pattern.
SUMMARIES = {
    DRIVE: {"motor": "{}", "drive_speed_ratio": "{}", "flywheel": "{}", "drive_inertia_kgm2": "{}"},
    LOAD: {
        "hydrostatic_application": "{}",
        "load_power_kw": "{}",
        "load_torque_nm": "{}",
        "load_inertia_kgm2": "{}",
    },
    CONDITIONS: {"temperature_c": "{}", "starts_per_hour": "{}/h"},
    SHAFTS: {
        "drive_hub_type": "{}",
        "load_hub_type": "{}",
        "radial_mm": "{}",
        "angular_deg": "{}",
        "axial_mm": "{}",
    },
    VIBRATION: {"speed_min_rpm": "≥\u00a0{}", "speed_max_rpm": "≤\u00a0{}"},
    COUPLING: {
        "sheet_basis": "{}",
        "maker": "{}",
        "kind": "{}",
        "range": "{}",
        "element": "{}",
        "hub_material": "{}",
    },
}


def labelled(field: Field) -> str:
    return f"{field.label} {field.symbol}".strip()


def place_of(name: str) -> str:
    """A field's label with its symbol or its row, for a list of faults."""
    field = FIELDS_AND_CELLS.get(name)
    if field is None:
        return str(TABLES[name.removesuffix("_paste")].title)
    if field.row:
        return f"{TABLES[field.row[0]].row_title % {'number': field.row[1]}}, {field.label}"
    return labelled(field)


def entry_text(entry: Entry, figures: Figures, snapshot: Snapshot) -> str:
    field, value = entry.field, entry.value
    if value is None or field.kind is Kind.TEXT or (field.in_words and isinstance(value, str)):
        return entry.text
    if isinstance(value, str):
        return str(field.options(snapshot)[value])
    return _("Yes") if value is True else figure_text(field, value, figures)


def converted_text(entry: Entry, figures: Figures) -> str:
    """The text to put into a field: a bare number in its unit, rounded only if it had to be converted."""
    field, value = entry.field, entry.value
    if not isinstance(value, float):
        return entry.text
    number = from_base(value, field.quantity, field.unit(figures))
    if number != value or entry.typed_unit not in ("", base_unit(field)):
        number = (
            float(f"{number:.{SHOWN_DIGITS}g}") if abs(number) < 10**SHOWN_DIGITS else float(round(number))
        )
    return write_number(number, decimal_mark="," if figures.language == "de" else ".")


def needs_vibration(inputs: Inputs) -> bool:
    """Whether the verdict waits for excitations. An inverter's range is checked without any."""
    if inputs.value("drive_kind") in ENGINE[1]:
        return not inputs.value("hydrostatic_application")
    return inputs.behaves_as in PERIODIC_LOADS


def _vibration_parts(inputs: Inputs) -> list[str]:
    parts = []
    if count := len(inputs.rows[ORDERS.name]):
        parts.append(_("excitations: %(count)s") % {"count": count})
    if (inputs.duty and inputs.duty.is_estimated) or inputs.value("estimated"):
        parts.append(_("estimate"))
    if any(inputs.rows[table.name] for table in CHAINS.values()):
        parts.append(
            _("masses: %(count)s") % {"count": sum(len(inputs.rows[t.name]) or 1 for t in CHAINS.values())}
        )
    return parts


def summary(step: Step, inputs: Inputs, snapshot: Snapshot) -> str:
    if any(STEP_OF[name] == step.key and name not in ABOVE_THE_STEPS for name in inputs.errors):
        return _("Check this step")
    parts = [
        pattern.format(entry_text(entry, inputs.figures, snapshot))
        for name, pattern in SUMMARIES[step].items()
        if (entry := inputs.entries.get(name)) and not entry.mark
    ]
    if step is VIBRATION:
        parts += _vibration_parts(inputs)
        return ", ".join(parts) or (_("needed for this machine") if needs_vibration(inputs) else "")
    if step is COUPLING:
        parts += [
            str(each.label) for each in step.fields if each.kind is Kind.FLAG and each.name in inputs.entries
        ]
    return ", ".join(parts)


def echoes(inputs: Inputs, snapshot: Snapshot | None = None) -> dict[str, str]:
    """How a figure was read, wherever that is not plain from the field."""
    figures, found = (
        inputs.figures,
        shaft_echoes(inputs.entries, inputs.figures, snapshot) if snapshot else {},
    )
    for name, entry in inputs.entries.items():
        if entry.needs_echo and isinstance(entry.value, float) and name not in inputs.errors:
            found[name] = _("Read as %(figure)s.") % {
                "figure": figure_text(entry.field, entry.value, figures)
            }
        elif entry.needs_echo and entry.field.search and snapshot:
            found[name] = _("Read as %(figure)s.") % {"figure": entry_text(entry, figures, snapshot)}
    for side in CHAINS:
        inertia = (
            inputs.duty.machine(side).inertia if inputs.duty and not inputs.duty.machine(side).chain else None
        )
        if inertia and inertia != inputs.value(f"{side}_inertia_kgm2"):
            at = f"{side}_speed_ratio" if f"{side}_speed_ratio" in inputs.entries else f"{side}_inertia_as"
            found[at] = _("At the coupling: J = %(figure)s.") % {
                "figure": figures.of(inertia, Quantity.INERTIA)
            }
    return found | (estimate_echoes(inputs.duty, figures) if inputs.duty else {})


def lacks_excitations(inputs: Inputs) -> bool:
    counts = ("cylinders", "plungers", "study_t_w_nm")
    return needs_vibration(inputs) and not (inputs.rows[ORDERS.name] or any(map(inputs.value, counts)))


def _suggested_couplings(inputs: Inputs, snapshot: Snapshot) -> list[str]:
    if INSTALLED.name not in inputs.errors or not (text := inputs.texts.get(INSTALLED.name)):
        return []
    names = INSTALLED.options(snapshot)
    return [str(names[key]) for key in INSTALLED.found(text, snapshot).suggested[:MOST_SUGGESTED]]


def form_state(inputs: Inputs, snapshot: Snapshot) -> dict[str, Any]:
    """All that changes in the form as the user types. The page's script puts it in place."""
    presets = {name: entry for name, entry in inputs.entries.items() if entry.mark}
    suggested = _suggested_couplings(inputs, snapshot)
    return {
        "query": inputs.query,
        "errors": inputs.errors | ({INSTALLED.name: _("Which do you mean?")} if suggested else {}),
        "suggestions": {INSTALLED.name: suggested} if suggested else {},
        "echoes": echoes(inputs, snapshot),
        "fills": {name: converted_text(entry, inputs.figures) for name, entry in presets.items()},
        "marks": {name: str(MARKS[entry.mark]) for name, entry in presets.items()},
        "hidden": sorted(inputs.hidden),
        "summaries": {step.key: summary(step, inputs, snapshot) for step in STEPS},
        "orderSide": side_of_a_new_order(inputs).value,
        "needsVibration": lacks_excitations(inputs),
        "offered": offered_situations(inputs, snapshot),
        "usesExpert": uses_expert_inputs(inputs),
    }
