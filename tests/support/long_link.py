"""A link with as many masses and orders as the page takes."""

from selection.engine.duty import MAX_ORDERS
from selection.engine.duty.chain import MAX_MASSES

_EACH_SIDE = MAX_MASSES // 2


def _masses():
    for side in ("drive", "load"):
        for number in range(1, _EACH_SIDE + 1):
            row = f"{side}_mass_{number}"
            yield f"{row}_inertia_kgm2", f"{0.05 + 0.013 * (number % 7):.3f}"
            if number < _EACH_SIDE:
                yield f"{row}_stiffness_nm_per_rad", str(300_000 + 1100 * number)
                yield f"{row}_relative_damping", "0.02"
                if side == "drive":
                    yield f"{row}_speed_ratio", f"{1 + 0.037 * (_EACH_SIDE - number):.3f}"


def _orders():
    for number in range(1, MAX_ORDERS + 1):
        yield f"order_{number}", f"{number / 2:g}"
        yield f"order_{number}_amplitude_nm", str(3000 // (1 + number // 6))
        yield f"order_{number}_side", "drive"
        yield f"order_{number}_mass", str(number % _EACH_SIDE + 1)


LONGEST_TRAIN = {
    "power_kw": "130",
    "speed_rpm": "1500",
    "speed_min_rpm": "50",
    "drive_kind": "combustion-engine",
    "load_kind": "generator",
    "stiffness_tolerance_percent": "30",
    **dict(_masses()),
    **dict(_orders()),
}
