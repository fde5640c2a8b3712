"""The inputs, as a report lists them."""

from django.utils.translation import gettext as _

from selection.explanation.contents import InputGroup, InputLine
from selection.forms import Inputs
from selection.forms.display import MARKS, entry_text, labelled
from selection.forms.steps import STEPS
from selection.rows.snapshot import Snapshot


def input_groups(inputs: Inputs, snapshot: Snapshot) -> list[InputGroup]:
    groups, entries = [], inputs.entries
    for step in STEPS:
        lines = [
            InputLine(
                label=labelled(field),
                text=entry_text(entry, inputs.figures, snapshot),
                mark=str(MARKS.get(entry.mark, "")),
            )
            for field in step.fields
            if (entry := entries.get(field.name))
        ]
        for table in step.tables:
            for number in inputs.rows[table.name]:
                cells = (entries.get(table.cell_name(number, column.name)) for column in table.columns)
                text = "; ".join(
                    f"{cell.field.label}: {entry_text(cell, inputs.figures, snapshot)}"
                    + (f" ({MARKS[cell.mark]})" if cell.mark else "")
                    for cell in cells
                    if cell
                )
                is_estimate = table.name == "order" and inputs.value("estimated")
                label = table.row_title % {"number": number}
                lines.append(InputLine(label=label, text=text, mark=_("estimate") if is_estimate else ""))
        if step.key == "vibration":
            lines += _estimated_lines(inputs)
        if lines:
            groups.append(InputGroup(title=str(step.title), lines=lines))
    return groups


def _estimated_lines(inputs: Inputs) -> list[InputLine]:
    """The vibration's section has their amplitudes."""
    orders = sorted({each.order for each in inputs.duty.vibration.estimates}) if inputs.duty else []
    text = "; ".join(map(inputs.figures.number, orders))
    return [InputLine(label=_("Orders"), text=text, mark=_("estimate"))] if orders else []
