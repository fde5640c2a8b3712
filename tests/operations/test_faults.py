import csv
import itertools
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psycopg
import pytest
import requests

from catalogue.exchange.shipped import shipped_rows
from tests.benchmarks.harness import multiplied_catalogue
from tests.support.duties import SCREW_COMPRESSOR
from tests.support.server import ROOT, wait_until
from tests.support.shipped import RANGES, RATINGS
from tests.support.visitor import Visitor

SELECT = "/api/v1/select"
COUNT_RATINGS = """
from catalogue.models import ChangeSet, Range, Rating
print(Range.objects.count(), Rating.objects.count(), Rating.history.count(), ChangeSet.objects.count())
"""
COUNT_ENQUIRIES = (
    "from selection.sales.models import Enquiry; print(Enquiry.objects.values('name').distinct().count())"
)


def test_while_postgresql_is_away_all_is_503_and_afterwards_all_is_well(postgresql, new_installation):
    with new_installation("postgresql").serve() as server, ThreadPoolExecutor(8) as pool:

        def statuses_on_every_thread():
            return set(pool.map(lambda _: server.request(SELECT, SCREW_COMPRESSOR).status, range(16)))

        administrator = Visitor(server.url)
        administrator.sign_in("admin", server.password)
        assert statuses_on_every_thread() == {200}
        postgresql.stop()
        try:
            assert server.request("/healthz").status == 503
            assert "database is not available" in server.request(SELECT, SCREW_COMPRESSOR).json()["detail"]
            for path in ("/", "/?power_kw=160&speed_rpm=1485", "/admin/", "/sign-in/", "/nowhere"):
                for visitor in (administrator, Visitor(server.url)):
                    page = visitor.get(path)
                    assert page.status_code == 503, path
                    assert "<h1>Temporarily unavailable</h1>" in page.text
        finally:
            postgresql.start()
        assert statuses_on_every_thread() == {200}
        assert administrator.is_in_the_admin
        assert "Traceback" not in server.output


def write_scaled_catalogue(folder, scale):
    """Two tables that every answer draws on, changed together."""
    folder.mkdir()
    for table, columns in {"ratings": ("t_kn_nm", "t_kmax_nm"), "temperature_factors": ("factor",)}.items():
        with (ROOT / "catalogue" / "data" / "ktr" / f"{table}.csv").open(
            encoding="utf-8", newline=""
        ) as file:
            rows = [row for row in csv.DictReader(file) if row.get("range", "rotex") == "rotex"]
        with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(
                row | {name: scale * float(row[name]) for name in columns if row[name]} for row in rows
            )
    return folder


def test_answers_during_imports_each_come_from_one_whole_revision(installation):
    folders = [write_scaled_catalogue(installation.folder / f"times-{scale}", scale) for scale in (2, 1)]
    imports = (
        "from django.core.management import call_command\n"
        f"for folder in {list(map(str, folders * 2))}: call_command('import_catalogue', folder)"
    )
    with installation.serve("--workers", 2) as server, ThreadPoolExecutor(4) as pool:

        def revision_and_options():
            answer = server.request(SELECT, SCREW_COMPRESSOR)
            assert answer.status == 200
            return answer.json()["catalogue_revision"], json.dumps(answer.json()["options"])

        def keep_calculating(_):
            seen = set()
            while not importing.done():
                seen.add(revision_and_options())
                time.sleep(0.05)  # or the visitors would leave the imports no core
            return seen

        first_revision, as_shipped = revision_and_options()
        importing = pool.submit(installation.python, imports)
        seen = set(itertools.chain.from_iterable(pool.map(keep_calculating, range(3))))
        importing.result()
        installation.run("import_catalogue", folders[0])
        _, doubled = revision_and_options()

    assert doubled != as_shipped
    assert len({revision for revision, _ in seen}) > 2, "the visitors really met the imports"
    for revision, options in seen:
        assert options == (doubled if (revision - first_revision) % 2 else as_shipped)


@contextmanager
def watch_for_writing(installation):
    """A function that tells whether rows are being written, seen from the database's side."""
    if url := installation.settings.get("DATABASE_URL"):
        writers = "SELECT 1 FROM pg_locks WHERE relation = 'catalogue_rating'::regclass AND mode ^@ 'RowExcl'"
        with psycopg.connect(url, autocommit=True) as connection:
            yield lambda: connection.execute(writers).fetchone()
    else:
        log = installation.folder / "data" / "couplingsite.sqlite3-wal"
        untouched = log.stat().st_mtime_ns
        yield lambda: log.stat().st_mtime_ns != untouched


def test_a_server_killed_in_the_middle_of_an_import_leaves_the_old_catalogue_or_the_new(installation):
    folder = multiplied_catalogue(installation.folder / "large", 3) / "ktr"
    with installation.serve() as server, ThreadPoolExecutor(1) as pool:
        maintainer = Visitor(server.url)
        maintainer.sign_in("admin", server.password)
        upload = maintainer.upload_catalogue({path.name: path.read_bytes() for path in folder.glob("*.csv")})
        preview = upload.headers["Location"]
        confirmation = maintainer.open_form(preview)
        with watch_for_writing(installation) as is_writing:
            importing = pool.submit(maintainer.submit, preview, confirmation)
            wait_until(is_writing, "the import to write")
            server.kill()
        with pytest.raises(requests.ConnectionError):
            importing.result()

    with installation.serve() as restarted:
        assert restarted.request(SELECT, SCREW_COMPRESSOR).json()["recommended"]["size"] == "90"
    ranges, ratings = (
        2 * sum(row.folder == "ktr" for row in shipped_rows([table])) for table in ("ranges", "ratings")
    )
    old, new = (
        f"{RANGES} {RATINGS} {RATINGS} 1",
        f"{RANGES + ranges} {RATINGS + ratings} {RATINGS + ratings} 2",
    )
    assert installation.python(COUNT_RATINGS) in {old, new}


def test_twenty_enquiries_sent_at_once_are_all_stored(installation):
    del installation.settings["COUPLINGSITE_RATE_LIMIT"]  # even from one office, with the usual limits
    together = threading.Barrier(20, timeout=120)
    with installation.serve("--workers", 2) as server, ThreadPoolExecutor(20) as pool:

        def enquire(number):
            send = Visitor(server.url).write_enquiry("power_kw=160&speed_rpm=1485", name=f"Customer {number}")
            together.wait()
            return send().status_code

        assert set(pool.map(enquire, range(20))) == {302}
    assert installation.python(COUNT_ENQUIRIES) == "20"
