"""The smallest changes that make a coupling or its keyed joint hold, or give it more reserve."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from catalogue.kinds import HubType
from selection.engine.duty import Side
from selection.engine.fit.keyway import another_hub_may_help, is_overloaded
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.result import Status, Verdict, holds
from selection.engine.verdict.braking import largest_braking_torque
from selection.engine.verdict.candidate import BEST_TO_WORST, Assessor, Candidate
from selection.engine.verdict.limits import judged_assembly, peak_limit, temperature_limit
from selection.engine.verdict.torque import whole_starting_demand
from selection.engine.verdict.typical import INERTIAS

from .sizes import on_offer, possible_sizes, smallest_size
from .standard_parts import fitting_brakes

LARGER_SIZES_FOR_A_KEY = 3


@dataclass(frozen=True, slots=True)
class Mend:
    field: str
    """The path of what to change: `coupling.element` if the hubs stay, `coupling` if they change with it."""
    instead: Candidate | None = None
    at_most: float | None = None
    at_least: float | None = None
    also: tuple[str, ...] = ()
    """Other paths that must change in the same way."""


def has_same_hubs(one: Candidate, other: Candidate) -> bool:
    def parts(candidate: Candidate) -> tuple[object, ...]:
        variant = candidate.assembly.variant
        return variant and variant.name, *(mount.hub for mount in candidate.assembly.mounts)

    return parts(one) == parts(other)


def _holding(assessor: Assessor, couplings: Iterable[Coupling]) -> Iterator[Candidate]:
    trials = [assessor.trial(each) for each in couplings if not each.discontinued]
    assessor.excite(trials, roughly=True)
    return filter(None, (assessor.judge_unless(trial, (Verdict.FAIL,)) for trial in trials))


def _best(candidates: Iterable[Candidate]) -> Candidate | None:
    """The first that is suitable and standard, else the first that comes nearest to that."""
    others = []
    for candidate in candidates:
        shortcomings = candidate.coupling_status is Status.OPEN, candidate.coupling.element.on_request
        if not any(shortcomings):
            return candidate
        others.append((shortcomings, candidate))
    return min(others, key=lambda pair: pair[0])[1] if others else None


def _with_other_elements(coupling: Coupling, catalogue: Catalogue) -> Iterator[Coupling]:
    for (range_, element), series in catalogue.series.items():
        if range_ == coupling.range.key and element != coupling.element.key:
            yield from (each for each in series.couplings if each.size == coupling.size)


def _other_couplings(assessor: Assessor, candidate: Candidate) -> Iterator[Mend]:
    coupling = candidate.coupling
    same_size = list(_holding(assessor, _with_other_elements(coupling, assessor.catalogue)))
    in_same_hubs, in_any = (
        _best(each for each in same_size if has_same_hubs(each, candidate)),
        _best(same_size),
    )
    if in_same_hubs:
        yield Mend("coupling.element", in_same_hubs)
    if in_any and not (in_same_hubs and in_same_hubs.coupling_status is in_any.coupling_status):
        yield Mend("coupling", in_any)
    sizes = assessor.catalogue.series[coupling.range.key, coupling.element.key].couplings
    own = next(index for index, each in enumerate(sizes) if each.size == coupling.size)
    nearest_first = sorted(range(len(sizes)), key=lambda index: abs(index - own))
    if size := _best(_holding(assessor, [sizes[index] for index in nearest_first])):
        yield Mend("coupling.size", size)


def _for_the_keys(assessor: Assessor, candidate: Candidate) -> Iterator[Mend]:
    """A second key, and a larger size with its longer hubs, each where it betters the joint's verdict."""
    duty, coupling, now = assessor.duty, candidate.coupling, candidate.joint or Verdict.PASS
    overloaded = {
        mount.side: (mount, check)
        for mount in candidate.assembly.mounts
        if (check := candidate.check(f"key-{mount.side}")) and is_overloaded(check)
    }

    def helps(other: Candidate) -> bool:
        is_as_proven = other.coupling_status in (Status.SUITABLE, candidate.coupling_status)
        is_better = BEST_TO_WORST.index(other.joint or now) < BEST_TO_WORST.index(now)
        only_needs_a_tight_fit = other.joint is Verdict.WARN and not any(map(is_overloaded, other.checks))
        return is_as_proven and (is_better or only_needs_a_tight_fit)

    # A stock bush has one keyway.
    if single := [side for side, (mount, _) in overloaded.items() if mount.keys == 1 and not mount.bush]:
        two_keys = duty.with_values(**{side.value: duty.machine(side).with_values(keys=2) for side in single})
        if helps(other := assessor.varied(two_keys).assess(coupling)):
            first, *others = (f"{side}.keys" for side in single)
            yield Mend(first, other, at_least=2, also=tuple(others))
    curable = (
        another_hub_may_help(duty, candidate.assembly, key, assessor.catalogue)
        for _, key in overloaded.values()
    )
    if not (coupling.size and any(curable)):
        return
    sizes = on_offer(assessor.catalogue.series[coupling.range.key, coupling.element.key])
    own = next((index for index, each in enumerate(sizes) if each.size == coupling.size), len(sizes))
    larger = map(assessor.assess, sizes[own + 1 : own + 1 + LARGER_SIZES_FOR_A_KEY])
    if other_size := next(filter(helps, larger), None):
        yield Mend("coupling.size", other_size)


