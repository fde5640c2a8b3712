"""A program written against a released version's Python names keeps working.

What fails here gets a row in ``couplingsite/released/areas/``.
"""

import enum
import inspect
import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from couplingsite.released import table
from couplingsite.released.adapters import signatures
from tests.compatibility.python_names import SOME_DEFAULT, default_text, members, parameters
from tests.compatibility.versions import VERSIONS

RELEASED = {folder.name: json.loads((folder / "python-names.json").read_text()) for folder in VERSIONS}
# Version 2 released another default, and only one of the two can hold: none given now means the maker's.
OVERRULED = {"selection.engine.duty:Vibration stiffness_tolerance defaults to None, not 0"}


def parse(texts):
    """The positional names, every name's default (None if it is required), and the stars."""
    positional, defaults, stars = [], {}, set()
    for text in texts:
        name, _, default = text.partition("=")
        if name.startswith("*"):
            stars.add(name if name == "*" else "**kwargs" if name.startswith("**") else "*args")
        else:
            defaults[name] = default or None
            positional += [] if stars else [name]
    return positional, defaults, stars - {"*"}


def refusal(released, today):
    """Why a call that fitted the released parameters may not fit today's, or None."""
    (old_order, old, old_stars), (order, new, stars) = parse(released), parse(today)
    if not new and len(stars) == 2:
        return None  # it hands everything on
    if lost := [*(name for name in old if name not in new), *sorted(old_stars - stars)]:
        return f"no longer takes {', '.join(lost)}"
    if order[: len(old_order)] != old_order:
        return f"takes ({', '.join(order)}) in place of ({', '.join(old_order)})"
    if needed := [name for name in new if new[name] is None and old.get(name, "is new") is not None]:
        return f"now requires {', '.join(needed)}"
    changed = [name for name in old if old[name] not in (None, SOME_DEFAULT, new[name])]
    return ", ".join(f"{name} defaults to {new[name]}, not {old[name]}" for name in changed) or None


def ways_to_call(found):
    if not isinstance(found, type):
        return [parameters(each) for each in signatures(getattr(found, "__func__", found))]
    builders = [getattr(each, "released_signatures", ()) for each in (found.__init__, found.__new__)]
    adapted = [parameters(signature)[1:] for builder in builders for signature in builder]
    return adapted or [parameters(inspect.signature(found))]


def fault_of(address, promise):
    module_name, _, path = address.partition(":")
    name, _, member = path.partition(".")
    try:
        found = import_module(module_name)
        found = getattr(found, name) if name else found
    except (ImportError, AttributeError) as error:
        is_said_of_its_owner = member or (name and module_name not in sys.modules)
        return None if is_said_of_its_owner else f"is gone ({error})"
    if member:
        if not hasattr(found, member) and not (isinstance(found, type) and member in members(found)):
            return "is gone"
        found = getattr(found, member, None)
    if isinstance(promise, str):
        is_kept = isinstance(found, enum.Enum) and default_text(found) == promise
        return None if is_kept else f"is {found!r}, not {promise}"
    if promise is None:
        return None
    if not callable(found):
        return "can no longer be called"
    refusals = [refusal(promise, today) for today in ways_to_call(found)]
    return refusals[-1] if all(refusals) else None


@pytest.mark.parametrize("version", RELEASED)
def test_every_released_name_is_there_and_takes_its_released_arguments(version):
    promises = RELEASED[version].items()
    broken = [f"{address} {fault}" for address, promise in promises if (fault := fault_of(address, promise))]
    if broken := [line for line in broken if line not in OVERRULED]:
        pytest.fail("\n".join([f"{len(broken)} names of {version} are broken:", *broken]), pytrace=False)


@pytest.mark.parametrize(
    ("released", "today", "reason"),
    [
        ("a b=1", "a b=1 c=2 * d=3", None),
        ("a b", "a b=1", None),
        ("a b", "a", "no longer takes b"),
        ("a **more", "a", "no longer takes **kwargs"),
        ("a b", "b a", "takes (b, a) in place of (a, b)"),
        ("a b", "a * b", "takes (a) in place of (a, b)"),
        ("* a", "* a b", "now requires b"),
        ("a=...", "a", "now requires a"),
        ("a=1", "a=2", "a defaults to 2, not 1"),
    ],
)
def test_a_changed_signature_is_told_from_an_extended_one(released, today, reason):
    assert refusal(released.split(), today.split()) == reason


def test_the_table_holds_only_released_modules():
    assert table.HOMES.keys() - set().union(*RELEASED.values()) == set()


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
    assert capsys.readouterr().out.splitlines() == ["ROTEX 90 suitable", "unsuitable"]


def test_the_program_that_the_releases_documented_still_runs(db):
    from catalogue.exchange.numbers import parse_number
    from catalogue.exchange.units import Quantity
    from selection.engine.choose import select, verify
    from selection.snapshot import current_snapshot

    from selection.engine.duty import CouplingChoice, Duty

    catalogue = current_snapshot().catalogue
    duty = Duty.model_validate({"drive": {"power_kw": 160, "speed_rpm": 1485, "peak_torque_ratio": 2.5}})
    choice = CouplingChoice(range="rotex", size="75", element="92-sha-t-pur")
    assert select(duty, catalogue).recommended.coupling.size == "90"
    assert verify(duty, choice, catalogue).status == "unsuitable"
    assert round(parse_number("20 hp", Quantity.POWER).value, 3) == 14.914
