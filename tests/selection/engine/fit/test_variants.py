"""Spacers made to length, a wide gap, brakes, vertical shafts and explosive areas."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from selection.engine.choice.mends import mends
from selection.engine.choice.standard_parts import (
    fitting_brakes,
    nearest_brake_diameters,
    nearest_spacer_lengths,
)
from selection.engine.duty import Duty
from selection.engine.verdict.braking import largest_braking_torque
from selection.engine.verdict.candidate import Assessor
from tests.support.duties import select
from tests.support.generated import sample_of
from tests.support.shaft_ends import ROTEX_42, judged, shipped

RSK_75 = ("rathi-rsk", "75", "discs")
SHAFTS = {"drive": {"shaft_mm": 38}, "load": {"shaft_mm": 38}}
DRUM = {"brake": "drum", "brake_diameter_mm": 250}


def machine(kind, power_kw, speed_rpm, shafts, load=None, **objects):
    return {
        "drive": {"power_kw": power_kw, "speed_rpm": speed_rpm, "shaft_mm": shafts[0]},
        "load": {"kind": kind, "shaft_mm": shafts[1], **(load or {})},
        "assume": "typical",
        **objects,
    }


def pump(**objects):
    return machine("centrifugal-pump", 22, 1470, (48, 32), **objects)


def hoist(torque_nm=250, **wanted):
    return machine(
        "hoist", 15, 970, (48, 45), {"brake_torque_nm": torque_nm}, wanted={"brake": "drum"} | wanted
    )


def mends_of(catalogue, candidate):
    return {mend.field: mend for mend in mends(Assessor(candidate.duty, catalogue), candidate)}


def test_an_ansi_pump_gets_a_standard_spacer_of_five_inches(catalogue):
    body = machine(
        "centrifugal-pump",
        74.57,
        1780,
        (73.025, 41.275),
        wanted={"spacer": True},
        conditions={"shaft_gap_mm": 127},
    )
    best = select(catalogue, body).recommended
    assert (best.coupling.range.key, best.assembly.spacer.length_mm) == ("rathi-rsk", 127)
    assert (best.coupling_status, best.verdict("gap")) == ("suitable", "pass")


def test_a_large_pump_gets_a_spacer_and_no_hubs_off_their_shafts(catalogue):
    conditions = {"shaft_gap_mm": 180, "minimum_safety_factor": 1.5}
    best = select(
        catalogue, machine("centrifugal-pump", 315, 1485, (95, 75), conditions=conditions)
    ).recommended
    assert (best.coupling_status, best.assembly.spacer.length_mm) == ("suitable", 180)
    assert not any(mount.overhang_mm for mount in best.assembly.mounts)


@pytest.mark.parametrize(
    ("gap", "verdict", "length"),
    [
        (None, "pass", 127),
        (106, "fail", 127),
        (107, "warn", 107),
        (140, "pass", 140),
        (200, "warn", 200),
        (254, "pass", 254),
        (256, "open", 256),
    ],
)
def test_a_range_that_exists_only_with_a_spacer_always_has_one(catalogue, gap, verdict, length):
    candidate = judged(catalogue, *RSK_75, conditions={"shaft_gap_mm": gap})
    assert (candidate.verdict("gap"), candidate.assembly.spacer.length_mm) == (verdict, length)
    assert candidate.assembly.length_mm == pytest.approx(length + 110)
    assert (candidate.coupling.t_kmax_nm, candidate.coupling.misalignment[0].radial_mm) == (1790, 0.45)


@pytest.mark.parametrize(("range_", "size"), [("gearex", "20"), ("rathi-swq", "150")])
def test_a_length_with_no_published_limits_is_open(catalogue, range_, size):
    check = judged(catalogue, range_, size, conditions={"shaft_gap_mm": 150}).check("gap")
    assert (check.verdict, check.gaps) == ("open", ("spacer-length",))


def test_a_geared_drive_takes_the_least_factor_of_its_maker(catalogue):
    direct, geared = (
        judged(
            catalogue, *RSK_75, torque_nm=600, drive={"speed_ratio": ratio}, load={"kind": "centrifugal-pump"}
        )
        for ratio in (1, 3)
    )
    assert (direct.status, geared.check("rated-torque").required) == ("suitable", 750)


@pytest.mark.parametrize(
    ("gap", "allowed", "verdict"),
    [(36, False, "warn"), (41, False, "warn"), (42, False, "open"), (60, True, "warn"), (102, True, "fail")],
)
def test_hubs_stand_out_by_a_tenth_unless_more_is_allowed(catalogue, gap, allowed, verdict):
    """The gap is 26, the usual hubs are 50 long, and the longest 75."""
    candidate = judged(
        catalogue, *ROTEX_42, **SHAFTS, conditions={"shaft_gap_mm": gap}, wanted={"overhang": allowed}
    )
    assert candidate.verdict("gap") == verdict
    if verdict == "warn" and not allowed:
        assert all(each.overhang_mm <= each.hub.length_mm / 10 + 1e-9 for each in candidate.assembly.mounts)


def test_the_nearest_standard_lengths_are_those_that_hold(catalogue):
    def asking(gap):
        return select(
            catalogue, pump(wanted={"spacer": True, "range": "rotex"}, conditions={"shaft_gap_mm": gap})
        )

    assert asking(127).recommended is None
    assert nearest_spacer_lengths(asking(127).assessor) == [100, 140]
    assert asking(100).recommended and asking(140).recommended


def test_a_vertical_pump_gets_no_spacer_that_is_for_horizontal_shafts(catalogue):
    level, upright = (
        select(
            catalogue, pump(wanted={"spacer": True}, conditions={"shaft_gap_mm": 140, "vertical": vertical})
        )
        for vertical in (False, True)
    )
    assert level.recommended.assembly.spacer.horizontal_only
    assert (upright.recommended.status, upright.recommended.verdict("orientation")) == ("suitable", "pass")
    for option in upright.options:
        asks = option.coupling.range.horizontal_only or option.assembly.spacer.horizontal_only
        assert option.verdict("orientation") == ("open" if asks else "pass")


@pytest.mark.parametrize(
    ("range_", "size", "parts", "verdicts"),
    [
        ("rotex", "42", {}, "fail pass pass"),
        ("rotex", "42", {"load": {"hub_type": "clamping", "shaft_mm": 30}}, "fail fail pass"),
        ("rotex", "42", {"wanted": DRUM}, "fail fail fail"),
        ("poly-norm", "42", {}, "fail open open"),
        ("poly-norm", "42", {"wanted": {"brake": "disc"}}, "fail fail fail"),
        ("radex-nc", "26", {}, "fail fail pass"),
    ],
)
def test_each_zone_needs_its_category(catalogue, range_, size, parts, verdicts):
    for zones in ((0, 1, 2), (20, 21, 22)):
        found = (judged(catalogue, range_, size, conditions={"ex_zone": zone}, **parts) for zone in zones)
        assert [each.verdict("atex") for each in found] == verdicts.split()


def test_the_wish_for_atex_counts_as_zone_1_and_a_keyed_hub_mends_it(catalogue):
    candidate = judged(
        catalogue, *ROTEX_42, load={"hub_type": "clamping", "shaft_mm": 30}, wanted={"atex": True}
    )
    assert candidate.verdict("atex") == "fail"
    assert mends_of(catalogue, candidate)["load.hub_type"].instead.verdict("atex") == "pass"


def test_a_drum_adds_its_inertia_and_brings_its_speed_and_bores(catalogue):
    def drummed(shaft_mm=40, **parts):
        load = {"inertia_kgm2": 0.1, "shaft_mm": shaft_mm, "brake_torque_nm": 200}
        return judged(catalogue, *ROTEX_42, drive={"inertia_kgm2": 0.3}, load=load, wanted=DRUM, **parts)

    candidate = drummed()
    j_drive, j_load = 0.3 + 0.0031 / 2, 0.1 + 0.0031 / 2 + 0.08
    assert (candidate.assembly.j_drive, candidate.assembly.j_load) == pytest.approx((j_drive, j_load))
    assert candidate.check("shock-load").required == pytest.approx(200 * j_drive / (j_drive + j_load) * 1.8)
    assert (candidate.check("speed").permitted, candidate.check("brake-torque").permitted) == (2240, 530)
    assert (candidate.status, candidate.assembly.outer_diameter_mm) == ("suitable", 250)
    assert drummed(shaft_mm=48).verdict("bore-load") == "fail"
    assert mends_of(catalogue, drummed(speed_rpm=2500))["wanted.brake_diameter_mm"].at_most == 200


def test_braking_stays_under_the_type_s_own_limit_and_stands_beside_a_peak(catalogue):
    load = {"brake_torque_nm": 450, "peak_torque_nm": 100}
    candidate = judged(catalogue, "sibre-alc-a", "38", load=load, wanted={"brake": "disc"})
    assert [candidate.verdict(key) for key in ("shock-load", "shock-brake", "brake-torque")] == [
        "pass",
        "pass",
        "fail",
    ]
    assert mends_of(catalogue, candidate)["load.brake_torque_nm"].at_most == 430


def test_a_drum_of_unpublished_inertia_is_no_advantage(catalogue):
    sides = {"drive": {"inertia_kgm2": 0.1}, "load": {"inertia_kgm2": 0.1}}
    plain, drummed = (
        judged(catalogue, "poly-norm", "55", **sides, wanted=each).assembly for each in ({}, DRUM)
    )
    assert drummed.m_a > 0.7 and drummed.m_l == pytest.approx(plain.m_l, abs=0.01)


def test_with_no_diameter_those_that_fit_are_named(catalogue):
    selection = select(catalogue, hoist())
    best = selection.recommended
    fitting = [brake.diameter_mm for brake in fitting_brakes(selection.assessor, best)]
    assert best.coupling_status == "suitable" and len(fitting) > 1
    for diameter in fitting:
        assert select(catalogue, hoist(brake_diameter_mm=diameter)).recommended.coupling == best.coupling
    odd = select(catalogue, hoist(brake_diameter_mm=280))
    assert (odd.recommended, nearest_brake_diameters(odd.assessor)) == (None, [250, 315])


@sample_of(10)
@given(row=st.sampled_from(shipped("brakes")), share=st.floats(0.01, 1), inertia=st.floats(0.01, 50))
def test_the_largest_braking_torque_is_where_the_verdict_turns(catalogue, row, share, inertia):
    def braked(torque_nm):
        return judged(
            catalogue,
            row["range"],
            row["size"],
            row["element"] or None,
            speed_rpm=share * float(row["n_max_rpm"]) / 3,
            drive={"inertia_kgm2": 1},
            load={"inertia_kgm2": inertia, "brake_torque_nm": torque_nm},
            wanted={"brake": row["kind"], "brake_diameter_mm": float(row["diameter_mm"])},
        )

    unknown = braked(None)
    most = largest_braking_torque(unknown.duty, unknown.loading, unknown.assembly)
    assert unknown.verdict("brake") == "warn"
    assert braked(most).status != "unsuitable" == braked(1.001 * most).status


@pytest.mark.parametrize(
    ("objects", "field"),
    [
        ({"wanted": {"brake_diameter_mm": 250}}, "wanted.brake"),
        ({"wanted": DRUM | {"max_outer_diameter_mm": 200}}, "wanted.brake_diameter_mm"),
        (
            {"wanted": DRUM, "drive": {"torque_nm": 1, "speed_rpm": 1, "connection": "flywheel"}},
            "wanted.brake",
        ),
        ({"load": {"brake_torque_nm": 100, "no_shocks": True}}, "load.brake_torque_nm"),
        *(({"conditions": {"ex_zone": zone}}, "conditions.ex_zone") for zone in (3, False, True, "1")),
    ],
)
def test_contradictions_are_refused_at_the_field(objects, field):
    with pytest.raises(ValidationError) as refusal:
        Duty.model_validate({"drive": {"torque_nm": 1, "speed_rpm": 1}} | objects)
    assert [".".join(error["loc"]) for error in refusal.value.errors()] == [field]
