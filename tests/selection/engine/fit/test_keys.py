import random

import pytest

from selection.engine.duty import Side
from selection.engine.fit.keyway import what_holds
from selection.engine.fit.limits import joint_limits
from selection.engine.result import Status, Verdict
from selection.engine.verdict.advice import advice_for
from tests.support.duties import SCREW_COMPRESSOR, WHEEL_LOADER, changed, select, verify
from tests.support.shaft_ends import ROTEX_42, SIDES, body, judged

# An 8 × 7 key on a shaft of 30 mm bears over 3 mm and 1.3 · 30 mm.
IN_CAST_IRON, IN_STEEL = (limit * 30 * 3 * 39 / 2000 for limit in (225, 250))


def under_a_peak(catalogue, peak_nm, torque_nm=50, side="drive", wanted=None, **end):
    """The shock factor of 1.5 counts for the coupling, and not for its keys."""
    ends = {"drive": {}, "load": {}} | {side: {"shaft_mm": 30, **end}}
    ends["drive"] |= {"peak_torque_nm": peak_nm, "shock": "light"}
    return judged(catalogue, "rotex", "55", "98-sha-t-pur", torque_nm=torque_nm, wanted=wanted or {}, **ends)


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(
    ("peak", "material", "verdict"),
    [
        (IN_CAST_IRON, "GJL", "pass"),
        (IN_CAST_IRON + 1, "St", "pass"),
        (IN_STEEL + 1, "GJL", "warn"),
        (2 * IN_CAST_IRON, "GJL", "warn"),
        (2 * IN_CAST_IRON + 1, "St", "warn"),
        (2 * IN_STEEL + 1, "GJL", "open"),
    ],
)
def test_the_hub_changes_only_for_a_better_verdict(catalogue, side, peak, material, verdict):
    candidate = under_a_peak(catalogue, peak, side=side)
    check = candidate.check(f"key-{side}")
    assert check.terms["t"] == pytest.approx(peak)
    assert (candidate.assembly.hub(Side(side)).material.key, check.verdict) == (material, verdict)
    assert check.utilisation


def test_a_wanted_material_is_kept(catalogue):
    candidate = under_a_peak(catalogue, IN_CAST_IRON + 1, wanted={"hub_material": "GJL"})
    assert candidate.check("key-drive").verdict is Verdict.WARN


def test_a_key_that_the_rated_torque_alone_overloads_is_open(catalogue):
    candidate = judged(catalogue, "rotex", "65", torque_nm=1.05 * IN_STEEL, drive={"shaft_mm": 30})
    assert (candidate.check("key-drive").verdict, candidate.status) == (Verdict.OPEN, Status.OPEN)


@pytest.mark.parametrize(("share", "verdict"), [(1, None), (1.2, "warn"), (2.1, "open")])
def test_a_hub_of_unknown_material_does_not_hide_an_overloaded_key(catalogue, share, verdict):
    drive = {"shaft_mm": 30, "peak_torque_nm": share * IN_STEEL, "shock": "light"}
    check = judged(catalogue, "bowex-hew-compact", "65-180", drive=drive).check("key-drive")
    assert (check and check.verdict) == verdict


@pytest.mark.parametrize(("shaft", "verdict", "is_advised"), [(40, None, True), (22, "open", False)])
def test_a_hydrostatic_pump_s_peak_asks_for_its_spline(catalogue, shaft, verdict, is_advised):
    request = changed(WHEEL_LOADER, load={"shaft_mm": shaft, "peak_torque_nm": 2000})
    candidate = verify(catalogue, request, "bowex-fle-pa", "T55", "pa-6-gf")
    advice = [each.key for each in advice_for(candidate.duty, candidate)]
    check = candidate.check("key-load")
    assert (check and check.verdict, "key-or-spline" in advice) == (verdict, is_advised)


