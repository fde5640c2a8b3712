"""The other options, as a list and side by side."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.engine.candidate import CHECK_ORDER, Candidate
from selection.engine.result import Check, Verdict
from selection.explanation.check_wording import STATUSES, VERDICTS
from selection.explanation.checks import governing, shown_utilisation
from selection.explanation.equations import working_of
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.vibration.section import torque_figure
from selection.forms.couplings import coupling_name, series_key
from selection.sizing import Outcome

MOST_COMPARED = 2
"""Beside the one that is shown."""


def _compared(outcome: Outcome) -> dict[str, Candidate]:
    others = {series_key(each.coupling): each for each in outcome.options if each is not outcome.shown}
    keys = [key for key in outcome.inputs.carried.get("compare", "").split(",") if key in others]
    return {key: others[key] for key in keys[-MOST_COMPARED:]}


def option_lines(outcome: Outcome) -> list[dict[str, Any]]:
    figures, compared, lines = outcome.inputs.figures, list(_compared(outcome)), []
    statuses, on_request = {status: str(word) for status, word in STATUSES.items()}, _("on request")
    for option in outcome.options:
        coupling, key, check = option.coupling, series_key(option.coupling), governing(option.checks)
        toggled = [each for each in compared if each != key] if key in compared else [*compared, key]
        lines.append(
            {
                "name": coupling_name(coupling),
                "note": on_request if coupling.element.on_request else "",
                "show": "" if option is outcome.recommended else key,
                "is_shown": option is outcome.shown,
                "key": key,
                "pressed": "true" if key in compared else "false",
                "compare": ",".join(toggled[-MOST_COMPARED:]),
                "status": option.status.value,
                "status_label": statuses[option.status],
                "diameter": figures.length(coupling.outer_diameter_mm) if coupling.outer_diameter_mm else "–",
                "percent": figures.percent(shown_utilisation(check) or 0) if check else "–",
            }
        )
    return lines


def _check_cell(check: Check | None, subject: ExplainedCoupling) -> dict[str, str]:
    if check is None:
        return {"text": "–"}
    share = shown_utilisation(check)
    text = working_of(check, subject).summary if share is None else subject.figures.percent(share)
    if check.verdict is Verdict.PASS:
        return {"text": text}
    return {"text": text, "verdict": check.verdict.value, "verdict_label": str(VERDICTS[check.verdict])}


def comparison(outcome: Outcome) -> dict[str, Any] | None:
    others, figures = _compared(outcome), outcome.inputs.figures
    if not others or outcome.shown is None:
        return None
    subjects = [
        ExplainedCoupling(outcome, outcome.duty, each, figures) for each in (outcome.shown, *others.values())
    ]

    def figure_row(
        label: str, value_of: Callable[[Candidate], float | None], quantity: Quantity
    ) -> dict[str, Any]:
        values = (value_of(subject.candidate) for subject in subjects)
        return {
            "label": label,
            "cells": [{"text": figures.of(value, quantity, 3) if value else "–"} for value in values],
        }

    statuses = [subject.candidate.status for subject in subjects]
    rows = [
        {
            "label": _("Verdict"),
            "cells": [{"verdict": s.value, "verdict_label": STATUSES[s]} for s in statuses],
        },
        figure_row(_("Outer diameter"), lambda each: each.coupling.outer_diameter_mm, Quantity.LENGTH),
        figure_row("T_KN", lambda each: each.coupling.t_kn_nm, Quantity.TORQUE),
        figure_row("C_dyn", lambda each: each.stiffness, Quantity.STIFFNESS),
        figure_row(_("Natural frequency"), lambda each: each.f_e_hz, Quantity.FREQUENCY),
    ]
    for key in CHECK_ORDER:
        checks = [subject.candidate.check(key) for subject in subjects]
        if first := next(filter(None, checks), None):
            rows.append(
                {"label": subjects[0].title_of(first), "cells": list(map(_check_cell, checks, subjects))}
            )
    names = [coupling_name(subject.candidate.coupling) for subject in subjects]
    charts = zip(names, map(torque_figure, subjects), strict=True)
    return {
        "names": names,
        "rows": rows,
        "figures": [chart | {"title": f"{name}: {chart['title']}"} for name, chart in charts if chart],
    }
