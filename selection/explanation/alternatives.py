"""The other options, as a list and side by side."""

from collections.abc import Callable, Iterable
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.choice.alternatives import Reason, smallest_on_request
from selection.engine.choice.precedence import precedence
from selection.engine.result import Check, Verdict
from selection.engine.verdict.candidate import Candidate
from selection.engine.verdict.checks import CHECK_ORDER
from selection.explanation.check_wording import VERDICTS
from selection.explanation.checks import governing, shown_utilisation, status_badge
from selection.explanation.doubts import badge_with_doubts
from selection.explanation.equations import working_of
from selection.explanation.explained_coupling import ExplainedCoupling, method_name
from selection.explanation.vibration.section import torque_figure
from selection.forms.couplings import coupling_name, series_key
from selection.sizing import Outcome

MOST_COMPARED = 2
"""Beside the one that is shown."""
HELD_BACK = {
    "must_run_up_unloaded": gettext_lazy("it may be overloaded in passing through its resonance"),
    "misfire_unproven": gettext_lazy("it is not shown to bear a misfiring cylinder"),
    "may_drop_load": gettext_lazy("it is not published as fail-safe"),
    "on_request": gettext_lazy("it is supplied on request only"),
    "rigid_under_vibration": gettext_lazy("it is torsionally rigid, and this drive pulses"),
    "hard_behind_an_engine": gettext_lazy("an engine is safer with a highly flexible coupling"),
    "open_checks": gettext_lazy("it rests on other checks that are still open"),
}
REASONS = {
    Reason.SMALLEST: gettext_lazy("Smallest"),
    Reason.SOFTEST: gettext_lazy("Softest"),
    Reason.FAIL_SAFE: gettext_lazy("Fail-safe"),
    Reason.ANOTHER_MAKER: gettext_lazy("Another maker"),
}


def _named(outcome: Outcome, key: str) -> Candidate | None:
    """A range and element's option, or with a size that very coupling."""
    if key.count("/") < 2:
        return outcome.option(key)
    range_, element, size = key.split("/", 2)
    series = outcome.snapshot.catalogue.series.get((range_, element))
    coupling = next((each for each in series.couplings if each.size == size), None) if series else None
    return outcome.assessor.assess(coupling) if coupling and not outcome.duty.vibration.study else None


def _compared(outcome: Outcome) -> dict[str, Candidate]:
    keys = outcome.inputs.carried.get("compare", "").split(",")[-MOST_COMPARED - 1 :]
    found = [
        (key, other)
        for key in filter(None, keys)
        if (other := _named(outcome, key)) and outcome.shown and other.coupling is not outcome.shown.coupling
    ]
    return dict(found[-MOST_COMPARED:])


def _listed(outcome: Outcome, compared: Iterable[Candidate]) -> list[tuple[Candidate, str]]:
    """The recommended one, the real choices with their reasons, and what else was asked for."""
    if outcome.recommended is None:
        return []
    reasons = {id(outcome.recommended): [_("Recommended")]}
    for reason, option in outcome.alternatives.items():
        reasons.setdefault(id(option), []).append(str(REASONS[reason]))
    rest = outcome.options if outcome.inputs.carried.get("all") else ()
    options = [outcome.recommended, *outcome.alternatives.values(), *rest, *compared, outcome.shown]
    once = {id(each): each for each in options if each}
    return [(option, " · ".join(reasons.get(key, ()))) for key, option in once.items()]


def option_lines(outcome: Outcome) -> list[dict[str, Any]]:
    figures, compared, lines = outcome.inputs.figures, _compared(outcome), []
    for option, reason in _listed(outcome, (each for key, each in compared.items() if key.count("/") < 2)):
        coupling, key, check = option.coupling, series_key(option.coupling), governing(option.checks)
        toggled = [each for each in compared if each != key] if key in compared else [*compared, key]
        label, tone = badge_with_doubts(status_badge(option), outcome.inputs.doubts)
        lines.append(
            {
                "name": coupling_name(coupling),
                "reason": reason,
                "note": ", ".join(
                    filter(
                        None, (coupling.range.maker, _("on request") if coupling.element.on_request else "")
                    )
                ),
                "show": "" if option is outcome.recommended else key,
                "is_shown": option is outcome.shown,
                "key": key,
                "pressed": "true" if key in compared else "false",
                "compare": ",".join(toggled[-MOST_COMPARED:]),
                "status": tone,
                "status_label": label,
                "diameter": figures.length(coupling.outer_diameter_mm) if coupling.outer_diameter_mm else "–",
                "percent": figures.percent(shown_utilisation(check) or 0) if check else "–",
            }
        )
    return lines


def _held_back_because(smaller: Candidate, best: Candidate) -> str:
    theirs, own = precedence(smaller), precedence(best)
    first = next((name for name in theirs._fields if getattr(theirs, name) != getattr(own, name)), "")
    if reason := HELD_BACK.get(first):
        return str(reason)
    if smaller.coupling.range.maker != best.coupling.range.maker:
        return _("%(maker)s’s couplings are offered first here") % {"maker": best.coupling.range.maker}
    if smaller.coupling.range is best.coupling.range:
        return _("%(element)s is the preferred element of this range") % {
            "element": best.coupling.element.name
        }
    return _("%(range)s is the preferred range") % {"range": best.coupling.range.name}


def why_recommended(outcome: Outcome) -> str:
    """Where a smaller option is as well proven."""
    best, search = outcome.recommended, outcome.search
    if best is None or search is None or outcome.shown is not best:
        return ""
    smaller = outcome.alternatives.get(Reason.SMALLEST) or smallest_on_request(search)
    if smaller is None:
        return ""
    return _(
        "%(other)s is smaller, at %(diameter)s against %(own)s, but is not recommended because %(reason)s."
    ) % {
        "other": coupling_name(smaller.coupling),
        "diameter": outcome.inputs.figures.length(smaller.coupling.outer_diameter_mm or 0),
        "own": outcome.inputs.figures.length(best.coupling.outer_diameter_mm or 0),
        "reason": _held_back_because(smaller, best),
    }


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

    badges = [status_badge(subject.candidate) for subject in subjects]
    rows = [
        {
            "label": _("Verdict"),
            "cells": [{"verdict": tone, "verdict_label": label} for label, tone in badges],
        },
        {
            "label": _("Maker"),
            "cells": [{"text": each.candidate.coupling.range.maker or "–"} for each in subjects],
        },
        {"label": _("Method"), "cells": [{"text": method_name(each.candidate)} for each in subjects]},
        figure_row(_("Outer diameter"), lambda each: each.coupling.outer_diameter_mm, Quantity.LENGTH),
        figure_row("T_KN", lambda each: each.coupling.t_kn_nm, Quantity.TORQUE),
        figure_row("T_Kmax", lambda each: each.coupling.t_kmax_nm, Quantity.TORQUE),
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
