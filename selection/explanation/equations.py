"""Each check's equation with its numbers put in."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from catalogue.exchange.units import Quantity
from selection.engine.duty import Side
from selection.engine.result import Check, Verdict, holds
from selection.explanation import vibration_equations
from selection.explanation.subject import Subject
from selection.explanation.working import Working, against, amount, numbers_of, product
from selection.figures import Figures, Units
from selection.forms.machines import CONNECTIONS, flywheel_name

TORQUE, LENGTH, TEMPERATURE = Quantity.TORQUE, Quantity.LENGTH, Quantity.TEMPERATURE


def _side(check: Check) -> Side:
    return Side(check.key.rpartition("-")[2])


def _rated_torque(check: Check, subject: Subject) -> Working:
    terms, figures, loading = numbers_of(check), subject.figures, subject.candidate.loading
    symbols, factors = "T_N · S_t", [terms["s_t"]]
    if terms["safety"] != 1:
        symbols += " · S_B" if terms["safety"] == loading.s_b.least else " · S_min"
        factors.append(terms["safety"])
    return Working(
        [f"{symbols} = {product(figures, terms['t_n'], *factors)} = {against(check, 'T_KN', figures)}"]
    )


def _shock(check: Check, subject: Subject) -> Working:
    terms, figures = numbers_of(check), subject.figures
    index = "A" if _side(check) is Side.DRIVE else "L"
    symbols, numbers = "T_S · S_Z · S_t", product(figures, terms["t_s"], terms["s_z"], terms["s_t"])
    if terms["t_n"]:
        symbols += " + T_N · S_t"
        numbers += f" + {product(figures, terms['t_n'], terms['s_t'])}"
    shock = product(figures, terms["peak"], terms["m"], terms["s"])
    working = Working(
        [
            f"T_S = T_{index}S · M_{index} · S_{index} = {shock} = {figures.torque(terms['t_s'])}",
            f"{symbols} = {numbers} = {against(check, 'T_Kmax', figures)}",
        ]
    )
    if not subject.duty.knows_inertias:
        working.notes.append(
            _("Without both inertias the whole shock counts. Entering them may give a smaller size.")
        )
    return working


def _speed(check: Check, subject: Subject) -> Working:
    return Working([f"n = {against(check, 'n_max', subject.figures)}"])


def _within(check: Check, symbol: str, quantity: Quantity, figures: Figures) -> Working:
    value, low, high = (check.terms.get(f"{symbol}{end}") for end in ("", "_min", "_max"))
    if value is None:
        return Working()
    summary = figures.of(value, quantity)
    if low is not None and high is not None:
        summary += f" ({figures.span(low, high, quantity, 4)})"
    elif high is not None or low is not None:
        summary += (
            f" (≤ {figures.of(high, quantity)})"
            if high is not None
            else f" (≥ {figures.of(low or 0, quantity)})"
        )
    chain = f"{symbol} = {figures.of(value, quantity)}"
    if low is not None:
        chain = f"{symbol}_min = {figures.of(low, quantity)} {'≤' if holds(low, value) else '>'} {chain}"
    if high is not None:
        chain += f" {'≤' if holds(value, high) else '>'} {symbol}_max = {figures.of(high, quantity)}"
    return Working([chain], summary=summary)


def _temperature(check: Check, subject: Subject) -> Working:
    return _within(check, "t", TEMPERATURE, subject.figures)


def _starts(check: Check, subject: Subject) -> Working:
    starts, s_z = subject.figures.number(numbers_of(check)["z"]), subject.candidate.loading.s_z.value
    equations = [f"Z = {starts}/h → S_Z = {subject.figures.number(s_z)}"] if s_z else []
    return Working(equations, summary=f"{starts}/h")


def _bore(check: Check, subject: Subject) -> Working:
    working = _within(check, "d", LENGTH, subject.figures)
    if check.verdict is Verdict.FAIL:
        has_hubs = "d_max" in check.terms
        working.notes.append(
            _("No hub of this size takes this shaft.")
            if has_hubs
            else _("This size has no hub of a permitted material.")
        )
    return working


def _flange(check: Check, subject: Subject) -> Working:
    offered = ", ".join(flywheel_name(flange.name) for flange in subject.candidate.coupling.flanges)
    notes = [_("Flanges of this size: %(flanges)s.") % {"flanges": offered}] if offered else []
    return Working(notes=notes, summary=flywheel_name(subject.duty.drive.flywheel or ""))


def _connection(check: Check, subject: Subject) -> Working:
    return Working(summary=str(CONNECTIONS[subject.candidate.coupling.range.connection]))


def _key(check: Check, subject: Subject) -> Working:
    terms, figures = numbers_of(check), subject.figures
    d, h, t1, length = (figures.bare(terms[name], LENGTH) for name in ("d", "h", "t1", "l"))
    constant = "2000" if figures.units is Units.SI else "2"
    formula = f"{constant} · T / (d · (h − t_1) · l · z)"
    torque, z = figures.bare(terms["t"], TORQUE), figures.number(terms["z"])
    numbers = f"{constant} · {torque} / ({d} · ({h} − {t1}) · {length} · {z})"
    working = Working([f"p = {formula} = {numbers} = {against(check, 'p_max', figures)}"])
    if yield_strength := terms["r_e"]:
        working.equations.append(
            f"p_max = {figures.number(0.9)} · R_e, R_e = {amount(check, yield_strength, figures)}"
        )
    if older := terms["older_limit"]:
        working.notes.append(
            _("The older catalogue permits only %(limit)s.") % {"limit": amount(check, older, figures)}
        )
    if subject.duty.machine(_side(check)).inch_shaft:
        working.notes.append(
            _("An approximation: the inch keyway is calculated as the DIN key of this diameter.")
        )
    return working


def _misalignment(check: Check, subject: Subject) -> Working:
    terms, figures = check.terms, subject.figures

    def share(name: str, quantity: Quantity) -> str:
        limit = terms.get(f"{name}_limit")
        permitted = "?" if limit is None else figures.of(limit, quantity)
        return f"{figures.of(terms.get(name) or 0, quantity)} / {permitted}"

    shares = f"max({share('radial', LENGTH)} + {share('angular', Quantity.ANGLE)}; {share('axial', LENGTH)})"
    result = "" if check.demand is None else f" = {against(check, '', figures)}"
    note = _("Radial and angular misalignment share one limit. These limits hold up to %(speed)s.")
    return Working([shares + result], [note % {"speed": figures.speed(numbers_of(check)["n"])}])


WORKINGS: dict[str, Callable[[Check, Subject], Working]] = {
    "connection": _connection,
    "rated-torque": _rated_torque,
    "shock-drive": _shock,
    "shock-load": _shock,
    "vibratory-torque": vibration_equations.vibratory_torque,
    "damping-power": vibration_equations.damping_power,
    "resonance-passage": vibration_equations.resonance_passage,
    "resonance-distance": vibration_equations.resonance_distance,
    "speed": _speed,
    "temperature": _temperature,
    "temperature-peak": _temperature,
    "starts": _starts,
    "flange": _flange,
    "bore-drive": _bore,
    "bore-load": _bore,
    "key-drive": _key,
    "key-load": _key,
    "misalignment": _misalignment,
}


def working_of(check: Check, subject: Subject) -> Working:
    """A check that could not even be begun has nothing to show."""
    was_begun = check.terms or check.demand is not None or not check.gaps
    return WORKINGS[check.key](check, subject) if was_begun else Working()
