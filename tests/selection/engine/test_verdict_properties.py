"""What holds for every duty, over all shipped ranges, direct and geared."""

import math
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from selection.engine.choice.choose import LARGEST_DIAMETER_RATIO, Search
from selection.engine.choice.precedence import precedence
from selection.engine.duty import Duty, Side
from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import Assessor
from selection.engine.verdict.limits import assumptions, peak_limit
from selection.engine.verdict.shared_reserve import shared_limits
from tests.support.duties import changed
from tests.support.generated import sample_of

MACHINES = "centrifugal-pump screw-compressor belt-conveyor mixer hoist fan crusher agitator printing-press"
SHAFTS = (11, 14, 19, 24, 28, 32, 38, 42, 48, 55, 60, 65, 75, 80, 95, 110, 130, 160, 200)
RANK = {Status.UNSUITABLE: 0, Status.OPEN: 1, Status.SUITABLE: 2}


@st.composite
def nameplates(draw):
    """With shafts of a real machine's shear, and up to a gearmotor's."""
    power = 10 ** draw(st.floats(-0.5, 2.5))
    speed = draw(st.sampled_from([25, 60, 140, 400, 735, 985, 1470, 1760, 2950, 3550]))

    def shaft():
        shear = draw(st.sampled_from([None, 8, 20, 40, 60]))
        diameter = (16_000 * 9550 * power / speed / math.pi / (shear or 1)) ** (1 / 3)
        return shear and float(min(SHAFTS, key=lambda each: abs(each - diameter)))

    drive = {"power_kw": power, "speed_rpm": speed, "shaft_mm": shaft(), "inverter": draw(st.booleans())}
    load = {"kind": draw(st.sampled_from(MACHINES.split())), "shaft_mm": shaft()}
    if draw(st.integers(0, 4)) == 4:  # a rotor's own inertia
        drive["inertia_kgm2"] = draw(st.floats(0.0015, 0.006)) * power**1.3
    if draw(st.integers(0, 5)) == 5:
        load["hub_type"] = draw(st.sampled_from(["clamping", "taper-bush"]))
    conditions = draw(
        st.fixed_dictionaries(
            {},
            optional={
                "starts_per_hour": st.sampled_from([6, 150]),
                "misalignment": st.sampled_from(
                    [{"radial_mm": 0.1}, {"radial_mm": 0.15, "angular_deg": 0.3}]
                ),
            },
        )
    )
    return {"assume": "typical", "drive": drive, "load": load, "conditions": conditions}


def search(catalogue, body):
    return Search(Duty(**body), catalogue)


def names(found):
    """Of the recommended coupling and of each range's option."""
    return [
        each and (each.coupling.range.key, each.coupling.size, each.coupling.element.key)
        for each in (found.recommended, *found.options)
    ]


def entered(body, values):
    for path, value in values.items():
        part, name = path.split(".")
        body = changed(body, **{part: {name: value}})
    return body


def one_of_each_range(found):
    return {option.coupling.range.key: option for option in reversed(found.options)}.values()


def again(catalogue, body, candidate):
    return Assessor(Duty(**body), catalogue).assess(candidate.coupling)


@sample_of(20)
@given(nameplates(), st.sampled_from([None, None, 40]))
def test_keys_do_not_choose(catalogue, body, gap):
    body = changed(body, conditions={"shaft_gap_mm": gap})
    unbreakable = tuple(replace(key, height_mm=1e6) for key in catalogue.keys)
    chosen = names(search(catalogue, body))
    assert chosen == names(search(replace(catalogue, keys=unbreakable), body))
    assert chosen == names(search(replace(catalogue, keys=()), body))


@sample_of(20)
@given(nameplates(), st.randoms())
def test_typing_a_typical_value_changes_nothing(catalogue, body, chance):
    before = search(catalogue, body)
    typical = before.assessor.duty.typical
    for values in (typical, dict([chance.choice(list(typical.items()))])):
        after = search(catalogue, entered(body, values))
        assert names(after) == names(before), values
        assert [each.status for each in after.options] == [each.status for each in before.options], values


