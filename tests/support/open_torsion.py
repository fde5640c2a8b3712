"""The same drive train in openTorsion, an independent program."""

import math

import numpy as np
import opentorsion

from tests.support.drive_trains import FullTrain


class OpenTorsionTrain:
    """Each spring's damper is b = ψ C / (2π ω). Gear stages are referred before openTorsion sees them."""

    def __init__(self, duty, coupling, stiffness):
        self.train = train = FullTrain(duty, coupling)
        self.ratios = np.array([mass.speed_ratio for mass in train.masses])
        spring_ratios = np.abs(train.twists * self.ratios).max(axis=1)
        self.springs = train.springs(stiffness) * spring_ratios**2
        self.dampers = np.diag(train.dampers * self.ratios**2)
        self.assembly = opentorsion.Assembly(
            # The damping matrix is that at ω = 1.
            [
                opentorsion.Shaft(start, end, k=c.real, c=c.imag)
                for end, (start, c) in enumerate(zip(train.starts, self.springs, strict=True), 1)
            ],
            [opentorsion.Disk(node, inertia) for node, inertia in enumerate(train.inertias * self.ratios**2)],
        )

    def natural_frequencies(self):
        omega2, _ = self.assembly.undamped_modal_analysis()
        return np.sqrt(np.sort(omega2.real)[1:]) / math.tau

    def order_torques(self, speeds_rpm):
        train, assembly = self.train, self.assembly
        torques = np.zeros((len(train.orders), len(speeds_rpm)))
        for order, loads in train.loads(speeds_rpm):
            omegas = math.tau * order * speeds_rpm / 60
            angles, _ = assembly.ss_response(
                (loads * self.ratios).T, omegas, C_func=lambda omega: assembly.C / omega + self.dampers
            )
            twist = angles[train.joint] - angles[train.joint + 1]
            torques[train.orders.index(order)] += np.abs(self.springs[train.joint] * twist)
        return torques
