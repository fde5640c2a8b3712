"""The inputs that describe a machine's shaft end."""

from typing import Annotated

from .validation import Diameter, Flag, Input, between


class ShaftEnd(Input):
    shaft_mm: Diameter | None = None
    inch_shaft: Flag = False
    keys: Annotated[int, between(1, 2)] = 1
