"""The most that a visitor without an account can ask for."""

from urllib.parse import urlencode

from tests.support.drive_trains import NAMEPLATE, START_UP, largest_train
from tests.support.duties import changed

# A light rotor on a heavy load: it swings for seconds, and so do all the other couplings that are tried.
HARD_START = "/start-up/?power_kw=2.2&speed_rpm=2850&drive_inertia_kgm2=0.004&load_inertia_kgm2=0.4"


def undamped_train(amplitude_nm=1, **drive):
    """Fifty masses, 16 cylinders and 48 orders, so weak that no size is ruled out early."""

    def chain(cylinders):
        masses = [{"inertia_kgm2": round(0.05 + 0.013 * (number % 7), 3)} for number in range(25)]
        for number, mass in enumerate(masses[:-1]):
            mass |= {"stiffness_nm_per_rad": 300_000 + 1100 * number, "relative_damping": 0}
            mass |= {"cylinder": number + 1} if number < cylinders else {}
        return masses

    engine = {"kind": "combustion-engine", "power_kw": 130, "speed_rpm": 1500, "speed_min_rpm": 1}
    rows = [{"side": "drive", "order": number / 2, "amplitude_nm": amplitude_nm} for number in range(1, 49)]
    return {
        "assume": "typical",
        "drive": engine | {"firing_order": list(range(1, 17)), "chain": chain(16)} | drive,
        "load": {"kind": "generator", "chain": chain(0)},
        "vibration": {"stiffness_tolerance": 0.3, "excitations": rows},
    }


def hard_start_of_a_train():
    """The hard start's inertias, spread over fifty masses with 48 weak orders."""
    inputs = {"power_kw": "2.2", "speed_rpm": "2850", "speed_min_rpm": "50"}
    for name, text in largest_train().items():
        if name.endswith("_inertia_kgm2"):
            inputs[name] = "0.00016" if name.startswith("drive") else "0.016"
        elif name.startswith(("drive_mass", "load_mass", "order")) and not name.endswith("speed_ratio"):
            inputs[name] = "0.01" if name.endswith("_amplitude_nm") else text
    return f"/start-up/?{urlencode(inputs)}"


def costly_requests():
    """Each with its path and its body."""
    train = urlencode(largest_train(amplitude_nm=60) | {"all": "1"})
    by_nameplate = changed(START_UP, motor={"circuit": None, "nameplate": NAMEPLATE})
    return {
        "Start-up of a light rotor on a heavy load": (HARD_START, None),
        "The same on the largest train": (hard_start_of_a_train(), None),
        "API start-up from the nameplate": ("/api/v1/start-up", by_nameplate),
        "API selection, 50 undamped masses": ("/api/v1/select", undamped_train()),
        "The whole page of the largest train": (f"/?{train}", None),
        "Its PDF report": (f"/report.pdf?{train}", None),
        "Its enquiry form": (f"/enquiry/?{train}", None),
        "Its equivalents": (f"/replace/?coupling=rotex/90/92-sha-t-pur&{train}", None),
        "A DXF drawing": ("/coupling.dxf?power_kw=22&speed_rpm=1470", None),
        "The table of motors": ("/motors/?shock=1", None),
        "The largest range's page": ("/catalogue/ranges/rotex/", None),
        "The API's schema": ("/api/v1/openapi.json", None),
    }
