"""From the form's entries to the body that the API takes, so that one validation serves both."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from couplingsite.quantities.units import from_base
from selection.engine.duty import Side
from selection.engine.geometry import cylinder_inertia, shaft_stiffness
from selection.engine.kinds import DriveKind
from selection.forms.couplings import CHECK, SHEET
from selection.forms.entries import EntryError
from selection.forms.field import Entry, Field, RowTable
from selection.forms.machines import NO_SHOCK, VARIABLE_FREQUENCY
from selection.forms.shaft_texts import put_shaft_end
from selection.forms.vibration import CHAINS, ORDERS, read_firing_order
from selection.rows.snapshot import Snapshot

GD2_PER_J = 4


def api_value(field: Field, value: Any) -> Any:
    """A field's value as the API takes it: in the base unit, except for damping power, which is in W."""
    if field.fixed_unit == "W":
        return from_base(value, field.quantity, "W")
    return int(value) if field.whole else value


class BodyBuilder:
    def __init__(
        self, entries: Mapping[str, Entry], rows: Mapping[str, list[int]], snapshot: Snapshot
    ) -> None:
        self.entries, self.rows, self.snapshot = entries, rows, snapshot
        self.values: dict[str, Any] = {name: entry.value for name, entry in entries.items()}
        self.body: dict[str, Any] = {"drive": {}, "load": {}, "assume": "typical"}
        self.names: dict[str, str] = {"drive.firing_order": "firing_order"}
        """By path in the body, the field that shows its errors, unless that is the field with this path."""
        self.errors: dict[str, str] = {}

    def build(self) -> None:
        for entry in self.entries.values():
            if entry.field.path and not entry.field.row:
                self._put(entry.field.path, api_value(entry.field, entry.value))
        if kind := self.values.get("drive_kind"):
            self.body["drive"]["kind"] = DriveKind.ELECTRIC_MOTOR if kind == VARIABLE_FREQUENCY else kind
        if kind == VARIABLE_FREQUENCY:
            self.body["drive"]["inverter"] = True
        for side in Side:
            self._machine(side)
        self._rows(ORDERS)
        self._firing_order()
        for name in ("minimum_load", "stiffness_tolerance"):
            if (percent := self.values.get(f"{name}_percent")) is not None:
                self._put(f"vibration.{name}", percent / 100, f"{name}_percent")
        self._coupling()

    def _put(self, path: str, value: Any, name: str = "") -> None:
        *parents, last = path.split(".")
        target = self.body
        for parent in parents:
            target = target.setdefault(parent, {})
        target[last] = value
        if name:
            self.names[path] = name

    def _machine(self, side: Side) -> None:
        machine, values = self.body[side], self.values
        if machine.get("shock") == NO_SHOCK:
            del machine["shock"]
            machine["no_shocks"] = True
        if under_load := values.get(f"{side}_shock_under_load"):
            machine["shock_under_load"] = under_load == "yes"
        names, errors = put_shaft_end(machine, side, self.entries, self.snapshot)
        self.names |= names
        self.errors |= errors
        name, inertia = self._inertia(side)
        if inertia is not None:
            # The engine refers the drive's inertia by itself.
            ratio = values.get("load_speed_ratio", 1) if side is Side.LOAD else 1
            self._put(f"{side}.inertia_kgm2", inertia * ratio**2, name)
        table = CHAINS[side]
        for number, mass in zip(self.rows[table.name], self._rows(table), strict=True):
            shaft_name = table.cell_name(number, "_shaft")
            if (size := self._hollow_cylinder(shaft_name)) and "stiffness_nm_per_rad" in mass:
                self.errors[f"{shaft_name}_mm"] = _("Give the stiffness or the shaft’s dimensions, not both.")
            elif size:
                mass["stiffness_nm_per_rad"] = shaft_stiffness(*size)

    def _inertia(self, side: Side) -> tuple[str, float | None]:
        size, density = (
            self._hollow_cylinder(f"{side}_cylinder"),
            self.values.get(f"{side}_cylinder_density_kgm3"),
        )
        if size and density:
            return f"{side}_cylinder_mm", cylinder_inertia(*size, density)
        for suffix, per_j in (("inertia_kgm2", 1), ("gd2_kgm2", GD2_PER_J), ("wk2_lbft2", 1)):
            if (name := f"{side}_{suffix}") in self.values:
                return name, self.values[name] / per_j
        return "", None

    def _hollow_cylinder(self, prefix: str) -> tuple[float, float, float] | None:
        """Outer diameter, inner diameter and length, if any of them is given and they make a body."""
        names = f"{prefix}_mm", f"{prefix}_bore_mm", f"{prefix}_length_mm"
        outer, inner, length = map(self.values.get, names)
        if outer is None and inner is None and length is None:
            return None
        if outer is None or length is None:
            self.errors[names[0 if outer is None else 2]] = _("This figure is missing.")
            return None
        if (inner or 0) >= outer:
            self.errors[names[1]] = _("The inner diameter must be less than the outer.")
            return None
        return outer, inner or 0, length

    def _rows(self, table: RowTable) -> list[dict[str, Any]]:
        rows = []
        for index, number in enumerate(self.rows[table.name]):
            row = {}
            for column in table.columns:
                name = table.cell_name(number, column.name)
                if column.path:
                    self.names[f"{table.path}.{index}.{column.path}"] = name
                    if name in self.values:
                        row[column.path] = api_value(column, self.values[name])
            rows.append(row)
        if rows:
            self._put(table.path, rows, table.paste_name)
        return rows

    def _firing_order(self) -> None:
        if text := self.values.get("firing_order"):
            try:
                self._put("drive.firing_order", read_firing_order(text), "firing_order")
            except EntryError as error:
                self.errors["firing_order"] = str(error)

    def _coupling(self) -> None:
        name = {CHECK: "coupling", SHEET: "sheet_basis"}.get(self.values.get("use", ""), "")
        if name in self.values:
            for part, key in zip(("range", "element", "size"), self.values[name].split("/", 2), strict=False):
                self._put(f"coupling.{part}", key, name)