HARDER = {
    "drive.power_kw": lambda body, by: body["drive"]["power_kw"] * by,
    "drive.peak_torque_ratio": lambda body, by: 2.5 * by,
    "conditions.temperature_c": lambda body, by: 30 * by**2,
    "conditions.starts_per_hour": lambda body, by: 20 * by**6,
    "conditions.minimum_safety_factor": lambda body, by: by,
    "conditions.misalignment": lambda body, by: {"radial_mm": 0.08 * by**3},
    "load.peak_torque_nm": lambda body, by: (
        9550 * body["drive"]["power_kw"] / body["drive"]["speed_rpm"] * by**2
    ),
}


@sample_of(20)
@given(nameplates(), st.sampled_from(list(HARDER)), st.floats(1, 2))
def test_more_is_never_less(catalogue, body, path, by):
    body["drive"].pop("inertia_kgm2", None)  # With more power, the same rotor may be read another way.
    mild, hard = (search(catalogue, entered(body, {path: HARDER[path](body, each)})) for each in (1, by))
    for series in mild.series:
        sizes = [each.size for each in series.couplings]
        before, after = mild.option(series), hard.option(series)
        assert before or not after
        if after:
            assert sizes.index(after.coupling.size) >= sizes.index(before.coupling.size), series.range.key
            assert RANK[after.coupling_status] <= RANK[before.coupling_status]


@sample_of(20)
@given(nameplates())
def test_the_first_range_is_left_only_for_a_better_proof_or_a_far_smaller_coupling(catalogue, body):
    found = search(catalogue, body)
    if (best := found.recommended) is None:
        return
    assert precedence(best) == min(map(precedence, found.options))
    equals = [each for each in found.options if precedence(each) == precedence(best)]
    assert equals[0].coupling.range.maker == best.coupling.range.maker
    own = [each for each in equals if each.coupling.range.maker == best.coupling.range.maker]
    smallest = min(each.coupling.outer_diameter_mm or math.inf for each in own)
    for passed_over in own[: [each is best for each in own].index(True)]:
        assert passed_over.coupling.outer_diameter_mm > LARGEST_DIAMETER_RATIO * smallest


def without_tables_for_starts(coupling):
    table = coupling.range.application_table
    others = table and tuple(step for step in table.modifiers if step.quantity != "starts_per_hour")
    table = table and replace(table, modifiers=others)
    return replace(coupling, range=replace(coupling.range, start_steps=(), application_table=table))


def without_hub_figures(coupling, **blank):
    hubs = {
        side: tuple(replace(hub, **blank) for hub in getattr(coupling, side))
        for side in ("drive_hubs", "load_hubs")
    }
    return replace(coupling, **hubs)


SILENCES = {
    "T_Kmax": lambda coupling: replace(coupling, t_kmax_nm=None),
    "starts": without_tables_for_starts,
    "speed": lambda coupling: replace(without_hub_figures(coupling, n_max_rpm=None), n_max_rpm=None),
    "misalignment": lambda coupling: replace(coupling, misalignment=()),
    "faster rows": lambda coupling: replace(coupling, misalignment=coupling.misalignment[:1]),
    "fail-safe": lambda coupling: replace(coupling, range=replace(coupling.range, features={})),
}


@sample_of(20)
@given(
    nameplates(),
    st.sampled_from(list(SILENCES)),
    st.sampled_from([None, 3.2, 5]),
    st.sampled_from([None, 150, 1500]),
)
def test_silence_is_no_advantage(catalogue, body, silence, start, starts):
    duty = Duty(**changed(body, drive={"peak_torque_ratio": start}, conditions={"starts_per_hour": starts}))
    found, silent = Search(duty, catalogue), Assessor(duty, catalogue)
    for series in found.series:
        carrying = [each for each in series.couplings if (each.t_kn_nm or 0) >= duty.running_torque]
        for size in carrying[:3]:
            if silent.assess(SILENCES[silence](size)).coupling_status is Status.SUITABLE:
                assert found.assessor.assess(size).coupling_status is not Status.UNSUITABLE, (
                    series.range.key,
                    size.size,
                )


