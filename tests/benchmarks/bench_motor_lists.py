"""Motor lists through the real server, from the upload to the downloaded workbook."""

import itertools
import random
import statistics
import time
from contextlib import closing
from urllib.parse import urlencode

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from couplingsite.spreadsheets.reader import File
from selection.motor_lists.reading import read_motor_table
from selection.rows.snapshot import current_snapshot
from tests.benchmarks.bench_import import peak_megabytes
from tests.benchmarks.harness import HTMX, Figure, requester
from tests.benchmarks.staff import new_session
from tests.support.server import exchange
from tests.support.workbooks import FORMATS, Page

NAMES = ["tag", "power_kw", "speed_rpm", "temperature_c", "drive_shaft_mm"]
CSRF_SECRET = "b" * 32


def motor_list(rows):
    """IEC motors of every size, with no two rows alike."""
    chance, motors = random.Random(740), list(current_snapshot().motors.values())
    lines = [",".join(NAMES)]
    for number in range(rows):
        motor = chance.choice(motors)
        power, speed = motor.power_kw * chance.uniform(0.8, 1), motor.speed_rpm + chance.randint(-20, 20)
        lines.append(f"M{number},{power:.4f},{speed:.0f},{chance.randint(10, 70)},{motor.shaft_mm:g}")
    return "\n".join(lines).encode()


def sized_list(server, session, content):
    """Upload it, have every row sized, and return the address of the results."""
    headers = {"Cookie": f"sessionid={session}; csrftoken={CSRF_SECRET}", "X-CSRFToken": CSRF_SECRET}
    form = headers | {"Content-Type": "application/x-www-form-urlencoded"}
    upload = encode_multipart(BOUNDARY, {"file": SimpleUploadedFile("motors.csv", content)})
    meanings = urlencode({f"meaning_{index}": name for index, name in enumerate(NAMES)} | {"start": ""})
    with closing(server.connect()) as connection:
        answer = exchange(connection, "/motor-lists/", upload, headers | {"Content-Type": MULTIPART_CONTENT})
        results = exchange(connection, answer.headers["Location"], meanings.encode(), form).headers[
            "Location"
        ]
        while (
            "HX-Redirect" not in (answer := exchange(connection, f"{results}step/", b"", form | HTMX)).headers
        ):
            assert answer.status == 200
    return results


def seconds_for(server, session, content):
    started = time.perf_counter()
    results = sized_list(server, session, content)
    workbook = server.request(f"{results}results.xlsx", headers={"Cookie": f"sessionid={session}"})
    assert workbook.body.startswith(b"PK")
    return time.perf_counter() - started


def reading(save, rows):
    """With a title, a sum and the headings again after every fifty rows."""
    lines = [line.split(",") for line in motor_list(rows).decode().splitlines()[1:]]
    page = Page([])
    for start in range(0, rows, 50):
        drives = [[tag, *map(float, figures)] for tag, *figures in lines[start : start + 50]]
        page.rows += [["Area"], NAMES, *drives, ["Total", 1]]
    file, snapshot = File("motors", save(page)), current_snapshot()
    return lambda: read_motor_table(file, snapshot)


def growth_of_reading(bench, rows):
    for save in FORMATS:
        once, tenfold = reading(save, rows), reading(save, 10 * rows)
        name = f"Reading ten times the rows from .{save.__name__}"
        yield bench.ratio(f"{name}: time", tenfold, once, at_most=11)
        yield Figure(f"{name}: memory", peak_megabytes(tenfold) / peak_megabytes(once), at_most=11)


def measure(bench):
    server, session = bench.server, new_session()
    rows = 200 if bench.quick else 1_000
    short, long = motor_list(rows), motor_list(10 * rows)
    seconds_for(server, session, motor_list(10))
    # Short lists and the yardstick come before and after each long one, so that a slow spell hits all.
    shorts, longs, yardsticks = [], [], []
    for content in itertools.chain(*[[short, short, long]] * (1 if bench.quick else 2), [short, short]):
        (longs if content is long else shorts).append(seconds_for(server, session, content))
        if content is long:
            yardsticks += bench.medians(requester(server, "/healthz"))
    one, ten, healthz = map(statistics.mean, (shorts, longs, yardsticks))
    note = f"{1000 * ten / (10 * rows):.2f} ms against {1000 * healthz:.2f} ms"
    yield Figure("A row of a motor list", ten / (10 * rows) / healthz, "× /healthz", at_most=3, note=note)
    note = f"{ten:.1f} s against {one:.1f} s"
    yield Figure(f"A list of {10 * rows:,} rows over one of {rows:,}", ten / one, at_most=11, note=note)
    yield from growth_of_reading(bench, rows)
