"""The results of a motor list as a workbook or as CSV, and the template to fill in."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from couplingsite.spreadsheets.sheets import IGNORED, Cell, Formatted, Row, Unreadable, as_shown
from couplingsite.spreadsheets.writer import Link, Table, Value, csv_line, workbook_bytes
from selection.explanation.verdicts import JOINT
from selection.forms.entries import base_unit
from selection.forms.steps import FIELDS
from selection.motor_lists.heading_words import vocabulary
from selection.motor_lists.meanings import LIST_COLUMNS, TAG
from selection.motor_lists.sizing import ERROR, SKIPPED, SizedRow
from selection.rows.snapshot import Snapshot

# Programs read these, so they are the same in either language.
CSV_COLUMNS = (
    "tag",
    "status",
    "range",
    "size",
    "element",
    "coupling",
    "utilisation",
    "reason",
    "assumed",
    "not_checked",
    "link",
)
MORE_CSV_COLUMNS = ("row", "maker", "basis", "order", "quantity", "coupling_status", "joint")
# People read these. With the width of each.
WORKBOOK_COLUMNS = {
    "row": (gettext_lazy("Row"), 7),
    "tag": (pgettext_lazy("of a drive", "Tag"), 16),
    "status": (gettext_lazy("Result"), 34),
    "maker": (gettext_lazy("Maker"), 10),
    "coupling": (gettext_lazy("Coupling"), 32),
    "order": (gettext_lazy("What to order"), 70),
    "utilisation": (pgettext_lazy("of a list's row", "Utilisation (%)"), 15),
    "reason": (gettext_lazy("Notes"), 50),
    "assumed": (pgettext_lazy("of a list's row", "Assumed"), 60),
    "not_checked": (pgettext_lazy("of a list's row", "Not checked"), 50),
    "link": (gettext_lazy("Calculation"), 14),
    "coupling_label": (gettext_lazy("The coupling itself"), 20),
    "joint_label": (JOINT, 20),
    "quantity": (gettext_lazy("Quantity"), 10),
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


def result_values(
    result: SizedRow, page_address: str, names: Iterable[str] = (*CSV_COLUMNS, "row")
) -> list[Value]:
    link = Link(_("Calculation"), f"{page_address}?{result.query}")
    return [link if name == "link" else getattr(result, name) for name in names]


def csv_heading(names: Sequence[str] = CSV_COLUMNS) -> str:
    return csv_line(names)


def csv_result(result: SizedRow, page_address: str, names: Sequence[str] = CSV_COLUMNS) -> str:
    """Only a row that is not sized is named, so that a title or an empty line changes no result."""
    if result.status in (ERROR, SKIPPED):
        # An error begins with its column.
        text = _("Row %(row)s, %(reason)s") if result.status == ERROR else _("Row %(row)s: %(reason)s")
        result = result._replace(reason=text % result._asdict())
    return csv_line(result_values(result, page_address, names))


def _for_people(result: SizedRow) -> SizedRow:
    label = result.status_label + (f" ({_('on typical values')})" if result.is_typical else "")
    return result._replace(
        status=label, utilisation=result.utilisation and round(100 * result.utilisation, 1)
    )


def _given(cell: Cell) -> Value:
    return as_shown(cell) if isinstance(cell, Unreadable | Formatted) else cell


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
            *result_values(_for_people(result), page_address, WORKBOOK_COLUMNS),
            *map(_given, row.cells[: len(headings)]),
        ]
        for result, row in zip(results, rows, strict=True)
    )
    given = [heading and _("Given: %(heading)s") % {"heading": heading} for heading in headings]
    titles = [str(title) for title, _width in WORKBOOK_COLUMNS.values()]
    widths = [
        *(width for _title, width in WORKBOOK_COLUMNS.values()),
        *(len(heading) + 3 for heading in given),
    ]
    return workbook_bytes(
        {
            _("Results"): Table([*titles, *given], lines, widths, is_for_editing=False),
            _("Notes"): Table([_("Notes")], [[note] for note in notes], [140]),
        }
    )


def result_notes(name: str, revision: int, unused: Sequence[str]) -> list[str]:
    return [
        _("%(file)s, sized with catalogue revision %(revision)s.") % {"file": name, "revision": revision},
        _("suitable: every check that the inputs allow has passed. open: a figure is missing for a check."),
        _("unsuitable: no coupling fits. error: the row could not be read."),
        _("The limits of a row’s typical values all hold at once."),
        _("A link calculates anew, with the catalogue as it is on that day."),
        *unused,
    ]


def template_workbook(snapshot: Snapshot) -> bytes:
    examples = list(zip(*TEMPLATE.values(), strict=True))
    legend: list[list[Value]] = [
        [name, str(own.label), vocabulary().unit_symbol(name, ""), own.examples]
        for name, own in LIST_COLUMNS.items()
    ]
    for name, field in FIELDS.items():
        if name in LIST_COLUMNS:
            continue
        keys = list(field.options(snapshot))
        choices = ", ".join(keys) if len(keys) <= MOST_CHOICES_LISTED else f"{keys[0]}, {keys[1]}, …"
        legend.append(
            [name, str(field.label), base_unit(field) if vocabulary().is_figure(name) else "", choices]
        )
    return workbook_bytes(
        {
            _("Motors"): Table(list(TEMPLATE), examples, text_columns=[0]),
            IGNORED + _("Columns"): Table(
                [_("Column"), _("Meaning"), _("Unit"), _("Choices")], legend, [30, 46, 10, 90]
            ),
        }
    )
