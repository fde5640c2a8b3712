"""The unlikely figures that an import brings in."""

from typing import Any

from catalogue.exchange.plan import Plan
from catalogue.maintenance.plausibility import SERIES, Doubt, doubts_among, involving
from catalogue.maintenance.rehearsal import leaps_from
from catalogue.models import TABLES, Element


def note_doubts(plan: Plan, of_factors: list[Doubt]) -> None:
    """After it has been carried out. The ranges' rows are judged in memory, so that nobody waits for it."""
    if not plan.checks_plausibility:
        return
    written: dict[Any, list[Any]] = {
        TABLES[table.name]: [change.row for change in (*table.added, *table.changed)]
        for table in plan.written
    }
    models = (Element, *SERIES)
    ranges = {id(row.range) for model in models for row in written.get(model, ())}
    gone = {id(change.row) for table in plan.written for change in table.deleted}
    rows = {
        model: [
            row
            for row in plan.index.rows(model)
            if id(row.range) in ranges and row.pk and id(row) not in gone
        ]
        if ranges
        else []
        for model in models
    }
    ids = {model: {row.pk for row in its_rows} for model, its_rows in written.items()}
    doubts = involving(ids, [*doubts_among(rows), *of_factors])
    doubted = {(doubt.row, doubt.field) for doubt in doubts}
    leaps = (
        leap for table in plan.written for each in table.changed for leap in leaps_from(each.old, each.row)
    )
    doubts += [leap for leap in leaps if (leap.row, leap.field) not in doubted]
    plan.doubts += map(str, doubts)