@sample_of(20)
@given(nameplates())
@example(
    {
        "assume": "typical",
        "drive": {"power_kw": 1, "speed_rpm": 95, "shaft_mm": 28},
        "load": {"kind": "mixer"},
    }
)
def test_typed_in_alone_each_limit_turns_the_verdict(catalogue, body):
    found = search(catalogue, body)
    for option in list(one_of_each_range(found))[-8:]:

        def status(path, value, option=option):
            if (
                path == "drive.peak_torque_ratio"
            ):  # The limit of a far too large coupling is past that field's.
                path, value = "drive.peak_torque_nm", value * option.duty.drive.rated_torque
            return again(catalogue, entered(body, {path: value}), option).status

        limits = [(each.field, each.limit) for each in assumptions(found.assessor, option)]
        limits.append(("load.peak_torque_nm", peak_limit(found.assessor, option, Side.LOAD)))
        for path, limit in limits:
            where = path, option.coupling.range.key
            if limit.holds_up_to:
                assert status(path, limit.holds_up_to * 0.999) is not Status.UNSUITABLE, where
                assert status(path, limit.holds_up_to * 1.001) is Status.UNSUITABLE, where
            elif path == "load.inertia_kgm2":
                assert status(path, 1e8) is not Status.UNSUITABLE, where
            if limit.holds_down_to:
                assert status(path, limit.holds_down_to * 1.002) is not Status.UNSUITABLE, where
                assert status(path, limit.holds_down_to * 0.998) is Status.UNSUITABLE, where
            if limit.proven_up_to:
                assert status(path, limit.proven_up_to * 0.98) is Status.SUITABLE, where
                assert status(path, limit.proven_up_to * 1.02) is not Status.SUITABLE, where


@sample_of(20)
@given(nameplates(), st.booleans())
def test_the_shared_limits_hold_together(catalogue, body, by_poles):
    if by_poles and body["drive"]["speed_rpm"] == 1470:
        body["drive"] = {name: value for name, value in body["drive"].items() if name != "speed_rpm"} | {
            "poles": 4
        }
    found = search(catalogue, body)
    for option in one_of_each_range(found):
        limits = shared_limits(found.assessor, option)
        extremes = {"load.inertia_kgm2": 1e8, "drive.inertia_kgm2": 1e-8, "drive.speed_ratio": 1}
        values = {
            path: extremes[path] if value in (0, math.inf) else value
            for path, value in limits.by_path.items()
        }
        for peak in {None, limits.load_peak_nm}:
            worst = again(catalogue, entered(body, values | {"load.peak_torque_nm": peak}), option)
            assert RANK[worst.status] >= RANK[option.status], (option.coupling.range.key, values, peak)


@pytest.mark.parametrize(
    ("power", "speed", "kind"), [(160, 1485, "centrifugal-pump"), (3, 60, "belt-conveyor")]
)
def test_the_shared_limits_use_the_whole_reserve(catalogue, power, speed, kind):
    body = {"assume": "typical", "drive": {"power_kw": power, "speed_rpm": speed}, "load": {"kind": kind}}
    found = search(catalogue, body)
    best, limits = found.recommended, shared_limits(found.assessor, found.recommended).by_path
    check = again(catalogue, entered(body, limits), best).check("shock-drive")
    assert (check.verdict, check.utilisation) == (Verdict.PASS, pytest.approx(1, abs=1e-4))
    assert limits["drive.inertia_kgm2"] < best.typical["drive.inertia_kgm2"]
    assert all(limits[path] > best.typical[path] for path in ("load.inertia_kgm2", "drive.peak_torque_ratio"))
