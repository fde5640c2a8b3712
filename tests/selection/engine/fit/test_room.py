import random

import pytest

from selection.engine.choice.sizes import next_smaller
from selection.engine.result import Gap, Status, Verdict
from tests.support.duties import select
from tests.support.shaft_ends import ROTEX_42, body, judged, shipped

SHAFTS = {"drive": {"shaft_mm": 42}, "load": {"shaft_mm": 32}}


def across(catalogue, gap_mm, coupling=ROTEX_42, **parts):
    return judged(catalogue, *coupling, conditions={"shaft_gap_mm": gap_mm}, **SHAFTS | parts)


@pytest.mark.parametrize(
    ("gap", "verdict"),
    [(0, "fail"), (25, "fail"), (26, "pass"), (30, "warn"), (100, "pass"), (139.7, "pass"), (120, "fail")],
)
def test_a_gap_is_the_coupling_s_own_a_little_more_or_a_spacer_s(catalogue, gap, verdict):
    assert across(catalogue, gap).check("gap").verdict == verdict


def test_a_gap_that_may_be_set_within_a_range_passes_in_all_of_it(catalogue):
    verdicts = [across(catalogue, gap, ("rathi-n-flex", "125")).check("gap").verdict for gap in (1.5, 2, 4)]
    assert verdicts == ["fail", "pass", "pass"]


def test_an_unpublished_gap_is_open_only_as_far_as_the_coupling_could_reach(catalogue):
    verdicts = [across(catalogue, gap, ("renold-tyreflex", "TY70")).check("gap").verdict for gap in (30, 500)]
    assert verdicts == ["open", "fail"]


def test_hubs_overhang_by_up_to_half_their_length_and_the_keys_bear_on_what_is_left(catalogue):
    chance, verdicts = random.Random(740), set()
    for _ in range(150):
        gap, torque = chance.uniform(27, 110), chance.uniform(50, 1000)
        candidate = across(catalogue, gap, torque_nm=torque, wanted={"overhang": True})
        if candidate.assembly.spacer:
            continue
        assert candidate.check("gap").verdict is (Verdict.WARN if gap <= 26 + 75 else Verdict.FAIL)
        for mount in (each for each in candidate.assembly.mounts if each.overhang_mm):
            key, seat = candidate.check(f"key-{mount.side}"), mount.hub.length_mm - mount.overhang_mm
            assert candidate.assembly.shaft_gap_mm == pytest.approx(gap)
            assert key.terms["l"] <= seat >= mount.hub.length_mm / 2 - 1e-9
            assert (key.verdict is Verdict.PASS) is (key.utilisation <= 1 + 1e-9)
            verdicts.add(key.verdict)
    assert verdicts == {Verdict.PASS, Verdict.OPEN}


def test_an_overhang_is_open_without_shafts_and_fails_on_hubs_without_keys(catalogue):
    check = across(catalogue, 30, drive={}, load={}).check("gap")
    assert (check.verdict, check.gaps) == (Verdict.OPEN, (Gap.DRIVE_SHAFT, Gap.LOAD_SHAFT))
    clamping = {"shaft_mm": 32, "hub_type": "clamping"}
    assert across(catalogue, 30, drive=clamping, load=clamping).check("gap").verdict is Verdict.FAIL


def test_every_spacer_is_found_by_its_length_and_rated_as_printed(catalogue):
    for row in shipped("spacers"):
        coupling = row["range"], row["size"], row["element"] or None
        candidate = across(catalogue, float(row["length_mm"]), coupling, drive={}, load={})
        assert (candidate.assembly.spacer.name, candidate.check("gap").verdict) == (row["type"], "pass")
        assert candidate.check("rated-torque").permitted == float(row["t_kn_nm"])
        assert candidate.coupling.t_kmax_nm == (float(row["t_kmax_nm"]) if row["t_kmax_nm"] else None)
        assert candidate.assembly.length_mm == float(row["total_length_mm"])


def test_a_harder_element_does_not_raise_a_spacer_type_s_ratings(catalogue):
    hard = ("rotex", "42", "98-sha-t-pur")
    close, spaced = (across(catalogue, gap, hard, torque_nm=300).check("rated-torque") for gap in (26, 140))
    assert (close.verdict, spaced.verdict, spaced.permitted) == ("pass", "fail", 265)


