"""A shaft's field that holds a spline, a taper or another shape in place of a diameter."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import Figures
from selection.engine.duty import Side
from selection.engine.fit.designations import find_spline, find_tapers, shape_named
from selection.forms.field import Entry
from selection.forms.shaft_names import spline_text, taper_text
from selection.rows.snapshot import Snapshot

REFUSALS = {
    "unknown_spline": gettext_lazy(
        "This spline is not known. Write it like SAE B, 13T 16/32, W30x2x14 or A 25x22. "
        "For any other, type “special” as the shaft and send an enquiry."
    ),
    "unknown_taper": gettext_lazy(
        "This taper is not known. Write its code, such as N/2, or its ratio and large diameter: 1:8 x 17.3."
    ),
    "two_shapes": gettext_lazy("A shaft end is either a spline or a taper. Give only one."),
    "hub_type_needs_plain_shaft": gettext_lazy("This type of hub needs a cylindrical shaft."),
}


def shape_in(text: str, snapshot: Snapshot) -> str:
    return shape_named(text, snapshot.catalogue.shaft_parts)


def put_shaft_end(
    machine: dict[str, Any], side: Side, entries: Mapping[str, Entry], snapshot: Snapshot
) -> tuple[dict[str, str], dict[str, str]]:
    """Put a side's shaft end into the body. Returns the field behind each path it set, and the errors."""
    name = f"{side}_shaft_mm"
    if keys := entries.get(f"{side}_keys"):
        machine["keys"] = int(keys.text)
    if (shaft := entries.get(name)) is None:
        return {}, {}
    if not isinstance(shaft.value, str):
        machine["inch_shaft"] = shaft.typed_unit == "in"
        return {}, {}
    del machine["shaft_mm"]
    shape = shape_in(shaft.value, snapshot)
    if machine.setdefault(shape, shaft.value) != shaft.value:
        return {}, {name: _("Another field describes this shaft end differently. Clear one of them.")}
    return {f"{side}.{shape}": name}, {}


def _understood(shape: str, text: str, shaft_mm: float | None, figures: Figures, snapshot: Snapshot) -> str:
    parts = snapshot.catalogue.shaft_parts
    if shape == "other_shape":
        return _("We cannot size this shape. Send an enquiry from the result.")
    if shape == "spline":
        name = spline_text(spline, figures) if (spline := find_spline(text, parts)) else ""
    else:
        name = taper_text(tapers, figures) if (tapers := find_tapers(text, parts, shaft_mm)) else ""
    return name and _("Read as %(figure)s.") % {"figure": name}


def shaft_echoes(entries: Mapping[str, Entry], figures: Figures, snapshot: Snapshot) -> dict[str, str]:
    found = {}
    for side in Side:
        shaft = entries.get(f"{side}_shaft_mm")
        diameter = shaft.value if shaft and isinstance(shaft.value, float) else None
        for part in ("shaft_mm", "spline", "taper"):
            entry = entries.get(name := f"{side}_{part}")
            if entry and isinstance(entry.value, str):
                shape = shape_in(entry.value, snapshot) if entry is shaft else part
                found[name] = _understood(shape, entry.value, diameter, figures, snapshot)
    return found
