"""What a released version stored opens, whole, in today's."""

import csv
import json
import re
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from datetime import UTC, datetime

import openpyxl
import psycopg
import pytest

from couplingsite.backup import MANIFEST
from tests.compatibility.versions import SET_PASSWORDS, VERSIONS, signed_in
from tests.support.sales import pdf_text, squeezed
from tests.support.server import ROOT

STARTED = str(datetime.now(UTC))
MOMENT = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:[\d.]+\+00:00")
# The saved selections that a later rule judges differently: since version 1 the stiffness scatters by 20 %,
# and since version 2 a key's torque has no shock factor, which lifts its warning.
KEY_WARNED = {"compressor", "US units", "installed"}
JUDGED_ANEW = {"version-1": KEY_WARNED | {"diesel", "drive train", "estimate"}, "version-2": KEY_WARNED}
UNPACK_AND_UPGRADE = """
import json, sys, zipfile, django
django.setup()
from couplingsite import backup, installation
with zipfile.ZipFile(sys.argv[1]) as archive:
    backup._unpack(archive, json.loads(archive.read(backup.MANIFEST)))
installation.prepare_database()
"""
POSTGRESQL_SCHEMA = """
SELECT concat_ws(' ', table_name, column_name, udt_name, character_maximum_length, is_nullable,
  column_default) FROM information_schema.columns WHERE table_schema = 'public'
UNION ALL SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid))
  FROM pg_constraint WHERE connamespace = 'public'::regnamespace
UNION ALL SELECT regexp_replace(indexdef, 'INDEX \\S+', '') FROM pg_indexes WHERE schemaname = 'public'
"""


def tables_in(backup):
    """Each table's rows, by column name. Moments since this run began, and the random token, are left out."""

    def comparable(table, column, cell):
        if column.endswith("_price") and cell is not None:
            return float(cell)  # A third decimal has come: 84.55 is now written 84.550.
        is_recent = isinstance(cell, str) and MOMENT.fullmatch(cell) and cell > STARTED
        return None if is_recent or (table, column) == ("catalogue_cataloguestate", "token") else cell

    with zipfile.ZipFile(backup) as archive:
        return {
            table: [
                {
                    name: comparable(table, name, cell)
                    for name, cell in zip(names, json.loads(line), strict=True)
                }
                for line in archive.read(f"{table}.jsonl").splitlines()
            ]
            for table, names in json.loads(archive.read(MANIFEST))["schema"]["columns"].items()
        }


def last_ids(backup):
    with zipfile.ZipFile(backup) as archive:
        return json.loads(archive.read(MANIFEST))["last_ids"]


def backed_up(installation):
    installation.run("backup", "now.zip")
    return installation.folder / "now.zip"


def lost_rows(old, new):
    """Old rows that are gone, or differ in a column that they had."""
    lost = []
    for table, rows in old.items():
        kept = {json.dumps([row.get(name) for name in rows[0]]) for row in new[table]} if rows else set()
        lost += [(table, row) for row in rows if json.dumps(list(row.values())) not in kept]
    return lost


def assert_same_rows(backup, expected):
    found, wanted = tables_in(backup), tables_in(expected)
    assert [table for table in wanted if found[table] != wanted[table]] == []


def exported(installation):
    installation.run("export_catalogue", "export")
    tables = {}
    for path in (installation.folder / "export").glob("*.csv"):
        with path.open(encoding="utf-8-sig", newline="") as file:
            tables[path.stem] = list(csv.DictReader(file))
    return tables


@pytest.fixture(scope="module", params=VERSIONS, ids=lambda folder: folder.name)
def version(request):
    return request.param


@pytest.fixture(scope="module")
def contents(version):
    return json.loads((version / "contents.json").read_text("utf-8"))


@pytest.fixture(scope="module")
def upgraded(version, upgraded_installation):
    return upgraded_installation(version)


@pytest.fixture(scope="module")
def server(upgraded):
    upgraded.python(SET_PASSWORDS)
    with upgraded.serve() as running:
        yield running


def test_an_upgrade_keeps_every_cell_and_gives_no_id_out_again(version, upgraded):
    old, old_ids = tables_in(version / "backup.zip"), last_ids(version / "backup.zip")
    del old["catalogue_cataloguestate"]  # its revision moves when an upgrade adds tables
    assert lost_rows(old, tables_in(upgraded.as_upgraded)) == []
    new_ids = last_ids(upgraded.as_upgraded)
    assert [table for table, last in old_ids.items() if new_ids[table] < last] == []


