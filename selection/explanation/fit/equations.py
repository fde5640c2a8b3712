"""The checks of the fit in words, and their equations with the numbers put in."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.duty.shaft_end import HubType
from selection.engine.fit.keys import braking_share, clamp_shock_factor
from selection.engine.fit.keyway import KEY_CHECKS, is_overloaded
from selection.engine.fit.misalignment import UNNAMED_SPEED_RPM, row_for
from selection.engine.fit.mount import BoreFit, Mount, takes
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Check, Verdict
from selection.explanation.check_words import worded
from selection.explanation.equation_parts import (
    Working,
    against,
    amount,
    numbers_of,
    product,
    side_of,
    within,
)
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit import brakes, gap, site  # noqa: F401  (each words its own checks)
from selection.explanation.fit.keys import key_warning, what_would_hold
from selection.explanation.fit.names import hub_name
from selection.explanation.order import bore_label
from selection.forms.machines import CONNECTIONS, flywheel_name

TORQUE, LENGTH = Quantity.TORQUE, Quantity.LENGTH
ADD_SHAFTS = gettext_lazy("Add shafts and alignment"), "shafts"


def _speed_warning(check: Check, subject: ExplainedCoupling) -> str:
    if limit := check.terms.get("close_limit"):
        return _(
            "No speed limit is published for the spacer type. Without a spacer this size may run at "
            "%(limit)s; have your speed confirmed."
        ) % {"limit": subject.figures.speed(limit)}
    if rim := check.terms.get("rim"):
        return _(
            "No speed limit is published, but the rim runs at only %(rim)s. Have your speed confirmed."
        ) % {"rim": subject.figures.of(rim, Quantity.VELOCITY, 2)}
    return _(
        "No speed limit is published. The maker sells this flange for diesel engines; confirm your speed."
    )


@worded(
    {"speed": gettext_lazy("Speed")},
    remedy=gettext_lazy("Take steel hubs or a smaller size with a harder element, or lower the speed."),
    warning=_speed_warning,
)
def _speed(check: Check, subject: ExplainedCoupling) -> Working:
    working = Working([f"n = {against(check, 'n_max', subject.figures)}"])
    if (brake := subject.candidate.assembly.brake) and check.limit and check.limit == brake.n_max_rpm:
        working.notes.append(_("This is the limit of the drum or disc. A smaller one may run faster."))
    special = (mount.hub for mount in subject.candidate.assembly.mounts if mount.bush or mount.is_clamped)
    is_borrowed = any(hub and hub.n_max_rpm is None for hub in special)
    if is_borrowed and check.limit and check.limit != subject.candidate.coupling.n_max_rpm:
        working.notes.append(_("A hub with no speed of its own is held to the slowest hub of its size."))
    return working


def _mount(check: Check, subject: ExplainedCoupling) -> Mount:
    return subject.candidate.assembly.mount(side_of(check))


def _why_no_bore(mount: Mount, subject: ExplainedCoupling) -> str:
    if mount.fit is BoreFit.NO_HUB:
        if subject.duty.machine(mount.side).hub_type is HubType.KEYED:
            return _("This size has no hub of a permitted material.")
        return _("This size is not made with this type of hub.")
    if (bush := mount.bush) and bush.bores_mm and mount.hub:
        bores = (subject.figures.number(each) for each in bush.bores_mm if takes(mount.hub, each))
        return _("Bush %(name)s has only these bores, in mm: %(bores)s.") % {
            "name": bush.name,
            "bores": "; ".join(bores),
        }
    return _("No hub of this size takes this shaft.")


def _nearest_stock_bores(mount: Mount, subject: ExplainedCoupling) -> str:
    hub, bush, shaft = mount.hub, mount.bush, mount.bore_mm or 0
    bores = [each for each in bush.bores_mm if takes(hub, each)] if hub and bush else []
    nearest = [each for each in bores if each < shaft][-1:] + [each for each in bores if each > shaft][:1]
    names = "; ".join(map(subject.figures.number, nearest))
    return " " + _("(nearest bores of the bush: %(bores)s mm)") % {"bores": names} if nearest else ""


def _bore_warning(check: Check, subject: ExplainedCoupling) -> str:
    return _(
        "The maker offers %(shape)s for this range, but names no sizes. It fits this steel hub’s bore; "
        "have the size confirmed with your order."
    ) % {"shape": bore_label(_mount(check, subject), subject)}


@worded(
    {"bore-drive": gettext_lazy("Bore, drive side"), "bore-load": gettext_lazy("Bore, load side")},
    remedy=gettext_lazy(
        "Take another size or hub material, or turn the shaft’s end to a diameter that fits."
    ),
    warning=_bore_warning,
    needs=ADD_SHAFTS,
)
def _bore(check: Check, subject: ExplainedCoupling) -> Working:
    working, mount = within(check, "d", LENGTH, subject.figures), _mount(check, subject)
    if mount.spline or mount.tapers or mount.fit is BoreFit.UNLISTED:
        working.summary = bore_label(mount, subject)
        if mount.fit is BoreFit.FITS:
            working.notes.append(
                _("The maker lists it for this size. The torque that it carries is yours to verify.")
            )
        elif mount.is_made_in_range:
            working.notes.append(
                _("The maker lists it for the range. The torque that it carries is yours to verify.")
            )
    elif mount.bush and mount.fit is not BoreFit.FITS and mount.bore_mm:
        working = Working(summary=bore_label(mount, subject) + _nearest_stock_bores(mount, subject))
    if check.verdict is Verdict.FAIL:
        working.notes.append(_why_no_bore(mount, subject))
    return working


def _other_hub(mount: Mount) -> list[str]:
    if not (mount.hub and mount.in_place_of):
        return []
    hubs = {"needed": hub_name(mount.hub), "usual": hub_name(mount.in_place_of)}
    return [_("This takes %(needed)s: the usual %(usual)s would not hold.") % hubs]


def _joint_torque(check: Check, subject: ExplainedCoupling) -> str:
    """T, from whichever of the running torque and the two peaks gives it."""
    duty, candidate, figures = subject.duty, subject.candidate, subject.figures
    torque, t_n = numbers_of(check)["t"], duty.running_torque
    if (braking := duty.load.brake_torque_nm) and check.key in KEY_CHECKS:
        share = braking_share(duty, candidate.assembly)
        if math.isclose(torque, braking * share):
            symbol = "M_L" if share == candidate.assembly.m_l else "M_A"
            return f"T = T_B · {symbol} = {product(figures, braking, share)} = {figures.torque(torque)}"
    elif braking:
        factors = [
            braking_share(duty, candidate.assembly),
            clamp_shock_factor(candidate.loading, Side.LOAD).least,
        ]
        if math.isclose(torque, braking * math.prod(factors)):
            return f"T = T_B · M · S_L = {product(figures, braking, *factors)} = {figures.torque(torque)}"
    for side, index, share in (
        (Side.DRIVE, "A", candidate.assembly.m_a),
        (Side.LOAD, "L", candidate.assembly.m_l),
    ):
        factors = (
            [share] if check.key in KEY_CHECKS else [share, clamp_shock_factor(candidate.loading, side).least]
        )
        peak, carried = duty.peak_torque(side), t_n if duty.machine(side).shock_under_load else 0
        if peak and math.isclose(torque, peak * math.prod(factors) + carried):
            symbols = " · ".join([f"T_{index}S", f"M_{index}", f"S_{index}"][: 1 + len(factors)])
            numbers = product(figures, peak, *factors)
            if carried:
                symbols, numbers = f"{symbols} + T_N", f"{numbers} + {product(figures, t_n)}"
            return f"T = {symbols} = {numbers} = {figures.torque(torque)}"
    return f"T = T_N = {figures.torque(torque)}"


@worded(
    {
        "clamp-drive": gettext_lazy("Clamping hub, drive side"),
        "clamp-load": gettext_lazy("Clamping hub, load side"),
    },
    remedy=gettext_lazy("The hub would slip. Take a larger size, a thicker shaft or a keyed hub."),
    needs=ADD_SHAFTS,
)
def _clamp(check: Check, subject: ExplainedCoupling) -> Working:
    mount, coupling = _mount(check, subject), subject.candidate.coupling
    working = Working(
        [_joint_torque(check, subject), f"T = {against(check, 'T_R', subject.figures)}"], _other_hub(mount)
    )
    size = subject.outcome.snapshot.catalogue.shaft_parts.of_size(coupling.range.key, coupling.size)
    if check.limit is None and (listed := size.friction_torques.get(mount.hub.part if mount.hub else "")):
        bores = "; ".join(map(subject.figures.number, sorted(listed)))
        working.notes.append(
            _("The maker gives a friction torque for these bores, in mm: %(bores)s.") % {"bores": bores}
        )
    elif mount.friction_nm:
        working.notes.append(_("T_R is the torque at which the hub slips on exactly this bore."))
    return working


@worded(
    {"outer-diameter": gettext_lazy("Outer diameter"), "length": gettext_lazy("Overall length")},
    remedy=gettext_lazy("Take a smaller size with a harder element, or make more room."),
)
def _dimension(check: Check, subject: ExplainedCoupling) -> Working:
    demand, limit = check.demand or 0, check.limit or 0
    size, most = subject.figures.length(demand), subject.figures.length(limit)
    if check.verdict is Verdict.OPEN:
        return Working(summary=f"≤ {most}")
    comparison = f"{size} {'≤' if check.verdict is Verdict.PASS else '>'} {most}"
    symbol = "L" if check.key == "length" else "D"
    return Working([f"{symbol} {'≥' if check.gaps else '='} {comparison}"], summary=comparison)


@worded(
    {"flange": gettext_lazy("Flywheel flange")},
    remedy=gettext_lazy("Take a size that has this flange, or ask for an adapter."),
    needs=(gettext_lazy("Choose the flywheel"), "drive"),
)
def _flange(check: Check, subject: ExplainedCoupling) -> Working:
    offered = ", ".join(flywheel_name(flange.name) for flange in subject.candidate.coupling.flanges)
    notes = [_("Flanges of this size: %(flanges)s.") % {"flanges": offered}] if offered else []
    return Working(notes=notes, summary=flywheel_name(subject.duty.drive.flywheel or ""))


@worded(
    {"connection": gettext_lazy("Connection")},
    remedy=gettext_lazy("Choose a range with the same kind of connection as the drive."),
)
def _connection(check: Check, subject: ExplainedCoupling) -> Working:
    return Working(summary=str(CONNECTIONS[subject.candidate.coupling.range.connection]))


def _key_notes(mount: Mount, subject: ExplainedCoupling) -> list[str]:
    notes = _other_hub(mount)
    if subject.duty.machine(mount.side).inch_shaft:
        notes.append(_("The inch key is square, and bears on the hub with half its height."))
    if mount.bush:
        notes.append(_("The bush’s grip on the shaft carries torque too, and is not counted."))
    if mount.has_shallow_key:
        notes.append(_("This bore of the bush has a shallow keyway, which counts with half the flank."))
    if not (mount.key_material or subject.duty.wanted.hub_yield_strength_mpa):
        notes.append(_("The hub’s material is not known. Even the strongest would be overloaded."))
    elif mount.key_material and mount.hub and (mount.bush or not mount.hub.material):
        notes.append(
            _("What the key bears on is not published, so the usual hub’s material counts: %(material)s.")
            % {"material": mount.key_material.names[subject.figures.language]}
        )
    if subject.duty.conditions.reversing and mount.can_work_loose:
        notes.append(_("The drive reverses, so this joint needs a tight fit."))
    return notes


@worded(
    {"key-drive": gettext_lazy("Keyway, drive side"), "key-load": gettext_lazy("Keyway, load side")},
    warning=key_warning,
    needs=ADD_SHAFTS,
)
def _key(check: Check, subject: ExplainedCoupling) -> Working:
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
    if is_overloaded(check):
        working.notes.append(what_would_hold(check, subject))
    if older := terms["older_limit"]:
        working.notes.append(
            _("The older catalogue permits only %(limit)s.") % {"limit": amount(check, older, figures)}
        )
    working.notes += _key_notes(_mount(check, subject), subject)
    working.equations.insert(0, _joint_torque(check, subject))
    return working


def misalignment_origin(coupling: Coupling, speed_rpm: float, figures: Figures) -> str:
    row, share = row_for(coupling, speed_rpm)
    text = (
        _("These are the maker’s limits up to %(speed)s.")
        if row.speed_rpm
        else _("The maker names no speed for these limits, so they count up to %(speed)s.")
    )
    if share < 1:
        text = _("The maker’s limits count up to %(speed)s, and are lowered here in proportion to the speed.")
    return text % {"speed": figures.speed(row.speed_rpm or UNNAMED_SPEED_RPM)}


@worded(
    {"misalignment": gettext_lazy("Misalignment")},
    remedy=gettext_lazy("Align the machines more closely, or take a range that allows more."),
    needs=ADD_SHAFTS,
)
def _misalignment(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = check.terms, subject.figures

    def share(name: str, quantity: Quantity) -> str:
        limit = terms.get(f"{name}_limit")
        permitted = "?" if limit is None else figures.of(limit, quantity, 3)
        return f"{figures.of(terms.get(name) or 0, quantity)} / {permitted}"

    shares = f"max({share('radial', LENGTH)} + {share('angular', Quantity.ANGLE)}; {share('axial', LENGTH)})"
    result = "" if check.demand is None else f" = {against(check, '', figures)}"
    origin = misalignment_origin(subject.candidate.coupling, subject.duty.drive.highest_speed, figures)
    return Working([shares + result], [_("Radial and angular misalignment share one limit."), origin])
