"""Which table of the catalogue a sheet holds, and which field each of its columns is."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from django.utils.translation import gettext as _

from catalogue.exchange.findings import Findings
from catalogue.exchange.headers import data_rows, field_and_unit, read_header
from catalogue.models import TABLES, CatalogueRow, Misalignment
from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.remarks import about_code_page
from couplingsite.spreadsheets.sheets import IGNORED, Row, Sheet, as_text, find_header, plain_name, spellings

FORMAT_TABLE, FORMAT_COLUMN, FORMAT_VERSION = "format", "format_version", 2
# The only part of a key that a maker's table may lack altogether.
MAY_BE_LEFT_OUT: dict[type[CatalogueRow], str] = {Misalignment: "speed_rpm"}


@dataclass
class Layout:
    sheet: Sheet
    model: type[CatalogueRow]
    header: Row
    columns: dict[str, int]  # field name -> index in a row
    rows: list[Row]


@cache
def _fields(model: type[CatalogueRow]) -> dict[str, str]:
    columns = model.columns()
    labels = {text: column.name for column in columns for text in spellings(column.name, column.verbose_name)}
    return labels | {plain_name(column.name): column.name for column in columns}


@cache
def _tables() -> dict[str, str]:
    return {
        text: name
        for name, model in TABLES.items()
        for text in spellings(name, model._meta.verbose_name_plural)
    }


def is_heading(text: str) -> bool:
    name = plain_name(text)
    return _is_version_heading(text) or any(name in _fields(model) for model in TABLES.values())


def _is_version_heading(text: str) -> bool:
    return plain_name(text) == plain_name(FORMAT_COLUMN)


def lay_out(sheets: list[Sheet], findings: Findings) -> dict[str, Layout]:
    """By table name. A sheet that cannot be understood is reported and left out."""
    layouts: dict[str, Layout] = {}
    seen: dict[str, Sheet] = {}
    for sheet in sheets:
        if not sheet.rows:
            findings.remark(sheet, _("Not imported, as it is empty."))
        elif plain_name(sheet.name) == FORMAT_TABLE:
            _check_version(sheet, findings)
        elif sheet.is_hidden:
            findings.remark(sheet, _("Not imported, as it is hidden."))
        elif not sheet.name.startswith(IGNORED) and (table := _table_of(sheet, findings)):
            if (first := seen.setdefault(table, sheet)) is not sheet:
                cause = _("The table %(table)s is already given by %(sheet)s. Keep only one of them.")
                findings.refuse(sheet, cause % {"table": table, "sheet": first.label})
            elif layout := _layout(sheet, TABLES[table], findings):
                layouts[table] = layout
                if sheet.guessed_code_page:
                    findings.remark(sheet, about_code_page(sheet.guessed_code_page))
    return layouts


def _check_version(sheet: Sheet, findings: Findings) -> None:
    header = find_header(sheet.rows, _is_version_heading)
    row = sheet.rows[-1 if header is None else min(header + 1, len(sheet.rows) - 1)]
    version = as_text(next(cell for cell in row.cells if cell != ""))
    if not re.fullmatch(rf"[1-{FORMAT_VERSION}]([.,]0+)?", version):
        cause = _("The file has format version “%(found)s”, but this program reads versions 1 to %(known)s.")
        findings.refuse(
            sheet, cause % {"found": quoted(version), "known": FORMAT_VERSION}, row, FORMAT_COLUMN
        )


def _table_of(sheet: Sheet, findings: Findings) -> str | None:
    name = plain_name(sheet.name)
    if name in _tables():
        return _tables()[name]
    header = find_header(sheet.rows, is_heading)
    headings = [] if header is None else [as_text(cell) for cell in sheet.rows[header].cells]
    known = {plain_name(text) for text in headings if is_heading(text) and not text.startswith(IGNORED)}
    lacking = {
        table: set(model.NATURAL_KEY) - {_fields(model)[text] for text in known}
        for table, model in TABLES.items()
        if known <= _fields(model).keys()
    }
    fitting = [table for table, columns in lacking.items() if not columns]
    named = [
        table
        for text, table in _tables().items()
        if text in name and table in lacking and lacking[table] <= {MAY_BE_LEFT_OUT.get(TABLES[table])}
    ]
    similar = _closest(name, _tables())
    if len(candidates := set(named or ([] if similar else fitting))) == 1:
        table = candidates.pop()
        findings.remark(sheet, _("Read as the table %(table)s.") % {"table": table})
        return table
    if similar or len(known) > 1:
        cause = _("No table has this name.") + " " + _hint(similar, TABLES)
        findings.refuse(sheet, cause + " " + _("To have it passed over, begin its name with #."))
    else:
        findings.remark(sheet, _("Not imported, as it is no table of the catalogue."))
    return None


def _layout(sheet: Sheet, model: type[CatalogueRow], findings: Findings) -> Layout | None:
    fields = _fields(model)
    names = [column.name for column in model.columns()]
    start = find_header(sheet.rows, lambda text: field_and_unit(text, fields) is not None)
    if start is None:
        cause = _("No row names the columns. They are: %(names)s.") % {"names": ", ".join(names)}
        findings.refuse(sheet, cause, sheet.rows[0])
        return None
    headings, below = read_header(sheet, start, fields)
    header = Row(sheet.rows[start].number, [each.text for each in headings])
    columns: dict[str, int] = {}
    for index, (heading, field, _unit) in enumerate(headings):
        if not heading or heading.startswith(IGNORED):
            continue
        if field is None:
            cause = (
                _("This table has no such column.")
                + " "
                + _hint(_closest(plain_name(heading), fields), names)
            )
            cause += " " + _("To have it passed over, begin its name with #.")
            findings.refuse(sheet, cause, header, quoted(heading))
        elif columns.setdefault(field, index) != index:
            findings.refuse(sheet, _("This column appears twice."), header, quoted(heading))
    if missing := [name for name in model.NATURAL_KEY if name not in (*columns, MAY_BE_LEFT_OUT.get(model))]:
        for name in missing:
            findings.refuse(
                sheet, _("This column is missing. It is needed to tell the rows apart."), header, name
            )
        return None
    return Layout(sheet, model, header, columns, data_rows(sheet, below, headings, fields, findings))


def _closest(name: str, known: dict[str, str]) -> str | None:
    transposed = [text for text in known if sorted(text) == sorted(name)]
    return next(
        (known[match] for match in transposed or difflib.get_close_matches(name, known, 1, 0.75)), None
    )


def _hint(similar: str | None, names: Iterable[str]) -> str:
    if similar:
        return _("Did you mean %(name)s?") % {"name": similar}
    return _("Possible are: %(names)s.") % {"names": ", ".join(names)}
