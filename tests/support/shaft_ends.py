"""Small duties that isolate one joint of hub and shaft."""

import csv

from catalogue.exchange.shipped import SHIPPED_FOLDER
from tests.support.duties import verify

SIDES = ("drive", "load")
ROTEX_42 = ("rotex", "42", "92-sha-t-pur")


def shipped(table, folder="shaft-ends"):
    with (SHIPPED_FOLDER / folder / f"{table}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def body(torque_nm=1.0, speed_rpm=1000, drive=None, load=None, **objects):
    """With no shock, so that the torque is the largest that a joint sees."""
    return {
        "drive": {"torque_nm": torque_nm, "speed_rpm": speed_rpm, **(drive or {})},
        "load": load or {},
        **objects,
    }


def first_element(catalogue, range_, size):
    return next(
        element
        for (key, element), series in catalogue.series.items()
        if key == range_ and any(each.size == size for each in series.couplings)
    )


def judged(catalogue, range_, size, element=None, **parts):
    return verify(catalogue, body(**parts), range_, size, element or first_element(catalogue, range_, size))
