"""Pages with ten times the data that they do not show, and an enquiry during an import's preview."""

import csv
import io
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import NamedTuple

from selection.sales.spam import QUICKEST_PERSON_S
from tests.benchmarks.bench_motor_lists import motor_list, sized_list
from tests.benchmarks.harness import compared, requester, timed
from tests.benchmarks.staff import signed_in
from tests.support.server import ROOT, Server
from tests.support.visitor import Visitor

ENQUIRY = "/enquiry/?power_kw=22&speed_rpm=1470"
ENQUIRIES = 60

FILL = """
from catalogue.exchange.importer import import_files
from catalogue.models import ChangeSet
from couplingsite.spreadsheets.reader import File
from tests.benchmarks.staff import fill_with_selections

fill_with_selections({size})
rows = "".join(f"s{{number}},Publisher,Title {{number}}\\n" for number in range({size} // 2))
import_files([File("sources.csv", f"key,publisher,title\\n{{rows}}".encode())])
print(ChangeSet.objects.latest("pk").pk)
"""


class Site(NamedTuple):
    server: Server
    session: str
    pages: dict[str, str]


def site_with(bench, servers, size):
    """So many saved selections and rows of a list, a fifth as many positions, half as many imported rows."""
    installation = bench.new_installation(f"growth-{size}")
    tender, session, change_set = installation.python(FILL.format(size=size)).split()
    server = servers.enter_context(installation.serve())
    pages = {
        "Projects": "/projects/",
        "A project": tender,
        "Its offer": f"{tender}offer/",
        "No longer passing": "/selections/no-longer-passing/",
        "A list's results": sized_list(server, session, motor_list(size)),
        "An import in the history": f"/admin/catalogue/changeset/{change_set}/change/",
        "Reverting it": f"/admin/catalogue/changeset/{change_set}/revert/",
    }
    return Site(server, session, pages)


def weaker_rotex():
    """The shipped ratings of ROTEX at half their torque, so that saved selections no longer pass."""
    with (ROOT / "catalogue/data/ktr/ratings.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["range"] == "rotex" and row["t_kn_nm"]]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(row | {"t_kn_nm": float(row["t_kn_nm"]) / 2} for row in rows)
    return {"ratings.csv": text.getvalue().encode()}


def enquiry_during_preview(site):
    visitor, maintainer = Visitor(site.server.url), signed_in(site.server, site.session)
    forms = [visitor.open_form(ENQUIRY) for _ in range(ENQUIRIES)]
    time.sleep(QUICKEST_PERSON_S)

    def enquire():
        contact = {"kind": "quote", "name": f"Customer {len(forms)}", "email": "customer@example.org"}
        assert visitor.submit(ENQUIRY, forms.pop() | contact).status_code == 302

    alone = [timed(enquire) for _ in range(ENQUIRIES // 6)]
    address = maintainer.upload_catalogue(weaker_rotex()).headers["Location"]
    with ThreadPoolExecutor(1) as pool:
        preview, during = pool.submit(maintainer.get, address), []
        while forms and not (during and preview.done()):
            time.sleep(0.1)
            during.append(timed(enquire))
    assert "no longer" in preview.result().text
    name = "The slowest enquiry during an import's preview"
    return compared(name, max(during), statistics.median(alone), at_most=10)


def measure(bench):
    size = 500 if bench.quick else 1_000
    with ExitStack() as servers:
        large, small = site_with(bench, servers, 10 * size), site_with(bench, servers, size)
        for name in large.pages:
            jobs = (
                requester(site.server, site.pages[name], headers={"Cookie": f"sessionid={site.session}"})
                for site in (large, small)
            )
            yield bench.ratio(f"{name}, with ten times the data", *jobs, seconds=1, at_most=2)
        yield enquiry_during_preview(large)
