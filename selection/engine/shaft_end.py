"""The inputs that describe a machine's shaft end."""

from enum import StrEnum
from typing import Annotated

from .validation import Diameter, Flag, Input, between


class HubType(StrEnum):
    KEYED = "keyed"
    TAPER_BUSH = "taper-bush"
    CLAMPING = "clamping"


class ShaftEnd(Input):
    shaft_mm: Diameter | None = None
    inch_shaft: Flag = False
    keys: Annotated[int, between(1, 2)] = 1
