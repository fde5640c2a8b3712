"""The rows that an import deletes: those that the file leaves out, and what belongs to them."""

from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from catalogue.exchange.index import RowIndex, references
from catalogue.exchange.layout import Layout
from catalogue.exchange.merging import Origins
from catalogue.exchange.plan import Change, Deletion, Plan
from catalogue.models import TABLE_NAMES, TABLES, Hub, Misalignment, Range
from catalogue.models.size_data import HubType

# fmt: off
VERSION_1_TABLES = {
    "sources", "temperature_factors", "start_factors", "shock_factors", "service_factors", "hub_materials",
    "ranges", "elements", "sizes", "ratings", "hubs", "flanges", "misalignment", "keys", "flywheels",
    "iec_motors", "nema_frames", "excitation_estimates",
}
# fmt: on


def plan_deletions(
    plan: Plan, layouts: list[Layout], deletion: Deletion, index: RowIndex, origins: Origins
) -> set[int]:
    """Gives the identities of the rows that go."""
    if deletion == Deletion.NONE:
        return set()
    doomed = _left_out(layouts, deletion, index, origins)
    _spare_what_later_tables_need(plan, layouts, index, doomed)
    for name, model in TABLES.items():
        columns = references(model)
        for row in index.rows(model):
            if id(row) in doomed:
                plan.tables[name].deleted.append(Change(row))
            elif lost := next(
                (column.name for column in columns if id(getattr(row, column.name)) in doomed), ""
            ):
                cause = _("It refers to “%(name)s”, which the file leaves out and which would be deleted.")
                cause %= {"name": Change(getattr(row, lost)).name}
                if origin := origins.get(id(row)):
                    plan.findings.refuse(origin.sheet, cause, origin.row, lost)
                else:
                    refuse_stored(plan, row, lost, cause)
    return doomed


def _left_out(layouts: list[Layout], deletion: Deletion, index: RowIndex, origins: Origins) -> set[int]:
    held = {layout.model for layout in layouts}
    listed = [row for model in held for row in index.rows(model) if id(row) in origins]
    named_ranges = {id(row if isinstance(row, Range) else getattr(row, "range", row)) for row in listed}
    unknown = _kinds_unknown_to(layouts, listed)
    doomed: set[int] = set()
    for model in TABLES.values():
        owners = [column for column in references(model) if column.remote_field.on_delete is models.CASCADE]
        for row in index.rows(model):
            in_scope = deletion == Deletion.ALL or id(getattr(row, "range", None)) in named_ranges
            is_known = not (model in unknown and _is_of_a_later_kind(row))
            cascades = any(id(getattr(row, column.name)) in doomed for column in owners)
            if id(row) not in origins and (cascades or (model in held and in_scope and is_known)):
                doomed.add(id(row))
    return doomed


def _is_of_a_later_kind(row: Any) -> bool:
    """Version 1 had no limits without a speed, and only bored hubs."""
    if isinstance(row, Hub):
        return row.hub_type != HubType.KEYED
    return isinstance(row, Misalignment) and row.speed_rpm is None


def _kinds_unknown_to(layouts: list[Layout], listed: list[Any]) -> set[Any]:
    """The tables in which the file has neither such a row nor a column of version 2."""
    telltales: dict[Any, str] = {Misalignment: "source", Hub: "hub_type"}
    known = {layout.model for layout in layouts if telltales.get(layout.model) in layout.columns}
    return telltales.keys() - known - {type(row) for row in listed if _is_of_a_later_kind(row)}


def _spare_what_later_tables_need(
    plan: Plan, layouts: list[Layout], index: RowIndex, doomed: set[int]
) -> None:
    """A file of version 1 cannot know that the motors, say, cite a source."""
    held = {layout.model: layout for layout in layouts}
    spared: set[int] = set()
    for name, model in reversed(TABLES.items()):
        is_later = name not in VERSION_1_TABLES and model not in held
        columns = references(model)
        for row in index.rows(model):
            for column in columns if id(row) not in doomed else ():
                target = getattr(row, column.name)
                is_unknown = is_later or id(row) in spared or _is_of_a_later_kind(row)
                if id(target) in doomed and is_unknown and column.remote_field.on_delete is models.PROTECT:
                    doomed.remove(id(target))
                    spared.add(id(target))
                    text = _("“%(name)s” is kept, as the table %(table)s needs it.")
                    plan.findings.remark(
                        held[type(target)].sheet, text % {"name": Change(target).name, "table": name}
                    )


def refuse_stored(plan: Plan, row: Any, column: str, cause: str) -> None:
    text = _("The stored row “%(name)s” would become invalid: %(cause)s")
    plan.findings.refuse(
        TABLE_NAMES[type(row)], text % {"name": Change(row).name, "cause": cause}, None, column
    )
