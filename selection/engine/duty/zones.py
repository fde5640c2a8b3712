"""The zones of explosive areas, and the equipment category that each needs."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

NEEDED_CATEGORY = {0: "1G", 1: "2G", 2: "3G", 20: "1D", 21: "2D", 22: "3D"}
"""G is for gas and D for dust. A lower number also serves where a higher one is needed."""


def _no_flag(value: object) -> object:
    """Python takes `false` for 0, which would turn "no zone" into the worst one."""
    return str(value) if isinstance(value, bool) else value


ExZone = Annotated[Literal[0, 1, 2, 20, 21, 22], BeforeValidator(_no_flag)]
