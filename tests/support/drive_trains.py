"""Random drive trains, and their response worked out the slow way: one full matrix a frequency."""

import math
from dataclasses import dataclass

import numpy as np

from selection.engine.duty import Duty
from selection.engine.vibration.oscillator import Oscillator


def oscillator(duty, stiffness, *, band=(1, 1), psi=0.8, own=(0, 0), by_frequency_factor=False):
    """A coupling for that duty; `band` is in multiples of `stiffness`."""
    softest, stiffest = band[0] * stiffness, band[1] * stiffness
    j_drive, j_load = duty.drive.inertia + own[0], duty.load.inertia + own[1]
    return Oscillator(
        j_drive,
        j_load,
        *own,
        stiffness,
        (softest, stiffest),
        softest,
        psi,
        math.tau / psi,
        by_frequency_factor,
    )


def between(rng, least, most):
    return float(np.exp(rng.uniform(math.log(least), math.log(most))))


def random_chain(rng, masses, *, at_coupling, gears, branches=False):
    """With `branches`, also dampers to ground and shafts before their gears."""
    damping = rng.choice([0, 0.02, 0.3])
    chain = [
        {
            "inertia_kgm2": between(rng, 0.02, 3),
            "stiffness_nm_per_rad": between(rng, 1e4, 2e6),
            "relative_damping": float(damping * rng.uniform(0, 2)),
            "speed_ratio": float(rng.choice([1, 1, 0.5, 2.5])) if gears else 1,
        }
        for _ in range(masses)
    ]
    chain[at_coupling]["speed_ratio"] = 1
    del chain[-1]["stiffness_nm_per_rad"]
    for index, mass in enumerate(chain if branches else ()):
        if index and rng.random() < 0.5:
            mass["joined_to"] = int(rng.integers(1, index + 1))
        if rng.random() < 0.25:
            mass["damping_to_ground_nms_per_rad"] = between(rng, 0.1, 1000)
        if gears and rng.random() < 0.3:
            mass["spring_speed_ratio"] = mass["speed_ratio"]
    return chain


def _with_phases(rng, rows):
    """On few orders, so that rows meet."""
    return [
        row
        | {"order": rows[index % 2]["order"], "with_speed_squared": bool(rng.random() < 0.2)}
        | ({"phase_deg": float(rng.uniform(-360, 360))} if rng.random() < 0.75 else {})
        for index, row in enumerate(rows)
    ]


def random_train(
    seed, *, most_masses=5, most_orders=6, gears=True, by_frequency_factor=False, branches=False
):
    """A duty with up to `most_masses` on each side, and a coupling for it. `branches` brings phases too."""
    rng = np.random.default_rng(seed)
    masses = {side: int(rng.integers(1, most_masses + 1)) for side in ("drive", "load")}
    fastest = between(rng, 600, 4000)
    drive = {"torque_nm": 1000, "speed_rpm": fastest}
    drive["speed_min_rpm"] = fastest * float(rng.choice([0, 0.3, 0.5, 0.95, 1]))
    drive["chain"] = random_chain(rng, masses["drive"], at_coupling=-1, gears=gears, branches=branches)
    load = {"chain": random_chain(rng, masses["load"], at_coupling=0, gears=gears, branches=branches)}
    rows = [
        {
            "side": str(side),
            "mass": int(rng.integers(1, masses[side] + 1)),
            "order": int(rng.integers(1, 25)) / 2,
            "amplitude_nm": between(rng, 20, 500),
        }
        for side in rng.choice(["drive", "load"], rng.integers(1, most_orders + 1))
    ]
    vibration = {"excitations": _with_phases(rng, rows) if branches else rows}
    duty = Duty.model_validate({"drive": drive, "load": load, "vibration": vibration})
    return duty, oscillator(
        duty,
        between(rng, 2e3, 5e5),
        band=[(1, 1), (0.9, 1.1), (0.3, 1.2)][rng.integers(3)],
        psi=float(rng.choice([0.01, 0.1, 0.4, 0.8, 1.2, 5])),
        own=(between(rng, 1e-3, 0.1), between(rng, 1e-3, 0.1)),
        by_frequency_factor=by_frequency_factor,
    )


