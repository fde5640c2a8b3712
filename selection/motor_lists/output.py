"""The results of a motor list as a workbook or as CSV, and the template to fill in."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from couplingsite.spreadsheets.sheets import IGNORED, Row, Unreadable
from couplingsite.spreadsheets.writer import Link, Table, Value, csv_line, workbook_bytes
from selection.forms.entries import base_unit
from selection.forms.steps import FIELDS
from selection.motor_lists.headings import TAG, is_figure
from selection.motor_lists.sizing import ERROR, SizedRow
from selection.snapshot import Snapshot

# Programs read these, so they are the same in either language. With the width of each in a workbook.
RESULT_COLUMNS = {
    "tag": 16,
    "status": 11,
    "range": 14,
    "size": 9,
    "element": 15,
    "coupling": 32,
    "utilisation": 11,
    "reason": 50,
    "assumed": 50,
    "not_checked": 36,
    "link": 14,
    "row": 6,
}
TEMPLATE = {
    TAG: ("P-101", "K-201"),
    "power_kw": (7.5, 160),
    "speed_rpm": (1450, 1485),
    "temperature_c": (None, 70),
    "drive_shaft_mm": (38, 80),
    "load_shaft_mm": (32, 60),
    "load_kind": ("centrifugal-pump", "screw-compressor"),
    "starts_per_hour": (None, 6),
    "peak_torque_ratio": (None, 2),
    "drive_inertia_kgm2": (None, 2.9),
    "load_inertia_kgm2": (None, 6.8),
    "load_torque_nm": (None, 930),
}
MOST_CHOICES_LISTED = 20


def result_values(result: SizedRow, page_address: str) -> list[Value]:
    link = Link(_("Calculation"), f"{page_address}?{result.query}")
    return [link if name == "link" else getattr(result, name) for name in RESULT_COLUMNS]


def csv_heading() -> str:
    return csv_line([name for name in RESULT_COLUMNS if name != "row"])


def csv_result(result: SizedRow, page_address: str) -> str:
    """Only an error names its row, so that a title or an empty line in the file changes no result."""
    if result.status == ERROR:
        result = result._replace(reason=_("Row %(row)s, %(reason)s") % result._asdict())
    values = zip(RESULT_COLUMNS, result_values(result, page_address), strict=True)
    return csv_line([value for name, value in values if name != "row"])


def result_workbook(
    results: Iterable[SizedRow],
    rows: Iterable[Row],
    headings: list[str],
    page_address: str,
    notes: Sequence[str],
) -> bytes:
    """Each result, with the cells of its row in the file beside it."""
    lines = (
        [
            *result_values(result, page_address),
            *(cell.shown if isinstance(cell, Unreadable) else cell for cell in row.cells[: len(headings)]),
        ]
        for result, row in zip(results, rows, strict=True)
    )
    given = [heading and _("Given: %(heading)s") % {"heading": heading} for heading in headings]
    widths = [*RESULT_COLUMNS.values(), *(len(heading) + 3 for heading in given)]
    return workbook_bytes(
        {
            _("Results"): Table([*RESULT_COLUMNS, *given], lines, widths),
            _("Notes"): Table([_("Notes")], [[note] for note in notes], [140]),
        }
    )


def result_notes(name: str, revision: int, unused: Sequence[str]) -> list[str]:
    return [
        _("%(file)s, sized with catalogue revision %(revision)s.") % {"file": name, "revision": revision},
        _("suitable: every check that the inputs allow has passed. open: a figure is missing for a check."),
        _("unsuitable: no coupling fits. error: the row could not be read."),
        _("A link calculates anew, with the catalogue as it is on that day."),
        *unused,
    ]


def template_workbook(snapshot: Snapshot) -> bytes:
    examples = list(zip(*TEMPLATE.values(), strict=True))
    legend: list[list[Value]] = [[TAG, _("Your name for the drive"), "", ""]]
    for name, field in FIELDS.items():
        keys = list(field.options(snapshot))
        choices = ", ".join(keys) if len(keys) <= MOST_CHOICES_LISTED else f"{keys[0]}, {keys[1]}, …"
        legend.append([name, str(field.label), base_unit(field) if is_figure(name) else "", choices])
    return workbook_bytes(
        {
            _("Motors"): Table(list(TEMPLATE), examples, text_columns=[0]),
            IGNORED + _("Columns"): Table(
                [_("Column"), _("Meaning"), _("Unit"), _("Choices")], legend, [30, 46, 10, 90]
            ),
        }
    )