def _for_the_brake(assessor: Assessor, candidate: Candidate) -> Iterator[Mend]:
    """The nearest diameter that fits, and a lower braking torque."""
    duty = assessor.duty
    if (wanted := duty.wanted.brake_diameter_mm) and candidate.coupling.size:
        diameters = (brake.diameter_mm for brake in fitting_brakes(assessor, candidate))
        if nearest := min(diameters, key=lambda each: abs(each - wanted), default=None):
            yield Mend("wanted.brake_diameter_mm", at_most=nearest, at_least=nearest)
    failed = candidate.with_verdict(Verdict.FAIL)
    if all(check.key == "brake-torque" or "braking" in check.terms for check in failed):
        most = largest_braking_torque(duty, candidate.loading, judged_assembly(candidate))
        if most and most >= candidate.loading.t_n:  # less would not hold the load
            yield Mend("load.brake_torque_nm", at_most=most)


def _for_the_zone(assessor: Assessor, candidate: Candidate) -> Iterator[Mend]:
    """Keyed hubs in place of those that are not approved."""
    duty, atex = assessor.duty, candidate.check("atex")
    if atex is None or atex.verdict is not Verdict.FAIL:
        return
    unapproved = (side for side in Side if (atex.terms.get(side) or 0) > (atex.terms["needed"] or 0))
    if sides := [side for side in unapproved if duty.machine(side).hub_type is not HubType.KEYED]:
        keyed = {side.value: duty.machine(side).with_values(hub_type=HubType.KEYED) for side in sides}
        other = assessor.varied(duty.with_values(**keyed)).assess(candidate.coupling)
        if other.status is not Status.UNSUITABLE:
            first, *others = (f"{side}.hub_type" for side in sides)
            yield Mend(first, other, also=tuple(others))


def mends(assessor: Assessor, candidate: Candidate) -> list[Mend]:
    """Each alone mends a coupling that fails, or else an overloaded key. What leaves the hubs comes first."""
    if candidate.status is not Status.UNSUITABLE:
        return list(_for_the_keys(assessor, candidate))
    found = list(_other_couplings(assessor, candidate)) if candidate.coupling.size else []
    found += [*_for_the_zone(assessor, candidate), *_for_the_brake(assessor, candidate)]
    coolest = temperature_limit(assessor, candidate).holds_up_to
    if coolest is not None and coolest < assessor.duty.conditions.temperature_c:
        found.append(Mend("conditions.temperature_c", at_most=coolest))
    failed = {check.key: check for check in candidate.with_verdict(Verdict.FAIL)}
    for side in Side:
        peak = peak_limit(assessor, candidate, side).holds_up_to if f"shock-{side}" in failed else None
        if peak and peak >= candidate.loading.t_n:  # nothing starts or runs on less
            found.append(Mend(f"{side}.peak_torque_nm", at_most=peak))
    if failed.keys() == {"misalignment"} and (share := failed["misalignment"].least_utilisation):
        found.append(Mend("conditions.misalignment", at_most=1 / share))
    return found


def whatever_the_inertia(assessor: Assessor, candidate: Candidate) -> Candidate | None:
    """Where typical inertias lessen the start: what takes all of it.

    That is the coupling itself, else another element in the same hubs, else a larger size.
    """
    if candidate.duty.typical_alternator or not any(path in candidate.typical for path in INERTIAS):
        return None
    duty, coupling, catalogue = assessor.duty, candidate.coupling, assessor.catalogue
    others = {path: value for path, value in duty.typical.items() if path not in INERTIAS}
    whole_start = assessor.varied(duty.with_values(typical=others))

    def takes_the_start(size: Coupling) -> bool:
        return holds(whole_starting_demand(whole_start.loading(size)), size.t_kmax_nm or math.inf)

    others_on_offer = (
        each for each in _with_other_elements(coupling, catalogue) if not each.element.on_request
    )
    for size in filter(takes_the_start, (coupling, *(() if duty.wanted.element else others_on_offer))):
        for found in _holding(whole_start, [size]):
            is_as_proven = found.coupling_status in (Status.SUITABLE, candidate.coupling_status)
            if is_as_proven and (size is coupling or has_same_hubs(found, candidate)):
                return found
    series = catalogue.series[coupling.range.key, coupling.element.key]
    return smallest_size(whole_start, possible_sizes(whole_start, series))
