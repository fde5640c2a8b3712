"""Files as the import and the motor lists get them, and the catalogue as plain values."""

import io
import zipfile

from openpyxl import Workbook

from catalogue.models import TABLES
from couplingsite.spreadsheets.reader import File

# A new maker's range as a German Excel user keeps it: titles, decimal commas as text, ja/nein, dashes.
GERMAN_RANGE = {
    "Sources": [["Key", "Publisher", "Title"], ["muster-2026", "Muster", "Katalog für Klauenkupplungen"]],
    "Ranges": [
        ["Neue Baureihe"],
        [],
        ["KEY", "Name", "Maker", "Fail_Safe", "Start_Table", "Shock_Table", "Rank", "Source", "Draft"],
        ["musterflex", "MUSTERFLEX", "Muster", "ja", "ktr", "ktr", 0, "muster-2026", "ja"],
    ],
    "Elements": [
        ["range", "key", "name", "temperature_table", "min_c", "max_c", "relative_damping", "source"],
        ["musterflex", "gruen", "Zahnkranz grün", "t-pur", "−40", 100, "0,8", "muster-2026"],
    ],
    "Sizes": [["range", "size", "order"], ["musterflex", 60, 1], ["musterflex", 90, 2]],
    "Ratings": [
        ["range", "size", "element", " T_KN_Nm ", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "source"],
        ["musterflex", 60, "gruen", "620,5", "1.240", "–", "6.000", "muster-2026"],
        [],
        ["musterflex", 90, "gruen", "2.600", "7.800,0", "–", "4.000", "muster-2026"],
    ],
    "Hubs": [
        ["range", "size", "part", "material", "bore_max_mm", "length_mm", "inertia_kgm2", "source"],
        ["musterflex", 60, 1, "St", 70, 75, "0,012", "muster-2026"],
        ["musterflex", 90, 1, "St", 100, 110, "0,07", "muster-2026"],
    ],
}


def workbook(sheets, adjust=None):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if adjust:
        adjust(book.worksheets[0])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def with_member(archive, name, change):
    """The archive with one member's bytes passed through ``change``."""
    content = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(archive)) as old,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return content.getvalue()


def csv_files(**tables):
    return [File(f"{name}.csv", text.encode()) for name, text in tables.items()]


def stored_rows():
    return {name: list(model.objects.order_by("id").values()) for name, model in TABLES.items()}
