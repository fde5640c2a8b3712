"""What today's rules need to know of machines reaches the installations of earlier releases."""

import csv

import pytest

from tests.compatibility.versions import VERSIONS

LIFTING = {"hoist", "heavy-hoist", "winch", "goods-lift", "escalator"}


def machines(installation):
    installation.run("export_catalogue", "export")
    with (installation.folder / "export" / "machines.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["key"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize("version", VERSIONS, ids=lambda folder: folder.name)
def test_an_upgrade_fills_the_new_columns_and_an_older_export_leaves_them_so(version, upgraded_installation):
    installation = upgraded_installation(version)
    upgraded = machines(installation)
    assert {key for key, row in upgraded.items() if row["lifts_load"] == "yes"} == LIFTING
    assert "Stromaggregat" in upgraded["generator"]["described_as"]
    offered = installation.run("update_catalogue", "--dry-run", "--verbosity", "2").stdout
    assert "lifts_load" not in offered and "described_as" not in offered
    installation.run("import_catalogue", version / "catalogue.xlsx")
    assert machines(installation) == upgraded