def test_a_maker_s_factor_does_not_hide_a_typical_start_from_the_key(catalogue):
    def key(**drive):
        parts = {"drive": {"shaft_mm": 45, **drive}, "load": {"kind": "conveyor"}, "assume": "typical"}
        return judged(catalogue, "renold-pinflex", "PF4-9", torque_nm=1094, **parts).check("key-drive")

    assert key().verdict is Verdict.WARN
    assert key().required == pytest.approx(key(peak_torque_ratio=2.5).required)


def test_no_coupling_is_suitable_on_a_shaft_whose_key_none_can_relieve(catalogue):
    options = select(catalogue, body(1094, 48, drive={"shaft_mm": 38})).options
    assert options and {each.status for each in options} == {Status.OPEN}


def test_a_longer_hub_is_not_taken_where_there_is_no_room_for_it(catalogue):
    def drive_hub(**wanted):
        drive = {"shaft_mm": 45, "peak_torque_nm": 1050}
        parts = {"drive": drive, "load": {"kind": "fan"}, "wanted": wanted}
        candidate = judged(catalogue, "rotex", "42", "64-shd-t-pur", **parts)
        return candidate.assembly.hub(Side.DRIVE).length_mm, candidate.check("key-drive").verdict

    assert drive_hub() == (75, "pass")
    assert drive_hub(max_length_mm=130) == (50, "warn")


def test_the_published_example_keeps_its_hubs_with_its_shafts(catalogue):
    with_shafts = changed(SCREW_COMPRESSOR, drive={"shaft_mm": 80}, load={"shaft_mm": 60})
    one, other = (
        verify(catalogue, each, "rotex", "90", "92-sha-t-pur") for each in (SCREW_COMPRESSOR, with_shafts)
    )
    assert one.check("shock-drive").required == other.check("shock-drive").required


def test_two_keys_are_advised_only_where_one_is_set_and_two_would_hold(catalogue):
    def advises_two(peak, keys):
        candidate = under_a_peak(catalogue, peak, keys=keys)
        return what_holds(candidate.check("key-drive"), candidate.assembly.mounts[0], catalogue.keys).two_keys

    assert advises_two(1.3 * IN_CAST_IRON, keys=1)
    assert not advises_two(2 * IN_CAST_IRON, keys=1)
    assert not advises_two(2 * IN_CAST_IRON, keys=2)


def test_whatever_is_said_to_hold_does(catalogue):
    chance = random.Random(6892)
    for _ in range(40):
        peak = chance.uniform(1.15, 2.2) * IN_CAST_IRON
        candidate = under_a_peak(catalogue, peak)
        found = what_holds(candidate.check("key-drive"), candidate.assembly.mounts[0], catalogue.keys)
        mended = [
            under_a_peak(catalogue, found.torque_nm),
            under_a_peak(catalogue, peak, shaft_mm=found.shaft_mm),
        ]
        mended += [under_a_peak(catalogue, peak, keys=2)] if found.two_keys else []
        assert {each.check("key-drive").verdict for each in mended} == {Verdict.PASS}


def test_the_limit_of_a_joint_counts_the_strongest_hub(catalogue):
    candidate = under_a_peak(catalogue, 100)
    fails, opens = joint_limits(candidate.duty, candidate.assembly, 50, catalogue)
    assert (fails, opens) == (float("inf"), pytest.approx(2 * IN_STEEL))


@pytest.mark.parametrize(
    ("shaft_in", "key_in"),
    [(5 / 8, 3 / 16), (7 / 8, 3 / 16), (1.125, 1 / 4), (1.25, 1 / 4), (1.375, 5 / 16), (1.75, 3 / 8)],
)
def test_an_inch_shaft_has_its_own_key(catalogue, shaft_in, key_in):
    d, key = shaft_in * 25.4, key_in * 25.4
    check = judged(catalogue, *ROTEX_42, torque_nm=20, load={"shaft_mm": d, "inch_shaft": True}).check(
        "key-load"
    )
    assert check.terms["b"] == pytest.approx(key)
    assert check.required == pytest.approx(2000 * 20 / (d * key / 2 * min(50, 1.3 * d)))
