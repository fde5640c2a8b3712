"""The equations of the vibration checks, with their numbers put in."""

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity, to_base
from selection.engine.duty import Side
from selection.engine.fit.assembly import mass_factors
from selection.engine.result import Check
from selection.engine.vibration.estimates import engine_mass
from selection.engine.vibration.oscillator import VibrationModel
from selection.engine.vibration.two_masses import TwoMasses, frequency_factor
from selection.explanation.check_words import worded
from selection.explanation.equation_parts import Working, against, numbers_of, product
from selection.explanation.explained_coupling import ExplainedCoupling

NAMED_ORDERS = 6
WATTS_PER_LBF_IN_PER_S = to_base(1, Quantity.TORQUE, "lbf·in")


DETUNE = gettext_lazy("Move the resonance with another element or more inertia, or narrow the speed range.")
ADD_EXCITATIONS = gettext_lazy("Add excitations and inertias"), "vibration"


def _model(check: Check, subject: ExplainedCoupling) -> VibrationModel | None:
    vibration = subject.outcome.assessor.vibration
    return vibration.misfiring if check.key == "misfire" else vibration.model_under(subject.candidate.loading)


def _orders_at_worst(check: Check, subject: ExplainedCoupling) -> tuple[list[tuple[float, float]], str]:
    """The largest orders with their T_W,i at the check's worst case, and what stands for the others."""
    terms, oscillator = numbers_of(check), subject.candidate.oscillator
    model = _model(check, subject)
    assert oscillator is not None and model is not None
    torques = model.order_torques(oscillator, terms["c"], np.array([terms["n"]]))[:, 0]
    pairs = sorted(zip(model.orders.tolist(), map(float, torques), strict=True), key=lambda pair: -pair[1])
    return sorted(pairs[:NAMED_ORDERS]), " + …" if len(pairs) > NAMED_ORDERS else ""


def _order_equation(order: float, torque: float, check: Check, subject: ExplainedCoupling) -> str:
    """M · T_i · V for two masses. A drive train has no such short form."""
    figures, oscillator = subject.figures, subject.candidate.oscillator
    assert oscillator is not None
    m_a, m_l = mass_factors(oscillator.j_drive, oscillator.j_load)
    model = _model(check, subject)
    rows = [each for each in model.pulses if each.order == order] if isinstance(model, TwoMasses) else []
    shares = [(m_a if each.side is Side.DRIVE else m_l, each.on_a_rigid_shaft(0)) for each in rows]
    transmitted = sum(m * amplitude for m, amplitude in shares)
    start = f"i = {figures.number(order)}:  T_W,i = "
    if not transmitted:
        return start + figures.torque(torque)
    parts = " + ".join(f"{figures.number(m, 3)} · {figures.bare(t, Quantity.TORQUE)}" for m, t in shares)
    symbols, factors = "M · T_i · V", [torque / transmitted]
    if oscillator.by_frequency_factor:
        s_f = float(frequency_factor(np.array(order * numbers_of(check)["n"] / 60)))
        symbols, factors = f"{symbols} · S_f", [torque / transmitted / s_f, s_f]
    numbers = " · ".join([f"({parts})" if len(rows) > 1 else parts, *(figures.number(f, 3) for f in factors)])
    return f"{start}{symbols} = {numbers} = {figures.torque(torque)}"


def _origin(check: Check, figures: Figures) -> list[str]:
    speed, stiffness = check.terms.get("n"), check.terms.get("c")
    if speed is None or stiffness is None:
        return [_("From the outside study.")]
    where = {"speed": figures.speed(speed), "stiffness": figures.of(stiffness, Quantity.STIFFNESS, 3)}
    return [
        _("The worst case over speed and stiffness lies at %(speed)s, with C_dyn = %(stiffness)s.") % where
    ]


def _customary_warning(check: Check, subject: ExplainedCoupling) -> str:
    return _(
        "Torsional vibration is not calculated. For a small engine on a hydraulic pump, "
        "sizing by the maker’s factor is the custom."
    )


