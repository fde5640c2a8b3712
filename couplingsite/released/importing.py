"""The import hook that serves old modules and names, and applies adapters as their subjects are loaded."""

import sys
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from couplingsite.released import table


@cache
def _old_modules() -> set[str]:
    return {*table.HOMES, *table.modules_with_single_names()}


@cache
def _old_packages() -> set[str]:
    return {module[:at] for module in _old_modules() for at, sign in enumerate(module) if sign == "."}


@cache
def _adapted_names() -> dict[str, list[tuple[str, tuple[str, str]]]]:
    """For each module, the names that need adapting if it holds them, with their released addresses."""
    found: dict[str, list[tuple[str, tuple[str, str]]]] = {}
    for address in table.ADAPTERS:
        for module, name in table.places(*address):
            found.setdefault(module, []).append((name, address))
    return found


_applied: set[tuple[str, str]] = set()


def _adapt(module: ModuleType) -> None:
    for name, address in _adapted_names().get(module.__name__, ()):
        if name in vars(module) and address not in _applied:
            _applied.add(address)
            for adapter in table.ADAPTERS[address]:
                adapter(module, name)


def _public_names(module: str, seen: set[str]) -> list[str]:
    """What ``from module import *`` gives: its own names, and those that have left it."""
    if module in seen:
        return []
    seen.add(module)
    single = [name for owner, name in (*table.RENAMED, *table.CONSTANTS) if owner == module]
    left = [name for home in table.HOMES.get(module, ()) for name in _public_names(home, seen)]
    return [name for name in (*vars(import_module(module)), *single, *left) if not name.startswith("_")]


def _forward_missing_names(module: ModuleType) -> None:
    own_lookup = vars(module).get("__getattr__")

    def old_name(name: str) -> Any:
        if name == "__all__":
            return _public_names(module.__name__, set())
        # Python asks a package for a submodule before it imports it.
        is_submodule = "__path__" in vars(module) and find_spec(f"{module.__name__}.{name}")
        if not name.startswith("__") and not is_submodule:
            for home, name_there in table.places(module.__name__, name):
                if (home, name_there) in table.CONSTANTS:
                    return table.CONSTANTS[home, name_there]
                if name_there in (contents := vars(import_module(home))):
                    return contents[name_there]
        if own_lookup:
            return own_lookup(name)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = old_name


class _Gone(Loader):
    """A module that only moved becomes its new self; any other becomes an empty one that forwards."""

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        homes = table.HOMES.get(name, [])
        if len(homes) == 1 and name not in table.modules_with_single_names() | _old_packages():
            sys.modules[name] = import_module(homes[0])
        else:
            _forward_missing_names(module)


class _StillThere(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _adapt(module)
        if module.__name__ in _old_modules():
            _forward_missing_names(module)


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        is_old = name in _old_modules() or name in _old_packages()
        if not is_old and name not in _adapted_names():
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:  # a folder that holds only old bytecode has no origin
            return ModuleSpec(name, _Gone(), is_package=name in _old_packages()) if is_old else None
        spec.loader = _StillThere(name, spec.origin)
        return spec


FINDER = _Finder()
