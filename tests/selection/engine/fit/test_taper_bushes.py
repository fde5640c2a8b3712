import pytest

from selection.engine.duty import Side
from selection.engine.result import Gap, Status, Verdict
from tests.support.duties import select
from tests.support.shaft_ends import ROTEX_42, SIDES, body, judged, shipped

BORES = shipped("bush_bores")


def bushed(catalogue, range_, size, bore_mm, side="load", **parts):
    return judged(catalogue, range_, size, **{side: {"hub_type": "taper-bush", "shaft_mm": bore_mm}}, **parts)


def listed(bush, maker):
    rows = [row for row in BORES if row["bush"] == bush]
    return {float(row["bore_mm"]) for row in [row for row in rows if row["maker"] == maker] or rows}


@pytest.mark.parametrize("side", SIDES)
def test_every_hub_for_a_bush_takes_its_listed_bores_and_no_others(catalogue, side):
    sizes = {
        (each.range.key, each.size): each for series in catalogue.series.values() for each in series.couplings
    }
    tried = 0
    for where, coupling in sizes.items():
        hubs = [hub for hub in coupling.load_hubs if hub.bush]
        stocked = [
            (bore, hub.bush)
            for hub in hubs
            for bore in listed(hub.bush, coupling.range.maker)
            if (hub.bore_min_mm or 0) <= bore <= hub.bore_max_mm
        ]
        for bore in {bore for bore, _ in stocked}:
            candidate = bushed(catalogue, *where, bore, side)
            assert candidate.check(f"bore-{side}").verdict is Verdict.PASS, (where, bore)
            assert (bore, candidate.assembly.mount(Side(side)).bush.name) in stocked
            tried += 1
        for bore in sorted(stocked)[:1]:
            assert (
                bushed(catalogue, *where, bore[0] + 0.5, side).check(f"bore-{side}").verdict is Verdict.FAIL
            )
    assert tried > len(BORES)


def test_a_maker_s_own_list_counts_before_another_s(catalogue):
    assert bushed(catalogue, "renold-spiderflex", "RSC150", 44).check("bore-load").verdict is Verdict.PASS
    assert bushed(catalogue, "rotex", "55", 44).check("bore-load").verdict is Verdict.FAIL


def test_a_bush_whose_bores_nobody_lists_is_open(catalogue):
    check = bushed(catalogue, "rathi-tyre-flex", "TO-22", 100).check("bore-load")
    assert (check.verdict, check.gaps) == (Verdict.OPEN, (Gap.BORE_RANGE,))


def test_the_key_bears_over_the_bush_and_a_shallow_one_with_half_its_flank(catalogue):
    full, shallow = (
        bushed(catalogue, *ROTEX_42[:2], bore, torque_nm=100).check("key-load") for bore in (40, 42)
    )
    assert full.required == pytest.approx(2000 * 100 / (40 * 3 * 25.4))
    assert shallow.required == pytest.approx(2000 * 100 / (42 * 1.5 * 25.4))


def test_the_stock_bores_say_nothing_about_an_inch_shaft(catalogue):
    end = {"hub_type": "taper-bush", "shaft_mm": 34.925, "inch_shaft": True}
    assert judged(catalogue, *ROTEX_42, load=end).check("bore-load").verdict is Verdict.OPEN


@pytest.mark.parametrize(("torque", "verdict"), [(150, "warn"), (250, "open")])
def test_only_the_rated_torque_leaves_the_key_of_a_bush_open(catalogue, torque, verdict):
    drive = {"hub_type": "taper-bush", "shaft_mm": 28, "peak_torque_ratio": 4}
    check = judged(catalogue, *ROTEX_42, torque_nm=torque, drive=drive).check("key-drive")
    assert (check.verdict, check.utilisation > 2) == (verdict, True)


def test_a_hub_for_a_bush_is_held_to_the_speed_of_its_size(catalogue):
    end = {"hub_type": "taper-bush", "shaft_mm": 30}
    assert judged(catalogue, *ROTEX_42, drive=end, load=end).check("speed").permitted == 6000


def test_each_side_chooses_on_its_own(catalogue):
    request = body(100, drive={"shaft_mm": 38}, load={"shaft_mm": 35, "hub_type": "taper-bush"})
    best = select(catalogue, request).recommended
    assert best.status is Status.SUITABLE
    assert [mount.hub.hub_type for mount in best.assembly.mounts] == ["keyed", "taper-bush"]
