import pytest

from selection.engine.duty import Side
from selection.engine.result import Gap, Status, Verdict
from tests.support.duties import select
from tests.support.shaft_ends import SIDES, body, judged, shipped

FRICTION = shipped("friction_torques")


def clamped(catalogue, range_, size, bore_mm, torque_nm, side="load", element=None):
    end = {"hub_type": "clamping"} | ({"shaft_mm": bore_mm} if bore_mm else {})
    return judged(catalogue, range_, size, element, torque_nm=torque_nm, **{side: end})


@pytest.mark.parametrize("side", SIDES)
def test_every_friction_torque_holds_up_to_its_figure_and_no_further(catalogue, side):
    for row in FRICTION:
        where, limit = (row["range"], row["size"], float(row["bore_mm"])), float(row["friction_torque_nm"])
        at, above = (clamped(catalogue, *where, torque, side) for torque in (limit, 1.001 * limit))
        assert at.assembly.hub(Side(side)).part == row["part"], row
        assert (at.check(f"clamp-{side}").verdict, at.check(f"clamp-{side}").permitted) == ("pass", limit), (
            row
        )
        assert (at.check(f"bore-{side}").verdict, at.check(f"key-{side}")) == ("pass", None), row
        check = above.check(f"clamp-{side}")
        has_a_stronger_hub = above.assembly.hub(Side(side)).part != row["part"] and check.permitted > limit
        assert check.verdict == ("pass" if has_a_stronger_hub else "fail"), row


def test_a_hub_can_hold_far_less_than_its_spider(catalogue):
    candidate = clamped(catalogue, "rotex-gs", "38", 20, 250, element="98-sha-gs")
    assert (candidate.check("clamp-load").permitted, candidate.coupling.t_kn_nm) == (87, 325)
    assert candidate.status is Status.UNSUITABLE


@pytest.mark.parametrize("side", SIDES)
def test_an_unlisted_bore_is_open_and_never_interpolated(catalogue, side):
    check = clamped(catalogue, "rotex", "38", 21, 1, side).check(f"clamp-{side}")
    assert (check.verdict, check.gaps, check.limit) == (Verdict.OPEN, (Gap.FRICTION_TORQUE,), None)


def test_the_start_counts_against_the_grip(catalogue):
    drive = {"shaft_mm": 20, "hub_type": "clamping", "peak_torque_ratio": 2}
    check = judged(catalogue, "rotex", "38", torque_nm=60, drive=drive).check("clamp-drive")
    assert (check.verdict, check.required, check.permitted) == ("fail", pytest.approx(60 * 2 * 1.8), 174)


@pytest.mark.parametrize(("torque", "verdict"), [(222, "open"), (223, "fail")])
def test_without_the_shaft_a_clamping_hub_is_never_proven(catalogue, torque, verdict):
    check = clamped(catalogue, "rotex", "38", None, torque).check("clamp-load")
    assert (check.verdict, check.gaps) == (verdict, (Gap.LOAD_SHAFT,))


def test_a_size_without_clamping_hubs_fails(catalogue):
    assert clamped(catalogue, "poly-norm", "42", 30, 1).check("bore-load").verdict is Verdict.FAIL


def test_a_hub_of_unpublished_material_is_open_with_an_element_that_needs_a_strong_one(catalogue):
    check = clamped(catalogue, "rotex", "38", 20, 1, element="98-sha-t-pur").check("bore-load")
    assert (check.verdict, check.gaps) == (Verdict.OPEN, (Gap.HUB_MATERIAL,))


@pytest.mark.parametrize("range_", ["toolflex", "radex-nc"])
def test_nobody_has_to_ask_for_the_only_hubs_that_a_range_has(catalogue, range_):
    request = body(10, drive={"shaft_mm": 14}, load={"shaft_mm": 16}, wanted={"range": range_})
    best = select(catalogue, request).recommended
    assert [best.check(f"clamp-{side}").verdict for side in SIDES] == ["pass", "pass"]


def test_a_backlash_free_size_clamps_a_shaft_that_is_too_thin_for_a_key(catalogue):
    candidate = judged(catalogue, "rotex-gs", "9", drive={"shaft_mm": 5}, load={"shaft_mm": 9})
    assert [mount.hub.hub_type for mount in candidate.assembly.mounts] == ["clamping", "keyed"]
