"""Put the templates, the static files and the compiled translations into the wheel's package."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class SiteFilesHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # the checkout's own files serve
            return
        runpy.run_path(str(Path(self.root, "couplingsite", "translations.py")))["compile_translations"]()
        build_data["force_include"] |= {name: f"couplingsite/{name}" for name in ("templates", "static")}
