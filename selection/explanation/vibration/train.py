"""The explanation's section on a drive train: its masses and shafts, natural frequencies and mode shapes."""

from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.charts.train import ChainLayout, Disc
from selection.engine.duty import Side
from selection.engine.duty.chain import spring_ratios, spring_starts
from selection.engine.verdict.load_cases import shaft_torques
from selection.engine.vibration.oscillator import Floats, Oscillator
from selection.engine.vibration.shafting import (
    CRANKSHAFT_DAMPING,
    masses_of,
    spring_dampings,
    springs_of_assumed_damping,
)
from selection.engine.vibration.train import DriveTrain
from selection.explanation.contents import Figure, Section, Table
from selection.explanation.explained_coupling import ExplainedCoupling

FIGURE_ENDS = (3, 7, 11)
"""The last mode in each figure. The first figure is as high as the diagram beside it."""


def _is_geared(subject: ExplainedCoupling) -> bool:
    sides = [masses_of(subject.duty, side) for side in Side]
    return any(ratio != 1 for masses in sides for ratio in (*spring_ratios(masses), masses[0].speed_ratio))


def _layout(subject: ExplainedCoupling, train: DriveTrain) -> ChainLayout:
    excited = {(pulse.side, mass) for pulse in train.pulses for mass in (*pulse.steady, *pulse.rising)}
    discs, is_geared = list[Disc](), _is_geared(subject)
    for side in Side:
        masses, first = masses_of(subject.duty, side), len(discs)
        # A side's first mass has no spring: it stands for its own start.
        springs = zip(
            [0, *spring_starts(masses)], [masses[0].speed_ratio, *spring_ratios(masses)], strict=True
        )
        for index, (mass, (start, spring_ratio)) in enumerate(zip(masses, springs, strict=True)):
            ratio, before = mass.speed_ratio, masses[start].speed_ratio
            is_new_speed = ratio != before or (is_geared and not discs)
            discs.append(
                Disc(
                    number=index + 1,
                    inertia=mass.inertia_kgm2 * ratio**2,
                    excited=(side, index) in excited,
                    geared=spring_ratio != before,
                    geared_after_spring=spring_ratio != ratio,
                    joined_to=first + start if index else None,
                    speed=f"{subject.figures.number(ratio, 3)}×" if is_new_speed else "",
                    cylinder=mass.cylinder,
                    damped=mass.damping_to_ground_nms_per_rad > 0,
                )
            )
    return ChainLayout(discs, train.joint + 1)


def _names(subject: ExplainedCoupling) -> dict[Side, list[str]]:
    unnamed = {Side.DRIVE: _("Drive mass %(number)s"), Side.LOAD: _("Load mass %(number)s")}
    cylinder = _("Cylinder %(number)s")
    return {
        side: [
            mass.name or (cylinder if mass.cylinder else unnamed[side]) % {"number": mass.cylinder or number}
            for number, mass in enumerate(masses_of(subject.duty, side), 1)
        ]
        for side in Side
    }


def _shaft_names(subject: ExplainedCoupling, names: dict[Side, list[str]], side: Side) -> list[str]:
    starts = spring_starts(subject.duty.machine(side).chain)
    return [f"{names[side][start]} – {names[side][end]}" for end, start in enumerate(starts, 1)]


def _diagram(subject: ExplainedCoupling, names: dict[Side, list[str]], layout: ChainLayout) -> Figure:
    title = _("Masses and springs")
    sentences = [
        _("In order: %(masses)s. A disc’s size shows its inertia at the coupling’s speed.")
        % {"masses": ", ".join([*names[Side.DRIVE], _("coupling"), *names[Side.LOAD]])}
    ]
    if _is_geared(subject):
        sentences.append(_("Above a disc stands its speed over the coupling’s, where that changes."))
    if any(mass.cylinder for mass in subject.duty.drive.chain):
        firing = "-".join(map(str, subject.duty.drive.firing_order or [1]))
        sentences.append(_("The numbered cylinders fire at even intervals: %(order)s.") % {"order": firing})
    return Figure(title=title, svg=layout.diagram(title), description=" ".join(sentences))


