"""An offer of 200 positions against one of 20, through the real server."""

import random
import threading
from contextlib import suppress
from urllib.parse import urlencode

import psutil
from django.contrib.auth.models import User
from django.db.models import F
from django.test import Client

from selection.sales.filing import find_or_create_project
from selection.sales.many_rows import Row, file_rows
from selection.snapshot import current_snapshot
from tests.benchmarks.harness import Figure, requester

DOCUMENTS = {"PDF": "offer.pdf", "workbook": "offer.xlsx", "PDF with annex": "offer.pdf?annex=1"}
MACHINES = ("centrifugal-pump", "screw-compressor", "generator", "piston-compressor")
MEGABYTE = 2**20


def project_of(positions):
    """IEC motors of every size, with no two positions alike."""
    chance = random.Random(740)
    motors = [motor for motor in current_snapshot().motors.values() if motor.power_hp is None]
    rows = []
    for number in range(positions):
        motor = chance.choice(motors)
        duty = {
            "power_kw": f"{motor.power_kw * chance.uniform(0.8, 1):.4f}",
            "speed_rpm": f"{motor.speed_rpm:.0f}",
            "drive_shaft_mm": f"{motor.shaft_mm:g}",
            "load_kind": MACHINES[number % len(MACHINES)],
        }
        rows.append(Row(str(number), f"M-{number}", urlencode(duty), chance.randint(1, 9)))
    project = find_or_create_project("Benchmark", f"{positions} positions")
    assert file_rows(project, rows, author="benchmark").added == positions
    project.positions.update(net_price=F("place") + 100)
    return project


def peak_growth(bench, path, headers):
    """By how many bytes a fresh server grows at most while it makes the document. Typst's memory counts."""
    with bench.installation.serve() as server:
        requester(server, "/?power_kw=22&speed_rpm=1470")()
        parent = psutil.Process(server.process.pid)
        done = threading.Event()

        def size():
            total = 0
            for process in (parent, *parent.children(recursive=True)):
                with suppress(psutil.NoSuchProcess):  # the one that typesets an annex comes and goes
                    total += process.memory_info().rss
            return total

        sizes = [size()]

        def watch():
            while not done.wait(0.01):
                sizes.append(size())

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            requester(server, path, headers=headers)()
        finally:
            done.set()
            watcher.join()
        return max(*sizes, size()) - sizes[0]


def measure(bench):
    client = Client()
    client.force_login(User.objects.create_superuser("benchmark-offers"))
    headers = {"Cookie": f"sessionid={client.cookies['sessionid'].value}"}
    projects = project_of(200), project_of(20)
    for name, document in DOCUMENTS.items():
        paths = [f"{project.get_absolute_url()}{document}" for project in projects]
        large, small = (requester(bench.server, path, headers=headers) for path in paths)
        yield bench.ratio(f"Offer of 200 positions over 20, {name}: time", large, small, at_most=11)
        large, small = (peak_growth(bench, path, headers) for path in paths)
        note = f"{large / MEGABYTE:.0f} MB against {small / MEGABYTE:.0f} MB"
        yield Figure(f"Offer of 200 positions over 20, {name}: memory", large / small, at_most=11, note=note)