@dataclass
class FullTrain:
    """All masses at once, each angle at its own shaft's speed: nothing is referred or reduced."""

    duty: Duty
    coupling: Oscillator

    def __post_init__(self):
        drive, load = self.duty.drive.chain, self.duty.load.chain
        self.masses, self.joint = [*drive, *load], len(drive) - 1
        self.inertias = np.array([mass.inertia_kgm2 for mass in self.masses])
        self.inertias[self.joint : self.joint + 2] += self.coupling.own_j_drive, self.coupling.own_j_load
        self.dampers = np.array([mass.damping_to_ground_nms_per_rad for mass in self.masses])
        self.starts = [
            (mass.joined_to - 1 + first) if mass.joined_to else first + index - 1
            for first, chain in ((0, drive), (len(drive), load))
            for index, mass in enumerate(chain)
        ][1:]
        # A spring's twist, at its own speed, is its row of this times the angles.
        self.twists = np.zeros((len(self.starts), len(self.masses)))
        for index, start in enumerate(self.starts):
            own = self.masses[index].spring_speed_ratio if index != self.joint else 1
            ratio = own or self.masses[index + 1].speed_ratio
            for node, sign in ((start, 1), (index + 1, -1)):
                self.twists[index, node] = sign * ratio / self.masses[node].speed_ratio
        self.groups = {}
        for number, row in enumerate(self.duty.vibration.excitations):
            node = row.mass - 1 + (len(drive) if row.side == "load" else 0)
            key = row.order * self.masses[node].speed_ratio, number if row.phase_deg is None else row.side
            self.groups.setdefault(key, []).append((node, row))
        self.orders = sorted({order for order, _ in self.groups})

    def loads(self, speeds_rpm):
        """For each group of rows that add with their phases: its order, and its torques by speed and mass."""
        for (order, _), rows in self.groups.items():
            torques = np.zeros((len(speeds_rpm), len(self.masses)), dtype=complex)
            for node, row in rows:
                growth = (speeds_rpm / self.duty.drive.speed_rpm) ** (2 * row.with_speed_squared)
                torques[:, node] += row.amplitude_nm * growth * np.exp(1j * math.radians(row.phase_deg or 0))
            yield order, torques

    def springs(self, stiffness):
        springs = [
            (mass.stiffness_nm_per_rad or 0) * (1 + 1j * max(mass.relative_damping / math.tau, 1e-9))
            for mass in self.masses[:-1]
        ]
        springs[self.joint] = stiffness * (1 + 1j * self.coupling.psi / math.tau)
        return np.array(springs)

    def matrix(self, stiffness):
        return self.twists.T * self.springs(stiffness) @ self.twists

    def roots(self, stiffness):
        """ω² of each damped mode."""
        count, per_inertia = len(self.masses), self.matrix(stiffness) / self.inertias[:, None]
        if not self.dampers.any():
            return np.sort(np.linalg.eigvals(per_inertia))[1:]
        motion = np.block(
            [
                [np.zeros((count, count)), np.eye(count)],
                [-per_inertia, -np.diag(self.dampers / self.inertias)],
            ]
        )
        rates = np.linalg.eigvals(motion)
        return -(rates[rates.imag > 1e-3] ** 2)

    def spring_torques(self, stiffness, speeds_rpm):
        """By spring, order and speed."""
        matrix, speeds = self.matrix(stiffness), np.asarray(speeds_rpm, dtype=float)
        torques = np.zeros((len(self.starts), len(self.orders), len(speeds)))
        for order, loads in self.loads(speeds):
            omega = (math.tau * order * speeds / 60)[:, None, None]
            dynamic = matrix + 1j * omega * np.diag(self.dampers) - omega**2 * np.diag(self.inertias)
            angles = np.linalg.solve(dynamic, loads[:, :, None])[:, :, 0]
            torques[:, self.orders.index(order)] += np.abs(
                self.springs(stiffness) * (angles @ self.twists.T)
            ).T
        return torques

    def order_torques(self, stiffness, speeds_rpm):
        return self.spring_torques(stiffness, speeds_rpm)[self.joint]

    def dense_speeds(self, stiffness, slowest, fastest):
        """An even sweep, and a fine one across every resonance however narrow."""
        roots = self.roots(stiffness)[:, None]
        omega2 = (roots.real + roots.imag * np.tan(np.linspace(-1.5, 1.5, 61))).clip(0)
        across = np.outer(1 / np.array(self.orders), np.sqrt(omega2) * 60 / math.tau).ravel()
        even = np.geomspace(max(slowest, fastest / 500), fastest, 400)
        return np.unique(np.append(even, across).clip(even[0], fastest))


def brute_force(duty, coupling, order_torques, stiffnesses=41):
    """The largest Σ T_W,i and P_W of a dense sweep over speed and stiffness."""
    train, torque, heat = FullTrain(duty, coupling), 0, 0
    for stiffness in np.unique(np.geomspace(*coupling.band, stiffnesses)):
        speeds = train.dense_speeds(stiffness, duty.drive.lowest_speed, duty.drive.highest_speed)
        torques = order_torques(stiffness, speeds)
        heats = coupling.psi * torques**2 * np.outer(train.orders, speeds / 60) / (2 * stiffness)
        torque, heat = max(torque, torques.sum(axis=0).max()), max(heat, heats.sum(axis=0).max())
    return torque, heat


def _chain(damping, *masses):
    rows = [{"name": name, "inertia_kgm2": inertia} for name, inertia, _ in masses]
    for row, (_, _, stiffness) in zip(rows[:-1], masses, strict=False):
        row |= {"stiffness_nm_per_rad": stiffness, "relative_damping": damping}
    return rows


