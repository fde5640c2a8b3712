"""Inertia, stiffness and stress from dimensions."""

import math

STEEL_SHEAR_MODULUS_MPA = 81_000


def polar_moment(outer_mm: float, inner_mm: float) -> float:
    """Of a ring's area, in mm⁴."""
    return math.pi * (outer_mm**4 - inner_mm**4) / 32


def cylinder_inertia(outer_mm: float, inner_mm: float, length_mm: float, density_kg_per_m3: float) -> float:
    """J in kg·m².

    >>> round(cylinder_inertia(400, 0, 100, 7850), 3)
    1.973
    """
    return polar_moment(outer_mm, inner_mm) * length_mm * density_kg_per_m3 * 1e-15


def shaft_stiffness(outer_mm: float, inner_mm: float, length_mm: float) -> float:
    """C = G I_p / l of a steel shaft, in Nm/rad.

    >>> round(shaft_stiffness(50, 0, 500))
    99402
    """
    return STEEL_SHEAR_MODULUS_MPA * polar_moment(outer_mm, inner_mm) / length_mm / 1000


def shaft_stress(torque_nm: float, shaft_mm: float) -> float:
    """τ = 16 T / (π d³) in a solid shaft, in N/mm².

    >>> round(shaft_stress(143, 48), 1)
    6.6
    """
    return 16_000 * torque_nm / (math.pi * shaft_mm**3)


def rim_speed(diameter_mm: float, speed_rpm: float) -> float:
    """In m/s.

    >>> round(rim_speed(200, 2985), 1)
    31.3
    """
    return math.pi * diameter_mm * speed_rpm / 60_000