def _shape_figures(
    subject: ExplainedCoupling, layout: ChainLayout, train: DriveTrain, coupling: Oscillator, shapes: Floats
) -> list[Figure]:
    frequencies = train.natural_frequencies(coupling, coupling.stiffness)[: FIGURE_ENDS[-1]]
    mode = _("Mode")
    labels = [f"{mode} {n}: {subject.figures.frequency(hz)}" for n, hz in enumerate(frequencies, 1)]
    how_to_read = _(
        "Each mass’s swing, as a share of the largest. "
        "The steeper the line across the shaded coupling, the more that mode twists it."
    )
    found = []
    for start, end in pairwise((0, *FIGURE_ENDS)):
        if drawn := labels[start:end]:
            numbers = f"{start + 1}–{start + len(drawn)}" if len(drawn) > 1 else str(start + 1)
            title = _("Mode shapes (%(numbers)s)") % {"numbers": numbers}
            svg = layout.mode_shapes(title, drawn, shapes[start:end])
            found.append(Figure(title=title, svg=svg, description="; ".join(drawn) if start else how_to_read))
    return found


def _frequency_table(
    subject: ExplainedCoupling,
    shafts: dict[Side, list[str]],
    train: DriveTrain,
    coupling: Oscillator,
    shapes: Floats,
) -> Table:
    figures, springs = subject.figures, [*shafts[Side.DRIVE], _("Coupling"), *shafts[Side.LOAD]]
    strained = np.argmax(train.strain_energies(coupling, coupling.stiffness, shapes), axis=1)
    columns = [train.natural_frequencies(coupling, c) for c in (coupling.stiffness, *coupling.band)]
    rows = [
        [str(number), figures.frequency(hz), figures.span(low, high, Quantity.FREQUENCY), springs[spring]]
        for number, (hz, low, high, spring) in enumerate(zip(*columns, strained, strict=True), 1)
    ]
    head = [_("Mode"), _("At T_N"), _("Over the stiffness band"), _("Most strained")]
    return Table(title=_("Natural frequencies"), head=head, rows=rows)


def _shaft_table(subject: ExplainedCoupling, shafts: dict[Side, list[str]]) -> Table:
    duty, figures = subject.duty, subject.figures
    dampings = [figures.number(psi, 3) for side in Side for psi in spring_dampings(duty, side)]
    for spring in springs_of_assumed_damping(duty):
        dampings[spring] += f" ({_('assumed')})"
    columns = {_("Shaft"): [*shafts[Side.DRIVE], *shafts[Side.LOAD]], "ψ": dampings}
    if _is_geared(subject):
        ratios = [ratio for side in Side for ratio in spring_ratios(duty.machine(side).chain)]
        columns[_("Speed ratio")] = [figures.number(ratio) for ratio in ratios]
    if torques := shaft_torques(subject.outcome.assessor, subject.candidate):
        columns[subject.marked(_("Vibratory torque"))] = [
            figures.of(each.torque_nm, Quantity.TORQUE, 3) for each in torques
        ]
        columns[_("Worst speed")] = [figures.speed(each.speed_rpm) for each in torques]
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return Table(title=_("Shafts of the train"), head=list(columns), rows=rows)


def _remarks(subject: ExplainedCoupling) -> list[str]:
    found = []
    if springs_of_assumed_damping(subject.duty):
        assumed = _("Where none is entered, the crankshaft’s damping is assumed as ψ = %(psi)s.")
        found.append(assumed % {"psi": subject.figures.number(CRANKSHAFT_DAMPING)})
    if _is_geared(subject):
        found.append(
            _(
                "Across a gear stage, orders, speeds and angles are referred to the coupling. "
                "A shaft’s torque is its own."
            )
        )
    found.append(_("Only the coupling is judged. Whether a shaft bears its torque is for its maker to say."))
    return found


def drive_train_section(subject: ExplainedCoupling) -> Section | None:
    duty, coupling, train = (
        subject.duty,
        subject.candidate.oscillator,
        subject.outcome.assessor.vibration.model,
    )
    if not (duty.is_drive_train and isinstance(train, DriveTrain)):
        return None
    layout, names = _layout(subject, train), _names(subject)
    shafts = {side: _shaft_names(subject, names, side) for side in Side}
    section = Section(
        key="drive-train",
        title=_("Drive train"),
        paragraphs=_remarks(subject),
        figures=[_diagram(subject, names, layout)],
        tables=[_shaft_table(subject, shafts)],
    )
    if coupling:
        shapes = train.mode_shapes(coupling, coupling.stiffness)
        section["figures"] += _shape_figures(subject, layout, train, coupling, shapes)
        section["tables"].append(_frequency_table(subject, shafts, train, coupling, shapes))
    elif duty.knows_inertias:
        section["paragraphs"].append(
            _("The natural frequency needs the coupling’s stiffness, which is not published.")
        )
    return section