# Twelve masses and six orders. The figures are made up, in the proportions of a six-cylinder diesel.
ENGINE_AND_GENERATOR = {
    "drive": {
        "kind": "combustion-engine",
        "power_kw": 130,
        "speed_rpm": 1500,
        "speed_min_rpm": 700,
        "chain": _chain(
            0.2,
            ("Pulley", 0.08, 9e5),
            ("Gear train", 0.03, 1.6e6),
            *[(f"Cylinder {number}", 0.05, 1.3e6) for number in range(1, 7)],
            ("Flywheel", 1.9, None),
        ),
    },
    "load": {
        "kind": "generator",
        "chain": _chain(0.05, ("Fan", 0.15, 6e5), ("Rotor", 2.2, 4e5), ("Exciter", 0.1, None)),
    },
    "vibration": {
        "stiffness_tolerance": 0.1,
        "excitations": [
            {"side": "drive", "mass": 5, "order": order, "amplitude_nm": amplitude}
            for order, amplitude in ((1.5, 40), (3, 600), (4.5, 30), (6, 150), (7.5, 15), (9, 40))
        ],
    },
}

# A six-cylinder diesel, from its pulley to its flywheel.
CRANKSHAFT = [
    {"inertia_kgm2": inertia}
    | ({"stiffness_nm_per_rad": stiffness} if stiffness else {})
    | ({"cylinder": number - 2} if 3 <= number <= 8 else {})
    for number, inertia, stiffness in zip(
        range(1, 10),
        (0.017, 0.009, 0.0467, 0.0327, 0.0467, 0.0467, 0.0327, 0.0487, 2.075),
        (1_106_000, 1_631_000, 1_253_000, 1_253_000, 1_678_000, 1_253_000, 1_253_000, 1_976_000, None),
        strict=True,
    )
]
SIX_CYLINDER_SET = {
    "drive_kind": "combustion-engine",
    "connection": "flywheel",
    "flywheel": "14",
    "power_kw": "165",
    "speed_rpm": "1500",
    "cylinders": "6",
    "firing_order": "1-5-3-6-2-4",
    "load_kind": "generator",
    "load_inertia_kgm2": "2",
    "temperature_c": "60",
} | {
    f"drive_mass_{n}_{name}": str(value)
    for n, mass in enumerate(CRANKSHAFT, 1)
    for name, value in mass.items()
}


def largest_train(amplitude_nm=3000):
    """Fifty geared, hardly damped masses and 48 orders from 50 rpm, under the page's names."""
    inputs = {"power_kw": 130, "speed_rpm": 1500, "speed_min_rpm": 50, "stiffness_tolerance_percent": 30}
    inputs |= {"drive_kind": "combustion-engine", "load_kind": "generator"}
    for side in ("drive", "load"):
        for number in range(1, 26):
            name = f"{side}_mass_{number}"
            inputs[f"{name}_inertia_kgm2"] = round(0.05 + 0.013 * (number % 7), 3)
            if number < 25:
                inputs |= {
                    f"{name}_stiffness_nm_per_rad": 300_000 + 1100 * number,
                    f"{name}_relative_damping": 0.02,
                }
            if side == "drive":
                inputs[f"{name}_speed_ratio"] = round(1 + 0.037 * (25 - number), 3)
    for number in range(1, 49):
        name = f"order_{number}"
        inputs |= {name: number / 2, f"{name}_amplitude_nm": amplitude_nm // (1 + number // 6)}
        inputs |= {f"{name}_side": "drive", f"{name}_mass": 1 + number % 25}
    return {name: str(value) for name, value in inputs.items()}


# The reference motor of 160 kW, on the screw compressor.
CIRCUIT = {"rs_ohm": 0.01379, "rr_ohm": 0.007728, "ls_h": 0.007842, "lr_h": 0.007842, "lm_h": 0.00769}
NAMEPLATE = {"starting_torque_ratio": 2.2, "breakdown_torque_ratio": 2.8, "starting_current_ratio": 7}
START_UP = {
    "drive": {"power_kw": 160, "speed_rpm": 1485, "inertia_kgm2": 2.9, "peak_torque_ratio": 2},
    "load": {"torque_nm": 930, "inertia_kgm2": 6.8},
    "coupling": {"range": "rotex", "size": "90", "element": "92-sha-pur"},
    "motor": {"voltage_v": 400, "frequency_hz": 50, "poles": 4, "circuit": CIRCUIT},
}


def as_page_inputs(body):
    """A body with chains, under the sizing page's flat names."""
    drive, vibration = body["drive"], body["vibration"]
    inputs = {name: drive[name] for name in ("power_kw", "speed_rpm", "speed_min_rpm")}
    inputs |= {"drive_kind": drive["kind"], "load_kind": body["load"]["kind"]}
    inputs["connection"] = drive.get("connection", "shafts")
    inputs["stiffness_tolerance_percent"] = 100 * vibration["stiffness_tolerance"]
    for side in ("drive", "load"):
        for number, mass in enumerate(body[side]["chain"], 1):
            inputs |= {f"{side}_mass_{number}_{name}": value for name, value in mass.items()}
    for number, row in enumerate(vibration["excitations"], 1):
        inputs[f"order_{number}"] = row["order"]
        inputs |= {f"order_{number}_{name}": row[name] for name in ("amplitude_nm", "side", "mass")}
    return {name: str(value) for name, value in inputs.items()}
