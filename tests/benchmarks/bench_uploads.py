"""One worker's peak memory over the uploads that cost the most within the limits."""

import random
import re
from pathlib import Path

from couplingsite import limits
from tests.benchmarks.costly_requests import HARD_START
from tests.benchmarks.harness import Figure
from tests.benchmarks.staff import signed_in
from tests.support.tables import with_member, workbook
from tests.support.workbooks import ods_of

SHEET = "xl/worksheets/sheet1.xml"
ROWS = limits.MOTOR_LIST_ROWS - 10
COLUMNS = min(limits.TABLE_CELLS // ROWS, limits.TABLE_COLUMNS) - 1
HEADINGS = ["tag", "power_kw", "speed_rpm", *(f"Column {number}" for number in range(3, COLUMNS))]


def repeated_cells():
    def text(value):
        return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'

    cell = f'<table:table-cell table:number-columns-repeated="{COLUMNS}" office:value="1.5"/>'
    rows = f'<table:table-row table:number-rows-repeated="{ROWS}">{cell}</table:table-row>'
    head = f"<table:table-row>{''.join(map(text, HEADINGS))}</table:table-row>"
    return ods_of(f'<table:table table:name="keys">{head}{rows}</table:table>')


def with_sheet(rows):
    head = "".join(f'<c t="inlineStr"><is><t>{each}</t></is></c>' for each in HEADINGS)
    sheet = f"<worksheet><sheetData><row>{head}</row>{rows}</sheetData></worksheet>".encode()
    return with_member(workbook({"keys": []}), SHEET, lambda _: sheet)


def most_numbers():
    row = f"<row>{'<c><v>1.5</v></c>' * COLUMNS}</row>"
    return with_sheet(row * min(ROWS, limits.UNPACKED_BYTES * 9 // 10 // len(row)))


def longest_texts():
    """One character beyond the basic plane makes Python store each of a text's in four bytes."""
    cell = f'<c t="inlineStr"><is><t>😀{"x" * (limits.LONG_TEXT_CHARACTERS - 10)}</t></is></c>'
    characters = min(limits.TABLE_CHARACTERS, limits.UNPACKED_BYTES) * 9 // 10
    return with_sheet(f"<row>{cell * 3}</row>" * min(ROWS, characters // len(cell) // 3))


def most_csv_cells():
    chance, columns = random.Random(740), min(COLUMNS, limits.UPLOAD_BYTES // ROWS // 3 - 1)
    lines = (",".join(str(chance.randint(10, 99)) for _ in range(columns)) for _ in range(ROWS))
    return "\n".join([",".join(HEADINGS[:columns]), *lines]).encode()


def most_catalogue_rows():
    rows = (f"s{number},Publisher,Title {number}" for number in range(limits.IMPORT_ROWS - 10))
    return "\n".join(["key,publisher,title", *rows]).encode()


def as_motor_list(staff, name, content):
    return staff.submit("/motor-lists/", staff.open_form("/motor-lists/"), files={"file": (name, content)})


def as_catalogue(staff, name, content):
    return staff.upload_catalogue({name: content})


UPLOADS = {
    "a list, repeated cells in .ods": (as_motor_list, "list.ods", repeated_cells),
    "a list, the most numbers in .xlsx": (as_motor_list, "list.xlsx", most_numbers),
    "a list, the longest texts in .xlsx": (as_motor_list, "list.xlsx", longest_texts),
    "a list, the most cells in .csv": (as_motor_list, "list.csv", most_csv_cells),
    "a catalogue, the most numbers in .xlsx": (as_catalogue, "keys.xlsx", most_numbers),
    "a catalogue, the most rows": (as_catalogue, "sources.csv", most_catalogue_rows),
}


def peak_megabytes(server):
    """As the kernel has kept it."""
    (worker,) = server.workers
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{worker.pid}/status").read_text())[1]) / 1024


def measure(bench):
    installation = bench.new_installation("uploads")
    session = installation.python("from tests.benchmarks.staff import new_session; print(new_session())")
    with installation.serve() as server:
        staff = signed_in(server, session)
        for path in (
            HARD_START,
            "/report.pdf?power_kw=22&speed_rpm=1470",
            "/coupling.dxf?power_kw=22&speed_rpm=1470",
        ):
            assert staff.get(path).status_code == 200
        yield Figure(
            "Peak memory after a start-up, a PDF and a DXF", peak_megabytes(server), "MB", at_most=400
        )
        for title, (upload, name, content) in UPLOADS.items():
            answer = upload(staff, name, content())
            is_taken = answer.is_redirect
            if is_taken:
                answer = staff.get(answer.headers["Location"])
            assert answer.status_code < 500
            note = "" if is_taken else "refused"
            yield Figure(f"Then with {title}", peak_megabytes(server), "MB", at_most=400, note=note)
