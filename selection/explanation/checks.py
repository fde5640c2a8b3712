from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from selection.engine.kinds import LoadClass
from selection.engine.result import Check, Status, Verdict, holds
from selection.engine.verdict.candidate import Candidate
from selection.explanation.check_wording import GAPS, STATUSES, VERDICTS
from selection.explanation.contents import CheckLine
from selection.explanation.equation_parts import amount
from selection.explanation.equations import working_of
from selection.explanation.explained_coupling import ExplainedCoupling, page_url


def demand_and_limit(check: Check, figures: Figures) -> str:
    if check.demand is None or check.unit is None:
        return ""
    demand = amount(check, check.demand, figures)
    if check.limit is None:
        return demand
    values = {"demand": demand.partition(NO_BREAK_SPACE)[0], "limit": amount(check, check.limit, figures)}
    if check.verdict is Verdict.OPEN and not holds(check.demand, check.limit):
        return demand
    return (_("at least %(demand)s of %(limit)s") if check.gaps else _("%(demand)s of %(limit)s")) % values


def shown_utilisation(check: Check) -> float | None:
    """An open check shows none: the least that it can be would look like a margin."""
    if "covered_by_factor" in check.terms:
        return None
    return check.least_utilisation if check.verdict is Verdict.FAIL else check.utilisation


def brief(check: Check, subject: ExplainedCoupling) -> str:
    """A check in a few words, such as "Rated torque 105 %"."""
    share = shown_utilisation(check)
    figure = subject.figures.percent(share) if share is not None else working_of(check, subject).summary
    return f"{subject.title_of(check)} {figure}".strip()


def governing(checks: tuple[Check, ...]) -> Check | None:
    loaded = (check for check in checks if check.unit != "mm" or check.verdict is Verdict.FAIL)
    rated = (check for check in loaded if check.verdict is not Verdict.WARN and shown_utilisation(check))
    return max(rated, key=lambda check: shown_utilisation(check) or 0, default=None)


def status_badge(candidate: Candidate) -> tuple[str, str]:
    """Its words and its tone. An overloaded key, or a heavy machine without shocks, is not plain green."""
    load = candidate.duty.load
    if candidate.status is not candidate.coupling_status:
        return _("The coupling holds, but its keyed joint is open"), candidate.status.value
    if candidate.status is Status.SUITABLE:
        if candidate.joint is Verdict.WARN:
            return _("Suitable, but the keyed joint needs a look"), Verdict.WARN.value
        if any(check.key == "misfire" for check in candidate.with_verdict(Verdict.WARN)):
            return _("Suitable, but not with a misfire"), Verdict.WARN.value
        if load.no_shocks and load.load_class is LoadClass.HEAVY:
            return _("Suitable only without shocks"), Verdict.WARN.value
    return str(STATUSES[candidate.status]), candidate.status.value


def check_lines(subject: ExplainedCoupling) -> list[CheckLine]:
    figures, lines = subject.figures, []
    governs, method_url = governing(subject.candidate.checks), page_url("method")
    for check in subject.candidate.checks:
        working, share = working_of(check, subject), shown_utilisation(check)
        lines.append(
            CheckLine(
                key=check.key,
                title=subject.title_of(check),
                verdict=check.verdict.value,
                verdict_label=str(VERDICTS[check.verdict]),
                bar=None if share is None else round(100 * min(share, 1)),
                percent="" if share is None else figures.percent(share),
                summary=working.summary or demand_and_limit(check, figures),
                equations=working.equations,
                notes=[*working.notes, *(str(GAPS[gap]) for gap in check.gaps)],
                governs=check is governs,
                url=f"{method_url}#{check.key}",
            )
        )
    return lines
