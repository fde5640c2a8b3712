"""How closely a typed name matched a machine's, when names were ranked by that."""

from enum import IntEnum


class Likeness(IntEnum):
    SAME = 0
    BEGINS = 1
    SLIP = 2
    WITHIN = 3
    AROUND = 4