def test_an_upgrade_gives_the_groups_the_rights_and_the_tables_of_a_new_installation(
    upgraded, new_installation
):
    def rights_and_columns(installation):
        with closing(sqlite3.connect(installation.sqlite_file)) as database:
            rights = (
                "SELECT g.name, p.codename FROM auth_group g, auth_permission p, auth_group_permissions gp"
            )
            columns = (
                "SELECT t.name, c.name, c.type, c.[notnull] FROM sqlite_master t, pragma_table_info(t.name) c"
            )
            return {
                *database.execute(f"{rights} WHERE gp.group_id = g.id AND gp.permission_id = p.id"),
                *database.execute(columns),
            }

    assert rights_and_columns(upgraded) == rights_and_columns(new_installation())


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_restored_backup_equals_the_upgraded_database(version, upgraded, new_installation, database):
    restored = new_installation(database)
    restored.run("restore", version / "backup.zip")
    backup = backed_up(restored)
    assert_same_rows(backup, upgraded.as_upgraded)
    restored_ids = last_ids(backup)
    assert [
        table for table, last in last_ids(upgraded.as_upgraded).items() if restored_ids[table] < last
    ] == []
    assert not [path for path in (restored.folder / "data").iterdir() if path.is_dir()], "no scratch is left"


def test_an_upgrade_on_postgresql_ends_like_one_on_sqlite(version, upgraded, new_installation):
    def schema(installation):
        with psycopg.connect(installation.settings["DATABASE_URL"]) as connection:
            return sorted(connection.execute(POSTGRESQL_SCHEMA))

    installation = new_installation("postgresql", empty=True)
    program = [sys.executable, "-c", UNPACK_AND_UPGRADE]  # the command would prepare today's tables first
    subprocess.run([*program, version / "backup.zip"], env=installation.environment, cwd=ROOT, check=True)
    assert_same_rows(backed_up(installation), upgraded.as_upgraded)
    assert schema(installation) == schema(new_installation("postgresql"))


def test_every_saved_selection_opens_prints_and_is_judged_as_it_was(version, contents, server):
    sales, judged_anew = signed_in(server, "sales"), set()
    for number, tag, coupling in contents["selections"]:
        page = sales.get(f"/selections/{number}/").text
        assert [text for text in (tag, coupling) if text not in page] == []
        assert squeezed(coupling) in pdf_text(sales.get(f"/selections/{number}/report.pdf").content)
        if "judges it the same" not in page:
            assert re.search("judges this differently|no longer passes", page), tag
            judged_anew.add(tag)
    assert judged_anew == JUDGED_ANEW.get(version.name, set())


def test_projects_offers_enquiries_motor_lists_history_and_branding_are_kept(contents, server):
    for name, pages in contents["pages"].items():
        user = signed_in(server, name)
        for path, texts in pages.items():
            answer = user.get(path)
            page = pdf_text(answer.content) if path.endswith(".pdf") else squeezed(answer.text)
            assert [text for text in texts if squeezed(text) not in page] == [], path


def test_the_exported_catalogue_gives_the_catalogue_that_it_came_from(version, upgraded, new_installation):
    fresh = new_installation()
    fresh.run("import_catalogue", version / "catalogue.xlsx", "--delete-missing")
    found, wanted = exported(fresh), exported(upgraded)
    with closing(openpyxl.load_workbook(version / "catalogue.xlsx", read_only=True)) as workbook:
        headings = {sheet.title: next(sheet.values) for sheet in workbook if sheet.title in wanted}
        exported_sources = {row[0] for row in workbook["sources"].values}
    assert "ratings" in headings

    # What the old format could not hold stays as shipped: new tables and columns, their sources and
    # splines, hubs without a plain bore, and limits of misalignment that hold at any speed.
    wanted["sources"] = [row for row in wanted["sources"] if row["key"] in exported_sources]
    assert wanted["sources"]
    if version.name == "version-1":
        found["hubs"] = [row for row in found["hubs"] if row["hub_type"] == "keyed"]
    for table, columns in headings.items():
        rows, old_rows = (
            {tuple(row[name] for name in columns) for row in each[table]} for each in (found, wanted)
        )
        assert rows >= old_rows if table in {"sources", "splines", "misalignment"} else rows == old_rows, (
            table
        )
