"""The explanation's section on a drive train: its masses, natural frequencies and mode shapes."""

from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.charts.train import ChainLayout, Disc
from selection.engine.duty import Duty, Side
from selection.engine.vibration.oscillator import Oscillator
from selection.engine.vibration.train import DriveTrain, masses_of
from selection.explanation.contents import Figure, Section, Table
from selection.explanation.explained_coupling import ExplainedCoupling

FIGURE_ENDS = (3, 7, 11)
"""The last mode in each figure. The first figure is as high as the diagram beside it."""


def _layout(duty: Duty) -> ChainLayout:
    excited = {(each.side, each.mass or 1) for each in duty.vibration.excitations}
    discs = []
    for side in Side:
        masses = masses_of(duty, side)
        for number, mass in enumerate(masses, 1):
            geared = number > 1 and mass.speed_ratio != masses[number - 2].speed_ratio
            inertia = mass.inertia_kgm2 * mass.speed_ratio**2
            discs.append(Disc(number, inertia, (side, number) in excited, geared))
    return ChainLayout(discs, len(masses_of(duty, Side.DRIVE)))


def _names(duty: Duty) -> list[str]:
    unnamed = {Side.DRIVE: _("Drive mass %(number)s"), Side.LOAD: _("Load mass %(number)s")}
    return [
        mass.name or unnamed[side] % {"number": number}
        for side in Side
        for number, mass in enumerate(masses_of(duty, side), 1)
    ]


def _diagram(duty: Duty, layout: ChainLayout) -> Figure:
    names, title = _names(duty), _("Masses and springs")
    joint = len(masses_of(duty, Side.DRIVE))
    description = _("In order: %(masses)s. A disc’s size shows its inertia at the coupling’s speed.") % {
        "masses": ", ".join([*names[:joint], _("coupling"), *names[joint:]])
    }
    return Figure(title=title, svg=layout.diagram(title), description=description)


def _shape_figures(
    subject: ExplainedCoupling, layout: ChainLayout, train: DriveTrain, coupling: Oscillator
) -> list[Figure]:
    frequencies = train.natural_frequencies(coupling, coupling.stiffness)
    shapes = train.mode_shapes(coupling, coupling.stiffness)
    labels = [f"{_('Mode')} {n}: {subject.figures.frequency(hz)}" for n, hz in enumerate(frequencies, 1)]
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


def _frequency_table(subject: ExplainedCoupling, train: DriveTrain, coupling: Oscillator) -> Table:
    figures, names = subject.figures, _names(subject.duty)
    springs = [f"{before} – {after}" for before, after in pairwise(names)]
    springs[len(masses_of(subject.duty, Side.DRIVE)) - 1] = _("Coupling")
    strained = np.argmax(train.strain_energies(coupling, coupling.stiffness), axis=1)
    columns = [train.natural_frequencies(coupling, c) for c in (coupling.stiffness, *coupling.band)]
    rows = [
        [str(number), figures.frequency(hz), figures.span(low, high, Quantity.FREQUENCY), springs[spring]]
        for number, (hz, low, high, spring) in enumerate(zip(*columns, strained, strict=True), 1)
    ]
    head = [_("Mode"), _("At T_N"), _("Over the stiffness band"), _("Most strained")]
    return Table(title=_("Natural frequencies"), head=head, rows=rows)


def _remarks(duty: Duty) -> list[str]:
    found = []
    shafts = [mass for side in Side for mass in masses_of(duty, side)[:-1]]
    if duty.vibration.excitations and not any(mass.relative_damping for mass in shafts):
        found.append(
            _(
                "No shaft has any damping, so only the coupling limits the shafts’ own resonances, "
                "and their peaks come out too high. Ask the machine’s maker for each shaft’s ψ."
            )
        )
    if any(mass.speed_ratio != 1 for side in Side for mass in masses_of(duty, side)):
        found.append(
            _("Across a gear stage, orders, torques and angles are referred to the coupling’s speed.")
        )
    return found


def drive_train_section(subject: ExplainedCoupling) -> Section | None:
    duty, coupling, train = (
        subject.duty,
        subject.candidate.oscillator,
        subject.outcome.assessor.vibration.model,
    )
    if not isinstance(train, DriveTrain) or not duty.knows_inertias:
        return None
    layout = _layout(duty)
    section = Section(
        key="drive-train",
        title=_("Drive train"),
        paragraphs=_remarks(duty),
        figures=[_diagram(duty, layout)],
        tables=[],
    )
    if coupling is None:
        section["paragraphs"].append(
            _("The natural frequency needs the coupling’s stiffness, which is not published.")
        )
    else:
        section["figures"] += _shape_figures(subject, layout, train, coupling)
        section["tables"].append(_frequency_table(subject, train, coupling))
    return section
