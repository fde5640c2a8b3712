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


def random_chain(rng, masses, *, at_coupling, gears):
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
    return chain


def random_train(seed, *, most_masses=5, most_orders=6, gears=True, by_frequency_factor=False):
    """A duty with up to `most_masses` on each side, and a coupling for it."""
    rng = np.random.default_rng(seed)
    masses = {side: int(rng.integers(1, most_masses + 1)) for side in ("drive", "load")}
    fastest = between(rng, 600, 4000)
    duty = Duty.model_validate(
        {
            "drive": {
                "torque_nm": 1000,
                "speed_rpm": fastest,
                "speed_min_rpm": fastest * float(rng.choice([0, 0.3, 0.5, 0.95, 1])),
                "chain": random_chain(rng, masses["drive"], at_coupling=-1, gears=gears),
            },
            "load": {"chain": random_chain(rng, masses["load"], at_coupling=0, gears=gears)},
            "vibration": {
                "excitations": [
                    {
                        "side": str(side),
                        "mass": int(rng.integers(1, masses[side] + 1)),
                        "order": int(rng.integers(1, 25)) / 2,
                        "amplitude_nm": between(rng, 20, 500),
                    }
                    for side in rng.choice(["drive", "load"], rng.integers(1, most_orders + 1))
                ]
            },
        }
    )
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
        self.rows = []
        for each in self.duty.vibration.excitations:
            node = each.mass - 1 + (len(drive) if each.side == "load" else 0)
            self.rows.append((each.order * self.masses[node].speed_ratio, node, each.amplitude_nm))
        self.orders = sorted({order for order, _, _ in self.rows})

    def springs(self, stiffness):
        springs = [
            (mass.stiffness_nm_per_rad or 0) * (1 + 1j * max(mass.relative_damping / math.tau, 1e-9))
            for mass in self.masses[:-1]
        ]
        springs[self.joint] = stiffness * (1 + 1j * self.coupling.psi / math.tau)
        return springs

    def matrix(self, stiffness):
        matrix = np.zeros((len(self.masses),) * 2, dtype=complex)
        for index, spring in enumerate(self.springs(stiffness)):
            twist = np.array([self.masses[index + 1].speed_ratio / self.masses[index].speed_ratio, -1])
            matrix[index : index + 2, index : index + 2] += spring * np.outer(twist, twist)
        return matrix

    def roots(self, stiffness):
        """ω² of each damped mode."""
        return np.sort(np.linalg.eigvals(self.matrix(stiffness) / self.inertias[:, None]))[1:]

    def order_torques(self, stiffness, speeds_rpm):
        twist = np.zeros(len(self.masses))
        twist[self.joint : self.joint + 2] = 1, -1
        matrix, spring = self.matrix(stiffness), self.springs(stiffness)[self.joint]
        torques = np.zeros((len(self.orders), len(speeds_rpm)))
        for order, node, amplitude in self.rows:
            omega = math.tau * order * np.asarray(speeds_rpm) / 60
            # The matrix is symmetric, so one solution gives the twist for a torque at any mass.
            twists = np.linalg.solve(matrix - omega[:, None, None] ** 2 * np.diag(self.inertias), twist)
            torques[self.orders.index(order)] += np.abs(spring * twists[:, node]) * amplitude
        return torques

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
    inputs["stiffness_tolerance_percent"] = 100 * vibration["stiffness_tolerance"]
    for side in ("drive", "load"):
        for number, mass in enumerate(body[side]["chain"], 1):
            inputs |= {f"{side}_mass_{number}_{name}": value for name, value in mass.items()}
    for number, row in enumerate(vibration["excitations"], 1):
        inputs[f"order_{number}"] = row["order"]
        inputs |= {f"order_{number}_{name}": row[name] for name in ("amplitude_nm", "side", "mass")}
    return {name: str(value) for name, value in inputs.items()}
