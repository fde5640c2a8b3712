"""Each kind of row in ``couplingsite.released``, on a small package that has been rearranged."""

import inspect
import sys
from importlib import import_module

import pytest

from couplingsite import released
from couplingsite.released import importing, table

FILES = {
    "shop/__init__.py": "",
    "shop/keys.py": "WIDTH = 8",
    "shop/parts/__init__.py": "",
    "shop/parts/hubs.py": """
from dataclasses import dataclass

@dataclass(frozen=True, slots=True)
class Hub:
    bore_mm: float
    material: str

def area(*, sides):
    return sides[0] * sides[1]
""",
}


def forget():
    for cached in (importing._old_modules, importing._old_packages, importing._adapted_names):
        cached.cache_clear()
    for name in [name for name in sys.modules if name.partition(".")[0] == "shop"]:
        del sys.modules[name]


@pytest.fixture(autouse=True)
def shop(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(importing, "_applied", set(importing._applied))
    tables = [(each, each.copy()) for each in (table.HOMES, table.RENAMED, table.CONSTANTS, table.ADAPTERS)]
    yield
    for changed, before in tables:
        changed.clear()
        changed.update(before)
    forget()


def old(module):
    forget()
    return import_module(module)


def test_a_module_is_split_and_one_of_its_homes_moves_again():
    released.moved("shop.all", "shop.keys", "shop.hubs")
    released.moved("shop.hubs", "shop.parts.hubs")
    everything = old("shop.all")
    assert (everything.WIDTH, everything.Hub) == (8, import_module("shop.parts.hubs").Hub)
    assert not hasattr(import_module("shop.keys"), "Hub")


def test_a_module_becomes_a_package():
    released.moved("shop.parts", "shop.parts.hubs")
    assert old("shop.parts").area(sides=(2, 3)) == 6


def test_a_package_moves_and_no_module_is_loaded_twice():
    released.moved("shop.pieces", "shop.parts")
    released.moved("shop.pieces.hubs", "shop.parts.hubs")
    assert old("shop.pieces.hubs") is import_module("shop.parts.hubs")


def test_a_star_import_finds_the_names_of_every_home():
    released.moved("shop.all", "shop.keys", "shop.parts.hubs")
    released.constant("shop.all.DEPTH", 4)
    released.moved("shop.parts", "shop.parts.hubs")
    forget()
    for module, names in (("all", {"WIDTH", "Hub", "DEPTH"}), ("parts", {"Hub"})):
        exec(f"from shop.{module} import *", found := {})
        assert names <= found.keys()


def test_single_names_and_homes_that_name_each_other():
    released.moved("shop.keys", "shop.parts.hubs")
    released.moved("shop.parts.hubs", "shop.keys")
    released.renamed("shop.keys.B", "shop.keys.WIDTH")
    released.constant("shop.keys.DEPTH", 4)
    keys = old("shop.keys")
    assert (keys.B, keys.DEPTH, hasattr(keys, "LENGTH")) == (8, 4, False)


def test_a_class_keeps_its_members_and_arguments_wherever_it_has_gone():
    released.renamed("shop.hubs.Boss", "shop.parts.hubs.Hub")
    released.renamed_members("shop.hubs.Boss", bore="bore_mm")
    released.member("shop.hubs.Boss.radius")(property(lambda self: self.bore_mm / 2))
    released.renamed_arguments("shop.hubs.Boss.__init__", bore="bore_mm")
    released.new_arguments("shop.hubs.Boss.__init__", material="steel")
    hub = old("shop.parts.hubs").Hub
    assert hub(bore=40) == hub(40) == hub(40, "steel") != hub(40, material="iron")
    assert (hub(40).bore, hub(40).radius) == (40, 20)


def test_a_function_takes_old_calls_and_today_s():
    @released.old_signature("shop.parts.hubs.area")
    def _area(living, width, height=1):
        return living(sides=(width, height))

    area = old("shop.parts.hubs").area
    assert (area(2, 3), area(width=2), area(sides=(2, 4))) == (6, 2, 8)
    assert list(inspect.signature(area).parameters) == ["sides"]
    with pytest.raises(TypeError, match="depth"):
        area(depth=1)
