"""The tests take the configuration from the manual, so that what it shows is what works."""

import re

from tests.support.server import ROOT


def documented(language):
    """The first code block in that language."""
    page = (ROOT / "docs" / "operations.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1]


def documented_settings():
    settings = dict(line.split("=", 1) for line in documented("ini").splitlines())
    del settings["COUPLINGSITE_DATA"]
    return settings
