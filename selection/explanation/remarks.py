"""What stands beside the verdict: warnings, open points, remedies, and why no smaller size will do."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.choice.sizes import next_smaller, size_without_shocks
from selection.engine.duty import Duty, Side
from selection.engine.fit.keyway import is_overloaded
from selection.engine.result import Gap, Status, Verdict
from selection.engine.verdict.advice import Advice, advice_for, not_checked
from selection.engine.verdict.candidate import Candidate
from selection.explanation.check_wording import (
    GAP_FIELDS,
    GAPS,
    SHEET_FIELDS,
)
from selection.explanation.check_words import CHECK_WORDS, check_title
from selection.explanation.checks import brief
from selection.explanation.contents import Line, Unchecked
from selection.explanation.equation_parts import side_of
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.keys import key_warning
from selection.explanation.fit.not_in_catalogue import not_in_catalogue
from selection.explanation.fit.warnings import ENQUIRY, fit_gap_fields
from selection.explanation.vibration import wording as vibration
from selection.explanation.vibration.remarks import OWN_WARNINGS, vibration_open_points, vibration_warnings
from selection.forms.field import Mark
from selection.sizing import Role

ADVICE = {
    "torque-differs-from-power": gettext_lazy(
        "The rated torque entered, %(t_an)s, counts, but power and speed give %(t_p)s. Check all three."
    ),
    "load-above-drive": gettext_lazy("The load takes %(t_ln)s, more than the drive’s rated %(t_an)s."),
    "motor-differs-from-power": gettext_lazy(
        "The chosen motor has %(p_motor)s, but the drive has %(p)s. The drive’s figure counts; "
        "the motor’s typical values may not fit it."
    ),
    "inertia-of-rotor": gettext_lazy(
        "The drive’s inertia is taken as the rotor’s own. Behind the gearbox it counts as %(j)s."
    ),
    "inertia-already-referred": gettext_lazy(
        "The drive’s inertia of %(j)s is far more than a rotor’s, so it is taken as referred "
        "to the gearbox’s output already."
    ),
    "excitation-estimated": gettext_lazy("The excitations are estimates: good for ranking, not for proof."),
    "balance": gettext_lazy("The rim runs at %(v)s. Order the coupling dynamically balanced."),
    "start-up-heavy-load": gettext_lazy(
        "The load’s inertia is %(ratio)s times the motor’s. "
        "Simulate the start: its peak can exceed this method’s."
    ),
    "start-up-near-supply-frequency": gettext_lazy(
        "The natural frequency, %(span)s, is near the mains frequency. "
        "Simulate the start: its peak can exceed this method’s."
    ),
    "key-or-spline": gettext_lazy(
        "The peak would overload a key on a shaft of this diameter. "
        "If the shaft is splined, enter its spline."
    ),
    "spline": gettext_lazy(
        "The hub is splined. Only its diameter is checked: match the spline to the shaft."
    ),
    "maximum-torque-approximated": gettext_lazy(
        "T_Kmax is taken as 3 · T_KN, the method sheet’s approximation."
    ),
    "service-factor-not-applicable": gettext_lazy(
        "The hydrostatic application is not used. It counts only for hydraulic pumps "
        "with at most a fifth of the drive’s inertia."
    ),
    "rated-below-drive": gettext_lazy(
        "The coupling’s rated torque, %(t_kn)s, is below the drive’s %(t_an)s. A blocked load overloads it."
    ),
    "start-not-checked": gettext_lazy("The motor’s start is not checked. Enter its starting torque."),
    "heavy-machine-without-shocks": gettext_lazy(
        "You chose “No shocks”, but this kind of machine usually has heavy ones. "
        "Unless you have measured that, the coupling may be too small."
    ),
    "tight-fit": gettext_lazy(
        "The drive reverses, and a key with play hammers its keyway out. Keyed hubs need a tight fit: "
        "a keyway of P9, and no clearance on the shaft."
    ),
    "reversing-not-rated": gettext_lazy(
        "The rule for hydrostatic drives has no factor for reversing. If the coupling itself reverses, "
        "clear the hydrostatic application."
    ),
    "reference-only": gettext_lazy("This range is listed for reference and is not offered here."),
    **vibration.ADVICE,
    "carries-no-weight": gettext_lazy(
        "The coupling carries no weight: each vertical shaft needs its own thrust bearing."
    ),
    "discontinued": gettext_lazy("This size is discontinued."),
    "on-request": gettext_lazy("This element is supplied on request only."),
    "lacks-wanted-feature": gettext_lazy("This range lacks a feature that you asked for."),
}


def _advice_text(advice: Advice, subject: ExplainedCoupling) -> str:
    figures = subject.figures
    terms = {name: value or 0 for name, value in advice.terms.items()}
    values = {name: figures.torque(value) for name, value in terms.items() if name.startswith("t_")}
    for name, quantity in (("p", Quantity.POWER), ("p_motor", Quantity.POWER), ("j", Quantity.INERTIA)):
        if name in terms:
            values[name] = figures.of(terms[name], quantity, 3)
    if "v" in terms:
        values["v"] = figures.of(terms["v"], Quantity.VELOCITY, 3)
    if "ratio" in terms:
        values["ratio"] = figures.number(terms["ratio"], 2)
    if "low" in terms:
        values["span"] = figures.span(terms["low"], terms["high"], Quantity.FREQUENCY)
    return ADVICE[advice.key] % values


def should_check_idle(duty: Duty, candidate: Candidate) -> bool:
    """Whether the vibration checks wait for the engine's idle speed."""
    return any(Gap.IDLE_SPEED in check.gaps for check in candidate.checks)


