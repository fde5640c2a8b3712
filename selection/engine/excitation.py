"""The inputs of the vibration calculation."""

from typing import Annotated

from pydantic import Field

from .chain import MAX_MASSES
from .side import Side
from .validation import Flag, Input, TorqueOrZero, between

MAX_ORDERS = 48


class Excitation(Input):
    side: Side
    order: Annotated[float, between(0.01, 1000)]
    amplitude_nm: TorqueOrZero
    mass: Annotated[int, between(1, MAX_MASSES)] | None = None
    """The mass of that side's chain that it acts on, counted from 1."""


class Study(Input):
    """Results of an outside torsional calculation, before factors."""

    t_w_nm: TorqueOrZero | None = None
    resonance_peak_nm: TorqueOrZero | None = None
    p_w_w: Annotated[float, between(0, 1e9)] | None = None
    frequency_hz: Annotated[float, between(0.001, 1e6)] | None = None


class Vibration(Input):
    excitations: Annotated[tuple[Excitation, ...], Field(max_length=MAX_ORDERS)] = ()
    minimum_load: Annotated[float, between(0, 1)] = 0
    stiffness_tolerance: Annotated[float, between(0, 0.99)] = 0
    estimated: Flag = False
    study: Study | None = None
