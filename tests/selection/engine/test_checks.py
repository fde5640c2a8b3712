import pytest

from selection.engine.choice import choose
from selection.engine.duty import DutyWithCoupling, Side
from selection.engine.result import Gap, Status, Verdict
from selection.engine.vibration.checks import permitted_damping_power
from tests.support.duties import GENERATING_SET, SCREW_COMPRESSOR, SMALL_MOTOR, changed, select, verify

ROTEX_42, ROTEX_90 = (("rotex", size, "92-sha-t-pur") for size in ("42", "90"))
EXCITED = {"excitations": [{"side": "load", "order": 2, "amplitude_nm": 50}]}


def from_sheet(catalogue, body, range_, element, **sheet):
    duty = DutyWithCoupling(**body, coupling={"range": range_, "element": element, "data_sheet": sheet})
    return choose.verify(duty, duty.coupling, catalogue)


@pytest.mark.parametrize(("torque", "verdict"), [(265, "pass"), (265.001, "fail")])
def test_a_torque_equal_to_the_rating_passes(catalogue, torque, verdict):
    body = {"drive": {"torque_nm": torque, "speed_rpm": 1000}}
    assert verify(catalogue, body, *ROTEX_42).check("rated-torque").verdict == verdict


def test_a_size_that_carries_the_rated_torque_can_still_fail_the_starting_shock(catalogue):
    body = changed(SCREW_COMPRESSOR, load={"torque_nm": 800})
    candidate = verify(catalogue, body, "rotex", "75", "92-sha-t-pur")
    assert [check.key for check in candidate.with_verdict(Verdict.FAIL)] == ["shock-drive"]


def test_a_load_shock_comes_on_top_of_the_running_torque(catalogue):
    body = changed(SCREW_COMPRESSOR, load={"peak_torque_nm": 2000, "shock": "heavy"})
    expected = (2000 * 2.9673 / 9.8346 * 2.5 + 930) * 1.45
    assert verify(catalogue, body, *ROTEX_90).check("shock-load").required == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "gap"),
    [
        ({"load": {"shock": "light"}}, Gap.LOAD_PEAK),
        ({"conditions": {"starts_per_hour": 5}}, Gap.DRIVE_PEAK),
        ({"load": {"kind": "piston-pump"}}, Gap.LOAD_EXCITATION),
        ({"drive": {"kind": "combustion-engine"}}, Gap.DRIVE_EXCITATION),
        ({"vibration": EXCITED}, Gap.LOAD_INERTIA),
    ],
)
def test_a_missing_input_leaves_every_option_open_and_is_named(catalogue, change, gap):
    found = select(catalogue, changed(SMALL_MOTOR, **change)).options
    options = [option for option in found if not option.loading.rules.by_application_table]
    assert {option.status for option in options} == {Status.OPEN}
    assert all(any(gap in check.gaps for check in option.checks) for option in options)


def test_an_engine_needs_an_excitation_on_its_own_side(catalogue):
    best = select(catalogue, changed(GENERATING_SET, vibration=EXCITED)).recommended
    assert best.check("vibratory-torque").gaps == (Gap.DRIVE_EXCITATION,)


def test_an_estimate_is_never_better_than_open(catalogue):
    proven = select(catalogue, GENERATING_SET).recommended
    estimated = select(catalogue, changed(GENERATING_SET, vibration={"estimated": True})).recommended
    assert (proven.status, estimated.status) == (Status.SUITABLE, Status.OPEN)
    assert estimated.coupling is proven.coupling


def test_the_hub_is_the_first_that_takes_the_shaft_and_the_speed(catalogue):
    def hub(**drive):
        return verify(catalogue, changed(SMALL_MOTOR, drive=drive), *ROTEX_42).assembly.hub(Side.DRIVE)

    usual, wide, fast = hub(shaft_mm=30), hub(shaft_mm=55), hub(shaft_mm=30, speed_rpm=7000)
    assert usual.bore_max_mm < 55 <= wide.bore_max_mm
    assert usual.n_max_rpm < 7000 <= fast.n_max_rpm


