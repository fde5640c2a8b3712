"""The catalogue's harmonics behind an estimate, by side. Version 1's form looked them up itself."""

from typing import Any

from couplingsite.released.retired.version_1_constants import ESTIMATES
from selection.engine.duty import Duty, Side
from selection.engine.parts.machines import Harmonic
from selection.engine.vibration.estimates import estimated_harmonics
from selection.rows.snapshot import Snapshot, current_snapshot


def _harmonics(counts: dict[Side, Any], snapshot: Snapshot) -> dict[Side, list[Harmonic]]:
    table = snapshot.catalogue.excitation_estimates
    found = {side: estimated_harmonics(table, ESTIMATES[side][1], count) for side, count in counts.items()}
    return {side: harmonics for side, harmonics in found.items() if harmonics}


def estimates_of_duty(duty: Duty | None) -> dict[Side, list[Harmonic]]:
    if duty is None or not duty.vibration.estimates:
        return {}
    counts = {Side.DRIVE: duty.drive.cylinder_count, Side.LOAD: duty.load.plungers}
    return _harmonics({row.side: counts[row.side] for row in duty.vibration.estimates}, current_snapshot())


def estimates_of_body(body: dict[str, Any], snapshot: Snapshot) -> dict[Side, list[Harmonic]]:
    entered = {row.get("side") for row in body.get("vibration", {}).get("excitations", [])}
    counts = {side: body[side].get(name) for side, (name, _) in ESTIMATES.items() if side not in entered}
    return _harmonics({side: count for side, count in counts.items() if count}, snapshot)
