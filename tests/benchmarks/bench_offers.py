"""An offer of 200 positions against one of 20, through the real server."""

import threading
from contextlib import suppress

import psutil

from tests.benchmarks.harness import Figure, requester
from tests.benchmarks.staff import new_session, project_of

DOCUMENTS = {"PDF": "offer.pdf", "workbook": "offer.xlsx", "PDF with annex": "offer.pdf?annex=1"}
MEGABYTE = 2**20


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
    headers = {"Cookie": f"sessionid={new_session()}"}
    projects = project_of(200), project_of(20)
    for name, document in DOCUMENTS.items():
        paths = [f"{project.get_absolute_url()}{document}" for project in projects]
        large, small = (requester(bench.server, path, headers=headers) for path in paths)
        yield bench.ratio(f"Offer of 200 positions over 20, {name}: time", large, small, at_most=11)
        large, small = (peak_growth(bench, path, headers) for path in paths)
        note = f"{large / MEGABYTE:.0f} MB against {small / MEGABYTE:.0f} MB"
        yield Figure(f"Offer of 200 positions over 20, {name}: memory", large / small, at_most=11, note=note)
