"""What is set once for a whole list. A row's own cell comes first."""

from collections.abc import Mapping

from selection.forms import read_inputs
from selection.forms.entries import EntryError, plain_text
from selection.motor_lists.installation import selects
from selection.motor_lists.typed import TypedRow
from selection.rows.snapshot import Snapshot

Settings = Mapping[str, str]
"""Texts by the page's names for its inputs, and the side of a gearbox."""

INPUTS = ("maker", "temperature_c", "minimum_safety_factor", "spacer", "shaft_gap_mm")
GEARBOX_SIDE, AT_THE_MOTOR, ON_THE_OUTPUT = "gearbox_side", "motor", "output"


def read_setting(name: str, text: str, snapshot: Snapshot) -> str:
    """As a link writes it; empty for what holds anyway. Raises `EntryError`."""
    if name == GEARBOX_SIDE:
        return text if text == AT_THE_MOTOR else ""
    inputs = read_inputs({"power_kw": "1", "speed_rpm": "1000", name: text}, snapshot)
    if error := inputs.errors.get(name):
        raise EntryError(error)
    return plain_text(inputs.entries[name]) if name in inputs.parameters else ""


def _applies(name: str, typed: TypedRow) -> bool:
    texts = typed.texts
    if name == "maker":
        return selects(typed) and "range" not in texts
    if name in ("spacer", "shaft_gap_mm"):
        has_shafts = "flywheel" not in texts and texts.get("connection", "shafts") == "shafts"
        return has_shafts and texts.get("spacer") != "no"
    return True


def apply_settings(typed: TypedRow, settings: Settings) -> None:
    for name in INPUTS:
        if settings.get(name) and name not in typed.texts and _applies(name, typed):
            typed.texts[name] = settings[name]


def without_settings(parameters: Mapping[str, str], settings: Settings) -> dict[str, str]:
    """A row's own inputs among those of the page, so that it follows later changes for the whole list."""
    own = {name: text for name, text in parameters.items() if settings.get(name) != text}
    return own | {"spacer": "no"} if settings.get("spacer") and "spacer" not in parameters else own
