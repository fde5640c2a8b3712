"""One sheet gives the same rows in every format that LibreOffice saves it in, in English and in German."""

import datetime
import os
import shutil
import signal
import subprocess
from zipfile import ZipFile

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import Allowance, SetAside, as_shown

LANGUAGES = ("en-US", "de-DE")
FILTERS = {"ods": "calc8", "xls": "MS Excel 97", "xlsx": "Calc MS Excel 2007 XML"}


def rich(*parts):
    """“~75” is struck through, and “^2” raised."""
    fonts = {"~": InlineFont(strike=True), "^": InlineFont(vertAlign="superscript")}
    return CellRichText(
        *(TextBlock(fonts[part[0]], part[1:]) if part[0] in fonts else part for part in parts)
    )


# A value, its number format, and what the cell is read as.
CELLS = [
    (rich("~75", " 110"), "General", "110"),
    (rich("30 ", "~22"), "General", "30"),
    (rich("75", "^2"), "General", "75"),
    (rich("Power", "^1)", " (kW)"), "General", "Power (kW)"),
    (rich("J [kg·m", "^2", "]"), "General", "J [kg·m²]"),
    (rich("1450 min", "^-1"), "General", "1450 min⁻¹"),
    (rich("1.5 x 10", "^6"), "General", "1.5 x 10⁶"),
    (rich("40 ", "^o", "C"), "General", "40 °C"),
    (7.5, "General", "7.5"),
    (1485, "#,##0.00", "1485"),
    (-20, '0" °C";-0" °C"', "-20 °C"),
    (750, '0.000," kW"', "0.75 kW"),
    (1_250_000, '#,##0.0,," MW"', "1.25 MW"),
    (1500, '#,##0" kW"', "1500 kW"),
    (2000, '[>=1000]0.0," MW";0" kW"', "2 MW"),
    (900, '[>=1000]0.0," MW";0" kW"', "900 kW"),
    (7, '"M1-"000', "M1-007"),
    (30, '0" 1/s"', "30 1/s"),
    (2.2, "0%", "220 %"),
    (0.0012, "0.00E+00", "0.0012"),
    ("=60+15", '0" hp"', "75 hp"),
    (datetime.date(2026, 5, 11), "dd.mm.yyyy", "2026-05-11"),
    (datetime.time(1, 8), "h:mm", "01:08:00"),
]
# It saves each format by a filter of its own, all in one run.
MACRO = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script"
 script:name="Module1" script:language="StarBasic">
Sub Main
Dim hidden(0) As New com.sun.star.beans.PropertyValue, filter(0) As New com.sun.star.beans.PropertyValue
hidden(0).Name = "Hidden" : hidden(0).Value = True : filter(0).Name = "FilterName"
book = StarDesktop.loadComponentFromURL("{folder}/source.xlsx", "_blank", 0, hidden())
{saves}
book.close(True)
StarDesktop.terminate()
End Sub
</script:module>"""
LIBRARY = """<library:library xmlns:library="http://openoffice.org/2000/library" library:name="Standard">
<library:element library:name="Module1"/></library:library>"""
LIBRARIES = """<library:libraries xmlns:library="http://openoffice.org/2000/library">
<library:library library:name="Standard" library:link="false"/></library:libraries>"""
SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N">
<prop oor:name="ooSetupSystemLocale"><value>{language}</value></prop></item>
<item oor:path="/org.openoffice.Setup/Office">
<prop oor:name="ooSetupInstCompleted"><value>true</value></prop></item>
</oor:items>"""


def source():
    book = Workbook()
    sheet = book.active
    for number, (value, number_format, _shown) in enumerate(CELLS, 1):
        sheet.cell(number, 1, f"P-{number}")
        sheet.cell(number, 2, value).number_format = number_format
    sheet.append([rich("~P-2", " P-2A"), 22])
    sheet.append(["struck", 1])
    sheet.cell(sheet.max_row, 1).font = Font(strike=True)
    sheet.append(["hidden", 1, "aside"])
    sheet.row_dimensions[sheet.max_row].hidden = sheet.column_dimensions["C"].hidden = True
    return book


def start_saving(folder, language):
    source().save(folder / "source.xlsx")
    saves = "\n".join(
        f'filter(0).Value = "{name}" : book.storeToURL("{folder.as_uri()}/saved.{ending}", filter())'
        for ending, name in FILTERS.items()
    )
    for name, text in {
        "basic/Standard/Module1.xba": MACRO.format(folder=folder.as_uri(), saves=saves),
        "basic/Standard/script.xlb": LIBRARY,
        "basic/script.xlc": LIBRARIES,
        "registrymodifications.xcu": SETTINGS.format(language=language),
    }.items():
        (path := folder / "profile" / "user" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--norestore", "macro:///Standard.Module1.Main"]
    return subprocess.Popen(command, env=os.environ | {"HOME": str(folder)}, start_new_session=True)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    found = {language: tmp_path_factory.mktemp(language) for language in LANGUAGES}
    runs = [start_saving(folder, language) for language, folder in found.items()]
    try:
        assert [run.wait(120) for run in runs] == [0] * len(runs)
    finally:
        for run in runs:
            if run.poll() is None:
                os.killpg(run.pid, signal.SIGKILL)
    return found


def test_every_format_in_either_language_gives_the_same_rows(folders):
    files = [folder / f"saved.{ending}" for folder in folders.values() for ending in FILTERS]
    assert b"0,750 kW" in ZipFile(folders["de-DE"] / "saved.ods").read("content.xml")
    for path in files:
        (sheet,) = read_sheets(File("list.xls", path.read_bytes()), bool, Allowance(100))
        rows = [[as_shown(cell) for cell in row.cells] for row in sheet.rows]
        assert [row[1] for row in rows[: len(CELLS)]] == [shown for *_, shown in CELLS], path
        assert rows[len(CELLS)] == ["P-2A", "22"], path
        assert sheet.set_aside == {len(CELLS) + 2: SetAside.STRUCK, len(CELLS) + 3: SetAside.HIDDEN}, path
        assert sheet.hidden_columns == {2}, path