def test_a_spacer_type_has_its_own_bores_and_misalignment(catalogue):
    def spaced(**parts):
        conditions = {"shaft_gap_mm": 140, "misalignment": {"radial_mm": 0.8}}
        return judged(catalogue, "rotex", "48", conditions=conditions, **parts)

    assert spaced().check("misalignment").utilisation == pytest.approx(0.8 / 1.57)
    assert spaced(speed_rpm=2950).check("misalignment").utilisation == pytest.approx(0.8 / 1.18)
    assert [spaced(load={"shaft_mm": d}).check("bore-load").verdict for d in (60, 62)] == ["pass", "fail"]


@pytest.mark.parametrize(("speed", "verdict"), [(3000, "pass"), (3600, "warn"), (6500, "fail")])
def test_a_speed_that_is_not_published_for_a_spacer_type_never_passes(catalogue, speed, verdict):
    assert across(catalogue, 100, speed_rpm=speed).check("speed").verdict == verdict


def test_a_wanted_spacer_is_a_drop_out_and_the_shortest_unless_the_gap_is_given(catalogue):
    selection = select(catalogue, body(143, 1470, wanted={"spacer": True}, **SHAFTS))
    assert all(each.assembly.spacer.drop_out for each in selection.options)
    best = selection.recommended
    assert (best.coupling.size, best.assembly.spacer.length_mm, best.status) == ("38", 100, Status.SUITABLE)
    assert next_smaller(selection.assessor, best).coupling.size == "28"
    assert across(catalogue, 74).assembly.spacer.name == "DKM"
    assert across(catalogue, 74, wanted={"spacer": True}).check("gap").verdict is Verdict.FAIL


def test_the_gap_decides_the_choice(catalogue):
    best = select(catalogue, body(143, conditions={"shaft_gap_mm": 4}, **SHAFTS)).recommended
    assert (best.coupling.range.key, best.coupling.size, best.status) == ("poly-norm", "42", Status.SUITABLE)


@pytest.mark.parametrize(("wish", "limit"), [("max_outer_diameter_mm", 90), ("max_length_mm", 115)])
def test_the_room_decides_the_choice(catalogue, wish, limit):
    free, tight = (select(catalogue, body(250, wanted=wanted)) for wanted in ({}, {wish: limit}))
    size = wish.removeprefix("max_")
    assert getattr(free.recommended.assembly, size) > limit >= getattr(tight.recommended.assembly, size)
    for option in tight.options:
        assert option.status is Status.OPEN or getattr(option.assembly, size) <= limit


def test_an_unpublished_dimension_is_open_unless_its_parts_rule_it_out(catalogue):
    def verdict(limit):
        return (
            judged(catalogue, "bowex-fle-pa", "65", wanted={"max_length_mm": limit}).check("length").verdict
        )

    assert (verdict(200), verdict(50)) == ("open", "fail")


@pytest.mark.parametrize(
    ("speed", "radial", "verdict"),
    [
        (1800, 0.4, "pass"),
        (3600, 0.2, "pass"),
        (3600, 0.21, "open"),
        (3600, 0.4, "open"),
        (3600, 0.41, "fail"),
    ],
)
def test_limits_that_name_no_speed_count_for_1800_rpm_and_fall_above_it(catalogue, speed, radial, verdict):
    conditions = {"misalignment": {"radial_mm": radial}}
    check = judged(catalogue, "gearex", "10", speed_rpm=speed, conditions=conditions).check("misalignment")
    assert check.verdict == verdict


@pytest.mark.parametrize(
    ("size", "hub_type", "whole"), [("RSC70", "keyed", 0.00078), ("RSC70", "taper-bush", 0.00085)]
)
def test_hubs_without_an_inertia_share_that_of_the_whole_coupling(catalogue, size, hub_type, whole):
    assembly = judged(catalogue, "renold-spiderflex", size, load={"hub_type": hub_type}).assembly
    assert assembly.own_j_load == pytest.approx(whole / 2)
