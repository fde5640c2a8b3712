"""What a released version stored opens, whole, in today's."""

import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.sales import pdf_text, squeezed
from tests.support.server import Installation
from tests.support.visitor import Visitor

VERSION_1 = Path(__file__).with_name("version-1")
SET_PASSWORDS = """
from django.contrib.auth.models import User
for user in User.objects.all():
    user.set_password("only for this test")
    user.save()
"""
# By tag, in the order of saving. "nameplate" has a second revision.
SAVED = {
    "compressor": "ROTEX 90, 92 ShA T-PUR",
    "nameplate": "ROTEX 55, 92 ShA T-PUR",
    "diesel": "BoWex-ELASTIC",
    "estimate": "BoWex FLE-PA",
    "drive train": "BoWex-ELASTIC",
    "data sheet": "ROTEX, 92 ShA T-PUR",
    "installed": "ROTEX 75, 92 ShA T-PUR",
    "US units": "ROTEX 90, 92 ShA T-PUR",
    "nothing fits": "PEEK",
    "no range": "No coupling fits",
}


def row_counts(path):
    with closing(sqlite3.connect(path)) as database:
        tables = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {table: database.execute(f'SELECT count(*) FROM "{table}"').fetchone()[0] for table in tables}


def exported(installation):
    installation.run("export_catalogue", "export")
    return {path.name: path.read_text("utf-8") for path in (installation.folder / "export").iterdir()}


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("version-1"))
    database = installation.folder / "data" / "couplingsite.sqlite3"
    database.parent.mkdir()
    database.write_bytes(lzma.decompress((VERSION_1 / "database.sqlite3.xz").read_bytes()))
    before = row_counts(database)
    installation.python(SET_PASSWORDS)
    after = row_counts(database)
    assert [table for table, count in before.items() if after.get(table, 0) < count] == []
    with installation.serve() as server:
        yield server


def signed_in(server, name):
    visitor = Visitor(server.url)
    visitor.sign_in(name, "only for this test")
    return visitor


def test_every_saved_selection_opens_prints_and_is_judged_as_it_was(upgraded):
    sales = signed_in(upgraded, "sales")
    for number, (tag, coupling) in enumerate(SAVED.items(), 1):
        page = sales.get(f"/selections/{number}/").text
        assert [text for text in (tag, coupling, "judges it the same") if text not in page] == []
        assert squeezed(coupling) in pdf_text(sales.get(f"/selections/{number}/report.pdf").content)


def test_enquiries_motor_lists_history_and_branding_are_kept(upgraded):
    sales = signed_in(upgraded, "sales")
    assert "Zwei Stück" in sales.get("/inbox/1/").text
    assert all(text in sales.get("/motor-lists/1/").text for text in ("Lüfter", "ROTEX 38"))
    assert 'alt="Beispielwerk Süd"' in sales.get("/").text
    assert "2200.5" in signed_in(upgraded, "maintainer").get("/admin/catalogue/changeset/2/change/").text


def test_the_exported_catalogue_gives_the_catalogue_that_it_came_from(upgraded, tmp_path):
    fresh = Installation(tmp_path)
    fresh.run("import_catalogue", VERSION_1 / "catalogue.xlsx", "--delete-missing")
    assert exported(fresh) == exported(upgraded.installation)
