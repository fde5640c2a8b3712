"""A coupling beside its equivalents, and what its wear may say, in words."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalogue.models.products import KINDS
from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.engine.choice.equivalents import FIGURES, Equivalent
from selection.engine.choice.finding import Match
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Verdict
from selection.engine.verdict.candidate import Candidate
from selection.explanation.check_words import check_title
from selection.explanation.checks import status_badge
from selection.forms.couplings import coupling_key, coupling_name

COLUMNS = {
    "t_kn_nm": (pgettext_lazy("column", "Rated torque"), Quantity.TORQUE),
    "t_kmax_nm": (pgettext_lazy("column", "Maximum torque"), Quantity.TORQUE),
    "outer_diameter_mm": (pgettext_lazy("column", "Outer diameter"), Quantity.LENGTH),
    "length_mm": (gettext_lazy("Length"), Quantity.LENGTH),
    "gap_mm": (gettext_lazy("Gap"), Quantity.LENGTH),
    "c_dyn_nm_per_rad": (gettext_lazy("Stiffness"), Quantity.STIFFNESS),
}
UNCHECKED = {
    "t_kmax_nm": gettext_lazy("maximum torque"),
    "n_max_rpm": gettext_lazy("speed"),
    "bores": gettext_lazy("bores"),
    "flanges": gettext_lazy("flange"),
    "temperature_c": gettext_lazy("the temperature"),
    "peak_temperature_c": gettext_lazy("the short-term temperature"),
    "starts_per_hour": gettext_lazy("the starts"),
    "misalignment": gettext_lazy("the misalignment"),
}
# What is seen, its usual cause, the check concerned, and the field that brings that check in.
SYMPTOMS = (
    (
        gettext_lazy("The element has melted, or is soft inside"),
        gettext_lazy("Torsional vibration heats it from within, most of all near a resonance."),
        "damping-power",
        "order_1",
    ),
    (
        gettext_lazy("It has crumbled, or is hard and cracked"),
        gettext_lazy("Heat ages it, and then it carries less. Oil and chemicals can do the same."),
        "temperature",
        "temperature_c",
    ),
    (
        gettext_lazy("It is worn on one side"),
        gettext_lazy("The shafts are out of line. Measure them when the machine is warm."),
        "misalignment",
        "radial_mm",
    ),
    (
        gettext_lazy("It rattles at idle"),
        gettext_lazy("An order of the engine meets the natural frequency at that speed."),
        "resonance-distance",
        "speed_min_rpm",
    ),
    (
        gettext_lazy("Teeth or jaws have broken off"),
        gettext_lazy("A peak was too much: a start, a jam or a brake."),
        "shock-load",
        "load_peak_torque_nm",
    ),
)


def headings(figures: Figures) -> list[tuple[str, str]]:
    return [(str(label), figures.unit(quantity)) for label, quantity in COLUMNS.values()]


def _difference(name: str, value: float, difference: float | None, figures: Figures) -> str:
    if not difference:
        return "" if difference is None else _("same")
    sign, quantity = "+" if difference > 0 else "−", COLUMNS[name][1]
    if quantity is Quantity.LENGTH:
        return sign + figures.bare(abs(difference), quantity, 3)
    return sign + figures.percent(abs(difference) / (value - difference))


def _reason(candidate: Candidate) -> str:
    """The checks that keep it from being plainly suitable."""
    for verdict, text in (
        (Verdict.FAIL, _("It fails on: %(checks)s.")),
        (Verdict.OPEN, _("Not proven: %(checks)s.")),
        (Verdict.WARN, _("Needs a look: %(checks)s.")),
    ):
        if titles := dict.fromkeys(check_title(check.key) for check in candidate.with_verdict(verdict)):
            return text % {"checks": "; ".join(titles)}
    return ""


def coupling_row(coupling: Coupling, figures: Figures, candidate: Candidate | None = None) -> dict[str, Any]:
    values = ((FIGURES[name](coupling), quantity) for name, (_label, quantity) in COLUMNS.items())
    label, tone = status_badge(candidate) if candidate else ("", "")
    about = [coupling.range.maker, str(KINDS.get(coupling.range.kind, coupling.range.kind))]
    if coupling.element.on_request:
        about.append(_("on request"))
    return {
        "key": coupling_key(coupling),
        "name": coupling_name(coupling),
        "about": " · ".join(filter(None, about)),
        "cells": [
            {"text": "–" if value is None else figures.bare(value, quantity)} for value, quantity in values
        ],
        "status": tone,
        "status_label": label,
        "reason": _reason(candidate) if candidate else "",
    }


def equivalent_row(equivalent: Equivalent, figures: Figures) -> dict[str, Any]:
    row = coupling_row(equivalent.coupling, figures, equivalent.candidate)
    for name, cell in zip(COLUMNS, row["cells"], strict=True):
        value = FIGURES[name](equivalent.coupling) or 0
        cell["difference"] = _difference(name, value, equivalent.differences[name], figures)
    if unchecked := [str(UNCHECKED[name]) for name in equivalent.unpublished if name in UNCHECKED]:
        row["unchecked"] = _("Not published, so not compared: %(figures)s.") % {
            "figures": ", ".join(unchecked)
        }
    return row


def pattern_notice(match: Match) -> str:
    """Whose ratings are shown for a name that is known only as a design."""
    range_ = match.coupling.range
    if not (match.known_as and range_.pattern):
        return ""
    return _(
        "We have no ratings of %(name)s and know it only as a design. "
        "Shown are %(maker)s’s own, for its %(range)s. Compare them with your coupling’s data sheet."
    ) % {"name": match.known_as, "maker": range_.maker, "range": range_.name}