def _said_once(texts: Iterable[str]) -> list[str]:
    """Where two checks have the same to say, as "title: words", both titles stand before one sentence."""
    titles: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts):
        title, _colon, words = text.partition(": ")
        titles.setdefault(words or text, []).append(title if words else "")
    return [f"{'; '.join(each)}: {words}" if any(each) else words for words, each in titles.items()]


def warnings(subject: ExplainedCoupling) -> list[str]:
    found = vibration_warnings(subject)
    for check in subject.candidate.with_verdict(Verdict.WARN):
        if (warning := CHECK_WORDS[check.key].warning) and (text := warning(check, subject)):
            found.append(text)
    return _said_once(found) + [
        _advice_text(advice, subject)
        for advice in advice_for(subject.duty, subject.candidate)
        if advice.key not in OWN_WARNINGS
    ]


def open_points(subject: ExplainedCoupling) -> list[str]:
    return list(open_points_with_fields(subject))


def open_points_with_fields(subject: ExplainedCoupling) -> dict[str, str]:
    """What is missing, and the field that takes it, if the user can supply it."""
    gaps = [gap for check in subject.candidate.with_verdict(Verdict.OPEN) for gap in check.gaps]
    overloaded = list(filter(is_overloaded, subject.candidate.with_verdict(Verdict.OPEN)))
    weak_keys = _said_once(key_warning(key, subject) for key in overloaded)
    fields = GAP_FIELDS | SHEET_FIELDS if subject.candidate.coupling.data_sheet else GAP_FIELDS
    fields = fields | fit_gap_fields(subject.candidate)
    return (
        dict.fromkeys(filter(None, [not_in_catalogue(subject)]), ENQUIRY)
        | {str(GAPS[gap]): fields.get(gap, "") for gap in gaps}
        | vibration_open_points(subject)
        | {text: f"{side_of(key)}_shaft_mm" for text, key in zip(weak_keys, overloaded, strict=False)}
    )


def remedies(subject: ExplainedCoupling) -> list[str]:
    failed = subject.candidate.with_verdict(Verdict.FAIL)
    return [
        f"{'; '.join(brief(check, subject) for check in checks)}. {remedy}"
        for remedy, checks in groupby(failed, key=lambda check: str(CHECK_WORDS[check.key].remedy))
    ]


def why_not_smaller(subject: ExplainedCoupling) -> Line | None:
    if subject.outcome.role not in (Role.RECOMMENDED, Role.ALTERNATIVE):
        return None
    smaller = next_smaller(subject.outcome.assessor, subject.candidate)
    if smaller is None:
        return Line(label=_("Why not smaller?"), text=_("This is the smallest size with this element."))
    other = ExplainedCoupling(subject.outcome, subject.duty, smaller, subject.figures)
    if smaller.status is Status.UNSUITABLE:
        text = "; ".join(brief(check, other) for check in smaller.with_verdict(Verdict.FAIL)) + "."
    else:
        unproven = "; ".join(other.title_of(check) for check in smaller.open_checks)
        text = _("It stays open: %(checks)s.") % {"checks": unproven}
    return Line(label=_("Why not size %(size)s?") % {"size": smaller.coupling.size}, text=text)


def _unsettled(subject: ExplainedCoupling) -> Iterator[str]:
    inputs, duty = subject.outcome.inputs, subject.duty
    if inputs.mark("peak_torque_ratio") is not Mark.TYPED:
        ratio = subject.figures.number(duty.drive.peak_torque_ratio or 0)
        yield _("the starting torque (taken as %(ratio)s times rated)") % {"ratio": ratio}
    if duty.drive.inertia is None:
        yield _("the drive’s inertia (unknown)")
    elif inputs.mark("drive_inertia_kgm2") is not Mark.TYPED:
        yield _("the drive’s inertia (a typical value)")
    if duty.load.inertia is None:
        yield _("the load’s inertia (unknown)")


def deciding_assumption(subject: ExplainedCoupling) -> str:
    """Where a shock that rests on assumed values needs a larger size than everything else does."""
    outcome, coupling = subject.outcome, subject.candidate.coupling
    if (
        outcome.search is None
        or subject.candidate.assembly.m_a < 1
        or not subject.candidate.loading.shocks
        or not (unsettled := list(_unsettled(subject)))
    ):
        return ""
    size = size_without_shocks(outcome.assessor, coupling)
    if size is None or size == coupling.size:
        return ""
    return _(
        "The shock decides this size, and it rests on assumptions. "
        "Without it, the rated torque and the other checks would need size %(size)s. "
        "To settle it, enter %(values)s."
    ) % {"size": size, "values": ", ".join(unsettled)}


def unchecked(subject: ExplainedCoupling) -> list[Unchecked]:
    groups: dict[tuple[str, str], list[str]] = {}
    duty = subject.duty
    for key in not_checked(duty, subject.candidate):
        action, step = CHECK_WORDS[key].needs or ("", "")
        if key.startswith("key-") and duty.machine(Side(key.removeprefix("key-"))).is_described:
            action, step = gettext_lazy("Needs a keyed hub that fits, of a known material"), "coupling"
        elif key == "misfire" and not duty.drive.cylinder_count:
            pass  # Its own words ask for them.
        elif key == "misfire" and not duty.knows_inertias:
            action, step = gettext_lazy("Needs both inertias"), "load" if duty.drive.inertia else "drive"
        elif key == "misfire" or (step == "vibration" and duty.vibration.all_rows and duty.knows_inertias):
            action, step = gettext_lazy("Needs the coupling’s stiffness and damping"), "coupling"
        groups.setdefault((str(action), step), []).append(check_title(key))
    return [
        Unchecked(label=" · ".join(titles), text=text, step=step) for (text, step), titles in groups.items()
    ]