@worded(
    {"vibratory-torque": gettext_lazy("Vibratory torque")},
    remedy=DETUNE,
    warning=_customary_warning,
    needs=ADD_EXCITATIONS,
)
def vibratory_torque(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = numbers_of(check), subject.figures
    working = Working(notes=_origin(check, figures))
    symbols, factors = "T_W · S_t", [terms["s_t"]]
    if "s_f" in terms:
        symbols, factors = "T_W · S_f · S_t", [terms["s_f"], terms["s_t"]]
    elif "n" in terms:
        orders, others = _orders_at_worst(check, subject)
        working.equations += [_order_equation(order, torque, check, subject) for order, torque in orders]
        parts = " + ".join(figures.bare(torque, Quantity.TORQUE) for _order, torque in orders) + others
        summed = f"{parts} = " if len(orders) > 1 else ""
        working.equations.append(f"T_W = Σ T_W,i = {summed}{figures.torque(terms['t_w'])}")
    working.equations.append(
        f"{symbols} = {product(figures, terms['t_w'], *factors)} = {against(check, 'T_KW', figures)}"
    )
    return working


@worded({"damping-power": gettext_lazy("Damping power")}, remedy=DETUNE, needs=ADD_EXCITATIONS)
def damping_power(check: Check, subject: ExplainedCoupling) -> Working:
    figures = subject.figures
    terms, oscillator, formula = numbers_of(check), subject.candidate.oscillator, "P_W"
    if "n" in terms and oscillator and oscillator.psi:
        orders, others = _orders_at_worst(check, subject)
        parts = " + ".join(
            f"{figures.bare(torque, Quantity.TORQUE, 3)}² · {figures.number(order * terms['n'] / 60, 3)}"
            for order, torque in orders
        )
        stiffness = figures.bare(terms["c"], Quantity.STIFFNESS, 3)
        to_watts = "" if figures.units is Units.SI else f" · {figures.number(WATTS_PER_LBF_IN_PER_S)}"
        formula += f" = ψ · Σ T_W,i² · f_i / (2 · C_dyn) = {figures.number(oscillator.psi, 3)}"
        formula += f" · ({parts}{others}) / (2 · {stiffness}){to_watts}"
    at = _("P_KW is the value at %(temperature)s.") % {
        "temperature": figures.temperature(numbers_of(check)["t"])
    }
    return Working([f"{formula} = {against(check, 'P_KW', figures)}"], [*_origin(check, figures), at])


@worded(
    {"misfire": gettext_lazy("Misfire")},
    remedy=gettext_lazy("Take a larger size, or move the resonance away from the engine’s lowest orders."),
    needs=(gettext_lazy("Enter the number of cylinders"), "vibration"),
)
def misfire(check: Check, subject: ExplainedCoupling) -> Working:
    working = (damping_power if check.unit == "W" else vibratory_torque)(check, subject)
    note = _(
        "One cylinder compresses but gets no fuel. What its torque then lacks is estimated and added to the "
        "excitations. Of vibratory torque and damping power, the more highly used is shown."
    )
    chain = subject.duty.drive.chain
    if chain and (cylinder := chain[engine_mass(subject.duty) - 1].cylinder):
        note += " " + _("It is taken as cylinder %(number)s, the farthest from the coupling.") % {
            "number": cylinder
        }
    working.notes.insert(0, note)
    return working


@worded(
    {"resonance-passage": gettext_lazy("Passing through resonance")},
    remedy=gettext_lazy("Take a larger size, or an element with more damping."),
    needs=ADD_EXCITATIONS,
)
def resonance_passage(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures, oscillator = numbers_of(check), subject.figures, subject.candidate.oscillator
    working = Working(notes=[_("From the outside study.")])
    if "order" in terms and oscillator and (v_r := oscillator.resonance_factor):
        where = {"order": figures.number(terms["order"]), "speed": figures.speed(terms["n_r"])}
        working.notes = [
            _("The largest resonance on the way up is that of order %(order)s, at %(speed)s.") % where
        ]
        if isinstance(_model(check, subject), TwoMasses):
            numbers = product(figures, terms["t_s"] / v_r, v_r)
            working.equations.append(f"T_S = (M · T_i) · V_R = {numbers} = {figures.torque(terms['t_s'])}")
    symbols, factors = "T_S · S_t", [terms["s_t"]]
    if "s_z" in terms:
        symbols, factors = "T_S · S_Z · S_t", [terms["s_z"], terms["s_t"]]
    working.equations.append(
        f"{symbols} = {product(figures, terms['t_s'], *factors)} = {against(check, 'T_Kmax', figures)}"
    )
    return working


@worded({"resonance-distance": gettext_lazy("Distance from resonance")}, needs=ADD_EXCITATIONS)
def resonance_distance(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = numbers_of(check), subject.figures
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


@worded(
    {"short-circuit": gettext_lazy("Short circuit")},
    remedy=gettext_lazy(
        "Take a larger size, or a softer element, which passes less of the short circuit on."
    ),
)
def short_circuit(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures, duty = numbers_of(check), subject.figures, subject.duty
    rating, speed, reactance = (
        figures.number(each or 0)
        for each in (duty.load.rating_kva, duty.drive.speed_rpm, duty.load.subtransient_reactance)
    )
    constant = figures.bare(9550, Quantity.TORQUE)
    t_n, t_b = (figures.bare(terms[name], Quantity.TORQUE) for name in ("t_n", "t_b"))
    m, k_1, k_2, s_t, gain = (figures.number(terms[name], 3) for name in ("m", "k_1", "k_2", "s_t", "gain"))
    symbols, numbers = "M_L · T_b · (k(f / f_e) + ½ · k(2 f / f_e))", f"{m} · {t_b} · ({k_1} + ½ · {k_2})"
    where = {"supply": figures.frequency(terms["f"]), "own": figures.frequency(terms["f_e"])}
    notes = [
        _("The worst case over the stiffness band lies at f_e = %(own)s, on a supply of %(supply)s.") % where
    ]
    if duty.is_drive_train:
        symbols, numbers = "T_b · Σ M_j · (k(f / f_j) + ½ · k(2 f / f_j))", f"{t_b} · {gain}"
        notes.append(_("Each mode of the drive train counts with its share M_j of a torque on the rotor."))
    equations = [
        f"T_b = {constant} · kVA / (n · X″_d) = {constant} · {rating} / ({speed} · {reactance})"
        f" = {figures.torque(terms['t_b'])}",
        "k(η) = min(1 / |1 − η|; V_R)",
        f"S_t · (T_N + {symbols}) = {s_t} · ({t_n} + {numbers}) = {against(check, 'T_Kmax', figures)}",
    ]
    return Working(equations, notes)
