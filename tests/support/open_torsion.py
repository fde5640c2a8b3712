"""The same drive train in openTorsion, an independent program."""

import math

import numpy as np
import opentorsion

from tests.support.drive_trains import FullTrain


class OpenTorsionTrain:
    """Without gear stages. Each damper is b = ψ C / (2π ω)."""

    def __init__(self, duty, coupling, stiffness):
        self.train = train = FullTrain(duty, coupling)
        self.springs = train.springs(stiffness)
        self.assembly = opentorsion.Assembly(
            # The damping matrix is that at ω = 1.
            [opentorsion.Shaft(node, node + 1, k=c.real, c=c.imag) for node, c in enumerate(self.springs)],
            [opentorsion.Disk(node, inertia) for node, inertia in enumerate(train.inertias)],
        )

    def natural_frequencies(self):
        omega2, _ = self.assembly.undamped_modal_analysis()
        return np.sqrt(np.sort(omega2.real)[1:]) / math.tau

    def order_torques(self, speeds_rpm):
        train, assembly = self.train, self.assembly
        torques = np.zeros((len(train.orders), len(speeds_rpm)))
        for order, node, amplitude in train.rows:
            excitations = np.zeros((len(train.masses), len(speeds_rpm)), dtype=complex)
            excitations[node] = amplitude
            omegas = math.tau * order * speeds_rpm / 60
            angles, _ = assembly.ss_response(excitations, omegas, C_func=lambda omega: assembly.C / omega)
            twist = angles[train.joint] - angles[train.joint + 1]
            torques[train.orders.index(order)] += np.abs(self.springs[train.joint] * twist)
        return torques
