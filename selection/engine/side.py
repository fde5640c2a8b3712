"""The two sides of a coupling."""

from enum import StrEnum


class Side(StrEnum):
    DRIVE = "drive"
    LOAD = "load"
