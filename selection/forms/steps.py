"""The sizing form's steps in their order, and the tables that find a field by its name or path."""

from selection.forms.conditions import CONDITIONS
from selection.forms.couplings import COUPLING
from selection.forms.field import Field
from selection.forms.machines import DRIVE, LOAD
from selection.forms.shafts import SHAFTS
from selection.forms.vibration import ASSUMED_CELLS, VIBRATION

STEPS = (DRIVE, LOAD, CONDITIONS, SHAFTS, VIBRATION, COUPLING)
TABLES = {table.name: table for step in STEPS for table in step.tables}
FIELDS: dict[str, Field] = {field.name: field for step in STEPS for field in step.fields}
"""Every field by name, without the cells of the tables."""
FIELDS_AND_CELLS = FIELDS | {name: cell for table in TABLES.values() for name, cell in table.cells.items()}
FIRST_SCREEN = (
    "coupling",
    "drive_kind",
    "power_kw",
    "speed_rpm",
    "load_kind",
    "drive_shaft_mm",
    "load_shaft_mm",
)
"""The fields that every user can fill in. They are shown first, above the folded steps."""
NAME_OF_PATH = (
    {field.path: name for name, field in FIELDS.items() if field.path}
    | {f"{side}.inertia_kgm2": f"{side}_inertia_kgm2" for side in ("drive", "load")}
    | ASSUMED_CELLS
)
POSITION = {name: position for position, name in enumerate(FIELDS_AND_CELLS)}
STEP_OF = {
    name: step.key
    for step in STEPS
    for name in (
        *(field.name for field in step.fields),
        *(name for table in step.tables for name in (*table.cells, table.paste_name)),
    )
}
