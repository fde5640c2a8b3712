"""The names that Python programs are offered."""

import doctest
import inspect
import sys
import warnings

import pytest

import catalogue as catalogue_package
import selection
from selection import CouplingChoice, Duty, select, verify
from tests.compatibility.versions import VERSIONS

PUBLIC = [(package, name) for package in (selection, catalogue_package) for name in package.__all__]
ROTEX_38 = CouplingChoice(range="rotex", size="38", element="92-sha-t-pur")


@pytest.mark.parametrize(("package", "name"), PUBLIC, ids=[name for _, name in PUBLIC])
def test_each_public_name_has_an_example_that_runs(db, monkeypatch, tmp_path, package, name):
    monkeypatch.chdir(tmp_path)
    public = getattr(package, name)
    names = dict(vars(sys.modules[public.__module__]))
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(public), names, name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_version_counts_the_releases():
    """It is that of the last release's fixtures, or the next."""
    assert int(selection.__version__.partition(".")[0]) - len(VERSIONS) in (0, 1)


@pytest.mark.parametrize("way", ["model_copy", "copy"])
def test_a_copy_with_more_power_has_more_torque(db, way):
    duty = Duty(drive={"power_kw": 22, "speed_rpm": 1470})
    assert verify(duty, ROTEX_38).status == "suitable"
    with warnings.catch_warnings(action="ignore"):  # pydantic has deprecated `copy`
        drive = getattr(duty.drive, way)(update={"power_kw": 220})
        stronger = getattr(duty, way)(update={"drive": drive})
    assert verify(stronger, ROTEX_38).status == "unsuitable"


@pytest.mark.parametrize(
    ("part", "change"),
    [("drive", {"speed_rpm": 60}), ("drive", {"inverter": True}), ("load", {"kind": "crusher"})],
)
def test_a_copy_of_a_result_s_duty_keeps_no_typical_value(db, part, change):
    body = {"drive": {"power_kw": 22, "speed_rpm": 1470}, "load": {"kind": "fan", "power_kw": 18}}
    completed = select(Duty(**body, assume="typical")).recommended.duty
    copy = completed.model_copy(update={part: getattr(completed, part).model_copy(update=change)})
    fresh = Duty(**body | {part: body[part] | change}, assume="typical")
    assert select(copy).recommended.checks == select(fresh).recommended.checks
