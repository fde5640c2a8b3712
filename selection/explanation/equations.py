"""Each check's equation with its numbers put in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import cast

from django.utils.translation import gettext as _

from catalogue.exchange.units import Quantity
from selection.engine.coupling import Method
from selection.engine.duty import Side
from selection.engine.result import Check, Verdict, holds
from selection.explanation.subject import Subject
from selection.figures import Figures, Units
from selection.forms.machines import CONNECTIONS, flywheel_name

TORQUE, LENGTH, TEMPERATURE = Quantity.TORQUE, Quantity.LENGTH, Quantity.TEMPERATURE
QUANTITY_OF_UNIT = {"Nm": TORQUE, "rpm": Quantity.SPEED, "N/mm²": Quantity.PRESSURE}


@dataclass(slots=True)
class Working:
    equations: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    summary: str = ""
    """For a check that is no plain demand against a limit."""


def amount(check: Check, value: float, figures: Figures) -> str:
    if quantity := QUANTITY_OF_UNIT.get(check.unit or ""):
        return figures.of(value, quantity, 3 if quantity is Quantity.PRESSURE else 4)
    return figures.watts(value) if check.unit == "W" else figures.number(value, 3)


def _numbers(check: Check) -> Mapping[str, float]:
    """For the terms that this check always has."""
    return cast(Mapping[str, float], check.terms)


def _against(check: Check, symbol: str, figures: Figures) -> str:
    """The end of an equation: its result, and how that stands to the limit."""
    demand = check.demand or 0
    result = amount(check, demand, figures)
    if check.limit is None:
        return result
    limit = amount(check, check.limit, figures)
    return f"{result} {'≤' if holds(demand, check.limit) else '>'} {f'{symbol} = ' if symbol else ''}{limit}"


def _product(figures: Figures, torque: float, *factors: float) -> str:
    return " · ".join([figures.bare(torque, TORQUE), *(figures.number(each, 3) for each in factors)])


def _side(check: Check) -> Side:
    return Side(check.key.rpartition("-")[2])


def _rated_torque(check: Check, subject: Subject) -> Working:
    terms, figures, loading = _numbers(check), subject.figures, subject.candidate.loading
    symbols, factors = "T_N · S_t", [terms["s_t"]]
    if terms["safety"] != 1:
        symbols += " · S_B" if terms["safety"] == loading.s_b.least else " · S_min"
        factors.append(terms["safety"])
    return Working(
        [f"{symbols} = {_product(figures, terms['t_n'], *factors)} = {_against(check, 'T_KN', figures)}"]
    )


def _shock(check: Check, subject: Subject) -> Working:
    terms, figures = _numbers(check), subject.figures
    index = "A" if _side(check) is Side.DRIVE else "L"
    symbols, numbers = "T_S · S_Z · S_t", _product(figures, terms["t_s"], terms["s_z"], terms["s_t"])
    if terms["t_n"]:
        symbols += " + T_N · S_t"
        numbers += f" + {_product(figures, terms['t_n'], terms['s_t'])}"
    shock = _product(figures, terms["peak"], terms["m"], terms["s"])
    working = Working(
        [
            f"T_S = T_{index}S · M_{index} · S_{index} = {shock} = {figures.torque(terms['t_s'])}",
            f"{symbols} = {numbers} = {_against(check, 'T_Kmax', figures)}",
        ]
    )
    if not subject.duty.knows_inertias:
        working.notes.append(
            _("Without both inertias the whole shock counts. Entering them may give a smaller size.")
        )
    return working


def _origin(check: Check, figures: Figures) -> list[str]:
    speed, stiffness = check.terms.get("n"), check.terms.get("c")
    if speed is None or stiffness is None:
        return [_("From the outside study.")]
    where = {"speed": figures.speed(speed), "stiffness": figures.of(stiffness, Quantity.STIFFNESS, 3)}
    return [
        _("The worst case over speed and stiffness lies at %(speed)s, with C_dyn = %(stiffness)s.") % where
    ]


def _vibratory_torque(check: Check, subject: Subject) -> Working:
    terms, figures = _numbers(check), subject.figures
    working = Working(notes=_origin(check, figures))
    symbols, factors = "T_W · S_t", [terms["s_t"]]
    if "s_f" in terms:
        symbols, factors = "T_W · S_f · S_t", [terms["s_f"], terms["s_t"]]
    elif "n" in terms:
        summed = "Σ T_W,i" if subject.duty.is_drive_train else "Σ M · T_i · V_i"
        if subject.candidate.loading.method is Method.FREQUENCY_FACTOR:
            summed += " · S_f,i"
        working.equations.append(f"T_W = {summed} = {figures.torque(terms['t_w'])}")
    working.equations.append(
        f"{symbols} = {_product(figures, terms['t_w'], *factors)} = {_against(check, 'T_KW', figures)}"
    )
    return working


def _damping_power(check: Check, subject: Subject) -> Working:
    figures = subject.figures
    formula = "P_W = Σ ψ · T_W,i² · f_i / (2 · C_dyn)" if "n" in check.terms else "P_W"
    at = _("P_KW is the value at %(temperature)s.") % {
        "temperature": figures.temperature(_numbers(check)["t"])
    }
    return Working([f"{formula} = {_against(check, 'P_KW', figures)}"], [*_origin(check, figures), at])


def _resonance_passage(check: Check, subject: Subject) -> Working:
    terms, figures, oscillator = _numbers(check), subject.figures, subject.candidate.oscillator
    working = Working(notes=[_("From the outside study.")])
    if "order" in terms and oscillator and (v_r := oscillator.resonance_factor):
        where = {"order": figures.number(terms["order"]), "speed": figures.speed(terms["n_r"])}
        working.notes = [
            _("The largest resonance on the way up is that of order %(order)s, at %(speed)s.") % where
        ]
        if not subject.duty.is_drive_train:
            numbers = _product(figures, terms["t_s"] / v_r, v_r)
            working.equations.append(f"T_S = (M · T_i) · V_R = {numbers} = {figures.torque(terms['t_s'])}")
    symbols, factors = "T_S · S_t", [terms["s_t"]]
    if "s_z" in terms:
        symbols, factors = "T_S · S_Z · S_t", [terms["s_z"], terms["s_t"]]
    working.equations.append(
        f"{symbols} = {_product(figures, terms['t_s'], *factors)} = {_against(check, 'T_Kmax', figures)}"
    )
    return working


def _resonance_distance(check: Check, subject: Subject) -> Working:
    terms, figures = _numbers(check), subject.figures
    speeds = figures.span(terms["n_r_low"], terms["n_r_high"], Quantity.SPEED)
    values = {
        "order": figures.number(terms["order"]),
        "speed": speeds,
        "factor": figures.number(terms["distance"], 3),
    }
    return Working(
        [f"n_R = 60 · f_e / i = {speeds}"],
        [
            _("The nearest resonance is a factor of %(factor)s from the running speeds; 1.4 is advised.")
            % values
        ],
        _("order %(order)s at %(speed)s") % values,
    )


def _speed(check: Check, subject: Subject) -> Working:
    return Working([f"n = {_against(check, 'n_max', subject.figures)}"])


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
    starts, s_z = subject.figures.number(_numbers(check)["z"]), subject.candidate.loading.s_z.value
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
    terms, figures = _numbers(check), subject.figures
    d, h, t1, length = (figures.bare(terms[name], LENGTH) for name in ("d", "h", "t1", "l"))
    constant = "2000" if figures.units is Units.SI else "2"
    formula = f"{constant} · T / (d · (h − t_1) · l · z)"
    torque, z = figures.bare(terms["t"], TORQUE), figures.number(terms["z"])
    numbers = f"{constant} · {torque} / ({d} · ({h} − {t1}) · {length} · {z})"
    working = Working([f"p = {formula} = {numbers} = {_against(check, 'p_max', figures)}"])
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
    result = "" if check.demand is None else f" = {_against(check, '', figures)}"
    note = _("Radial and angular misalignment share one limit. These limits hold up to %(speed)s.")
    return Working([shares + result], [note % {"speed": figures.speed(_numbers(check)["n"])}])


WORKINGS: dict[str, Callable[[Check, Subject], Working]] = {
    "connection": _connection,
    "rated-torque": _rated_torque,
    "shock-drive": _shock,
    "shock-load": _shock,
    "vibratory-torque": _vibratory_torque,
    "damping-power": _damping_power,
    "resonance-passage": _resonance_passage,
    "resonance-distance": _resonance_distance,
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
