"""Released names of modules and of their contents stay importable after a move, through one table."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# A released module -> where its contents are now, separated by spaces. "old=module.new" follows a
# name that changed. A module that is gone becomes its first home; one that is still there keeps its own.
MOVED = {
    "catalogue.exchange.archives": "couplingsite.spreadsheets.archives",
    "catalogue.exchange.csv_reader": "couplingsite.spreadsheets.csv_reader",
    "catalogue.exchange.downloads": "couplingsite.spreadsheets.downloads",
    "catalogue.exchange.numbers": "couplingsite.quantities.numbers",
    "catalogue.exchange.reader": "couplingsite.spreadsheets.reader",
    "catalogue.exchange.sheets": "couplingsite.spreadsheets.sheets",
    "catalogue.exchange.units": "couplingsite.quantities.units",
    "catalogue.exchange.writer": "couplingsite.spreadsheets.writer",
    "catalogue.exchange.xlsx_reader": "couplingsite.spreadsheets.xlsx_reader",
    "selection.api.trains": "selection.api.start_up",
    "selection.engine.assembly": "selection.engine.fit.assembly",
    "selection.engine.coupling": (
        "selection.engine.factor_steps selection.engine.machines selection.engine.kinds"
    ),
    "selection.engine.drive_train": "selection.engine.vibration.train",
    "selection.engine.drive_train_modes": "selection.engine.vibration.train_modes",
    "selection.engine.drive_train_response": "selection.engine.vibration.train_response",
    "selection.engine.drive_train_search": "selection.engine.vibration.train_search",
    "selection.engine.duty": "selection.engine.kinds selection.engine.wishes",
    "selection.engine.estimates": "selection.engine.vibration.estimates",
    "selection.engine.fit": "selection.engine.fit.checks",
    "selection.engine.keyway": "selection.engine.fit.keyway",
    "selection.engine.loading": "selection.engine.methods selection.engine.methods.service_factor",
    "selection.engine.motor": "selection.engine.start_up.motor",
    "selection.engine.motor_estimate": "selection.engine.start_up.motor_estimate",
    "selection.engine.oscillator": "selection.engine.vibration.oscillator",
    "selection.engine.quantities": "selection.engine.validation",
    "selection.engine.shapes": "selection.engine.geometry",
    "selection.engine.start_up": "selection.engine.start_up.study",
    "selection.engine.start_up_run": "selection.engine.start_up.simulation",
    "selection.engine.two_masses": "selection.engine.vibration.two_masses",
    "selection.engine.vibration": "selection.engine.vibration.checks",
    "selection.explanation.basis": "selection.explanation.torques_and_factors",
    "selection.explanation.resonance": "selection.explanation.vibration.resonance",
    "selection.explanation.shape": "selection.explanation.contents",
    "selection.explanation.subject": (
        "selection.explanation.explained_coupling "
        "Subject=selection.explanation.explained_coupling.ExplainedCoupling"
    ),
    "selection.explanation.vibration": "selection.explanation.vibration.section",
    "selection.explanation.vibration_equations": "selection.explanation.vibration.equations",
    "selection.explanation.words": "selection.explanation.check_wording",
    "selection.explanation.working": "selection.explanation.equation_parts",
    "selection.figures": "couplingsite.quantities.figures",
    "selection.forms.installation": "selection.forms.shafts",
    "selection.forms.presets": "selection.engine.typical",
    "selection.sales.basis": "selection.sales.frozen_result",
    "selection.trains": "selection.explanation.start_up",
    "selection.trains.chain_charts": "selection.charts.train",
    "selection.trains.chain_section": "selection.explanation.vibration.train",
    "selection.trains.motor_form": "selection.forms.start_up",
    "selection.trains.offer": "selection.explanation.start_up.offer",
    "selection.trains.start_up_charts": "selection.charts.start_up",
    "selection.trains.start_up_words": "selection.explanation.start_up.section",
    "selection.trains.views": "selection.views.start_up",
}


def _forward_missing_names(module: ModuleType, homes: list[str]) -> None:
    renamed = dict(home.split("=") for home in homes if "=" in home)

    def moved_name(name: str) -> Any:
        if name in renamed:
            home, _, new_name = renamed[name].rpartition(".")
            return getattr(import_module(home), new_name)
        # Python asks a package for a submodule before it imports it.
        is_package = "__path__" in vars(module)
        if not name.startswith("__") and not (is_package and find_spec(f"{module.__name__}.{name}")):
            for home in homes:
                if "=" not in home and name in (contents := vars(import_module(home))):
                    return contents[name]
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = moved_name


class _Alias(Loader):
    def exec_module(self, module: ModuleType) -> None:
        homes = MOVED[module.__name__].split()
        sys.modules[module.__name__] = new = import_module(homes[0])
        if homes[1:]:
            _forward_missing_names(new, homes[1:])


class _StillThere(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward_missing_names(module, MOVED[self.name].split())


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:  # a folder that holds only old bytecode has no origin
            return ModuleSpec(name, _Alias())
        spec.loader = _StillThere(name, spec.origin)
        return spec


_FINDER = _Finder()


def keep_old_names() -> None:
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)
