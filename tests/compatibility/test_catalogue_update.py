"""The first release's database meets the data that ships today."""

import csv
from pathlib import Path

import pytest

from catalogue.exchange.shipped import NEEDED_BY_EDITION

VERSION_1 = Path(__file__).with_name("version-1")
# A maintainer gave this a T_KW of 2200.5, deleted the frame 449TS, and withdrew POLY and ROTEX 14.
EDITED = ("rotex", "140", "92-sha-t-pur")


def tables(installation):
    installation.run("export_catalogue", "export")
    found = {}
    for path in (installation.folder / "export").iterdir():
        with path.open(encoding="utf-8", newline="") as file:
            found[path.stem] = list(csv.DictReader(file))
    return found


def lines(rows):
    return {tuple(row.values()) for row in rows}


@pytest.fixture(scope="module")
def states(new_installation, upgraded_installation):
    installation = upgraded_installation(VERSION_1)
    upgraded = tables(installation)
    report = installation.run("update_catalogue", "--verbosity", "2").stdout
    return upgraded, report, tables(installation), tables(new_installation())


def test_an_upgrade_brings_what_the_rules_need_and_no_range_or_correction(states):
    upgraded, _report, _updated, new = states
    assert (len(upgraded["ranges"]), len(upgraded["ratings"])) == (9, 291)
    assert {row["availability"] for row in upgraded["ratings"]} == {"standard"}
    assert upgraded["elements"][0]["min_c"] == "-50"
    for table in NEEDED_BY_EDITION[2]:
        assert (
            upgraded[table] == [row for row in new[table] if row.get("table", "general") == "general"] != []
        )


def test_the_update_gives_today_s_catalogue_with_the_maintainer_s_edit_and_deletion(states):
    _upgraded, report, updated, new = states
    differing = {table: rows for table in new if (rows := lines(new[table]) ^ lines(updated[table]))}
    assert {row[:3] for row in differing.pop("ratings")} == {EDITED}
    assert {row[0] for row in differing.pop("nema_frames")} == {"449TS"}
    assert {row[0] for row in differing.pop("ranges")} == {"poly"}
    assert {row[:2] for row in differing.pop("sizes")} == {("rotex", "14")}
    assert differing == {}
    assert "2200.5" in {row["t_kw_nm"] for row in updated["ratings"]}
    assert "rotex · 92-sha-t-pur: min_c -50 -> -40 [safety]" in report
    assert "Kept: ratings, rotex · 140 · 92-sha-t-pur: t_kw_nm 2200.5, shipped 2223" in report
