"""A program written against a released version's Python names keeps working."""

import inspect
import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from couplingsite.released.table import HOMES
from tests.compatibility.versions import VERSIONS

RELEASED = [json.loads((folder / "python-names.json").read_text()) for folder in VERSIONS]
ARGUMENTS = {
    "selection.engine.choose.select": "duty catalogue",
    "selection.engine.choose.verify": "duty choice catalogue",
    "selection.engine.choose.Selection": "recommended options assessor",
    "selection.engine.candidate.Candidate": "status checks loading assembly oscillator f_e_hz",
    "selection.engine.loading.Loading": "method periodic t_n s_t s_z s_b safety shocks checks",
    "selection.snapshot.current_snapshot": "",
    "catalogue.exchange.importer.import_files": "files deletion user previewed_at",
    "catalogue.exchange.importer.preview_files": "files deletion",
    "catalogue.exchange.exporter.export_workbook": "only",
    "catalogue.exchange.exporter.export_csv_files": "only",
    "catalogue.exchange.reader.files_at": "path",
    "catalogue.exchange.units.to_base": "figure quantity unit",
    "catalogue.exchange.units.from_base": "value quantity unit",
}


def test_every_released_module_still_has_its_functions_and_classes():
    lost = [
        f"{module}.{name}"
        for release in RELEASED
        for module, names in release.items()
        for name in ["__name__", *names.split()]
        if not hasattr(import_module(module), name)
    ]
    assert lost == []


@pytest.mark.parametrize("path", ARGUMENTS)
def test_an_entry_point_takes_its_released_arguments_and_needs_no_new_one(path):
    module, _, name = path.rpartition(".")
    parameters, released = inspect.signature(getattr(import_module(module), name)).parameters, ARGUMENTS[path]
    count = len(released.split())
    assert list(parameters)[:count] == released.split()
    assert all(each.default is not each.empty for each in list(parameters.values())[count:])


def test_the_table_holds_only_released_modules():
    assert HOMES.keys() <= set().union(*RELEASED)


def test_an_old_name_is_the_same_module_and_hides_no_misspelling():
    assert import_module("catalogue.exchange.numbers") is import_module("couplingsite.quantities.numbers")
    with pytest.raises(ImportError):
        from selection.engine.vibration import no_such_name  # noqa: F401


def test_the_engine_s_old_names_need_no_django():
    program = """
import sys
import selection.engine.keyway
from selection.engine.vibration import PeriodicTorque
from selection.engine.start_up_run import LoadCurve
print(selection.engine.keyway.keyway_pressure(1, 10, 2, 10, 1), "django" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["10.0", "False"]


def test_the_documented_program_runs(db, capsys):
    (program,) = re.findall(r"```python\n(.*?)```", Path("docs/api.md").read_text(), re.DOTALL)
    exec(program, {})
    assert capsys.readouterr().out.splitlines() == ["ROTEX 90 suitable", "unsuitable", "14.914"]