@pytest.mark.parametrize("shaft", [20, 300])
def test_a_shaft_that_no_hub_takes_fails(catalogue, shaft):
    body = changed(SMALL_MOTOR, load={"shaft_mm": shaft}, wanted={"hub_material": "GJL"})
    candidate = verify(catalogue, body, *ROTEX_90)
    assert (candidate.check("bore-load").verdict, candidate.check("key-load")) == (Verdict.FAIL, None)


def test_radial_and_angular_misalignment_share_one_limit(catalogue):
    def utilisation(**misalignment):
        body = changed(SMALL_MOTOR, conditions={"misalignment": misalignment})
        return verify(catalogue, body, *ROTEX_42).check("misalignment").utilisation

    radial, angular = utilisation(radial_mm=0.2), utilisation(angular_deg=0.6)
    assert max(radial, angular) < 1 < radial + angular
    assert utilisation(radial_mm=0.2, angular_deg=0.6, axial_mm=0.1) == pytest.approx(radial + angular)
    assert utilisation(axial_mm=-0.5) > utilisation(axial_mm=0.5)


@pytest.mark.parametrize(("radial", "verdict"), [(0.01, "pass"), (0.2, "open"), (5, "fail")])
def test_above_the_fastest_row_the_limits_of_misalignment_fall(catalogue, radial, verdict):
    body = changed(SMALL_MOTOR, drive={"speed_rpm": 3600}, conditions={"misalignment": {"radial_mm": radial}})
    assert verify(catalogue, body, *ROTEX_42).check("misalignment").verdict == verdict


def test_the_permitted_damping_power_falls_to_zero_at_the_elements_limit(catalogue):
    coupling = verify(catalogue, SMALL_MOTOR, *ROTEX_90).coupling
    ((published_at, rating),) = coupling.damping_power
    shares = [permitted_damping_power(coupling, each) / rating for each in (-10, published_at, 75, 120)]
    assert shares == pytest.approx([1, 1, 0.5, 0])


def test_wanted_features_filter_only_when_asked_for(catalogue):
    def ranges(**wanted):
        options = select(catalogue, SMALL_MOTOR | {"wanted": {"maker": "KTR"} | wanted}).options
        return {each.coupling.range.key for each in options}

    assert ranges(fail_safe=True) == {"rotex", "poly-norm"}
    assert ranges(fail_safe=False) == ranges()
    assert ranges(atex=True) == ranges(atex="2G") == {"rotex"}
    assert ranges(cardanic="double") == {"bowex"}


def test_a_data_sheet_borrows_no_rating_from_the_catalogue(catalogue):
    body = changed(SCREW_COMPRESSOR, drive={"shaft_mm": 80}, vibration=EXCITED)
    candidate = from_sheet(catalogue, body, "rotex", "92-sha-t-pur", t_kn_nm=2400)
    gaps = {gap for check in candidate.checks for gap in check.gaps}
    assert gaps == {Gap.MAXIMUM_TORQUE, Gap.SPEED_LIMIT, Gap.BORE_RANGE, Gap.STIFFNESS, Gap.DAMPING}


def test_the_frequency_factor_method_takes_three_times_the_rated_torque_as_the_maximum(catalogue):
    candidate = from_sheet(catalogue, SCREW_COMPRESSOR, "buckle", "nbr", t_kn_nm=2000)
    assert candidate.check("shock-drive").limit == 6000
    assert candidate.loading.t_n == pytest.approx(9550 * 160 / 1485)


def test_a_study_replaces_the_computed_figures_and_what_it_lacks_stays_open(catalogue):
    def with_study(**study):
        body = changed(SCREW_COMPRESSOR, load={"kind": "piston-compressor"}, vibration={"study": study})
        return verify(catalogue, body, *ROTEX_90)

    whole = with_study(t_w_nm=100, resonance_peak_nm=900, p_w_w=5, frequency_hz=50)
    keys = ("vibratory-torque", "resonance-passage", "damping-power")
    assert [whole.check(key).required for key in keys] == pytest.approx([145, 1305, 5])
    assert whole.status is Status.SUITABLE
    assert [check.key for check in with_study(t_w_nm=100).with_verdict(Verdict.OPEN)] == [keys[2], keys[1]]
