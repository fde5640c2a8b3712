import pytest
from selection.snapshot import current_snapshot

from catalogue.maintenance.coverage import Need, coverage
from catalogue.maintenance.needs import NEEDS
from catalogue.models import ClassFallback, Element, Hub, Misalignment, Range, Rating, Size
from catalogue.models.products import Method
from catalogue.models.shaft_ends import Spacer
from selection.engine.result import Gap, Verdict
from tests.support.duties import verify

pytestmark = pytest.mark.django_db


def coverage_of(key):
    [found] = coverage(Range.objects.filter(key=key))
    return found


def shaft_for(size):
    hubs = [hub for hub in size.hubs.all() if hub.hub_type == "keyed"] or size.hubs.all()
    bore = min((hub.bore_max_mm for hub in hubs if hub.bore_max_mm), default=None)
    gripped = [row.bore_mm for row in size.frictiontorques.all() if row.bore_mm <= (bore or row.bore_mm)]
    return gripped[0] if gripped else bore or 20


def has_unrated_material(size):
    return any(not (hub.material and hub.material.permitted_pressure_mpa) for hub in size.hubs.all())


def complete_duty(rating, size):
    """Leaves out no input, so that whatever stays open is the catalogue's lack."""
    machine = {"inertia_kgm2": 1, "peak_torque_nm": 0.02, "shaft_mm": shaft_for(size)}
    may_close = all(row.axial_in_mm is not None for row in size.misalignments.all())
    offset = {"axial_mm": 0.01 if may_close else -0.01, "radial_mm": 0.01, "angular_deg": 0.01}
    if "vibratory-torque" not in NEEDS[rating.range.method]:
        # Beyond what passes without a T_Kmax or a temperature range.
        peak = 0.02 if rating.t_kmax_nm or rating.range.backlash_free else 4 * rating.t_kn_nm
        return {
            "drive": machine | {"torque_nm": 0.01, "speed_rpm": 100},
            "load": machine | {"kind": "centrifugal-pump", "peak_torque_nm": peak},
            "conditions": {
                "temperature_c": -5 if rating.element.min_c is None else 45,
                "misalignment": offset,
            },
        }
    return {
        "drive": machine
        | {"torque_nm": 0.01, "speed_rpm": 900, "speed_min_rpm": 900, "connection": rating.range.connection},
        "load": machine,
        "conditions": {
            "starts_per_hour": 100,  # Fewer need no table.
            "misalignment": offset,
        },
        "vibration": {"excitations": [{"side": "drive", "order": 90, "amplitude_nm": 0.001}]},
    }


@pytest.mark.parametrize("thinned", [False, True], ids=["as shipped", "with figures removed"])
def test_the_coverage_says_open_exactly_where_the_engine_does(thinned):
    if thinned:
        Rating.objects.filter(size__order=2).update(t_kmax_nm=None, t_kw_nm=None, n_max_rpm=None)
        Spacer.objects.filter(size__order=2).update(n_max_rpm=None)
        Hub.objects.filter(size__order=2).update(n_max_rpm=None, bore_max_mm=None)
        Hub.objects.filter(size__order=3).update(length_mm=None)
        Misalignment.objects.filter(size__order=4).update(radial_mm=None)
        Element.objects.filter(preference=2).update(temperature_table="")
        Range.objects.filter(key="poly").update(shock_table="")
        Range.objects.filter(key="rathi-rfc").update(application_table="")
    catalogue, compared = current_snapshot().catalogue, 0
    sizes = Size.objects.prefetch_related("hubs__material", "frictiontorques", "misalignments").in_bulk()
    for found in coverage(Range.objects.all()):
        by_key = {key: covered for covered in found.checks for key in (covered.key, f"{covered.key}-load")}
        for rating in found.range.ratings.all():
            size = sizes[rating.size_id]
            names = found.range.key, size.size, rating.element.key
            for check in verify(catalogue, complete_duty(rating, size), *names).checks:
                if not (covered := by_key.get(check.key)) or check.verdict == Verdict.FAIL:
                    continue
                if covered.key == "key" and not check.gaps and has_unrated_material(size):
                    continue  # another shaft would get that hub
                is_decided = set(check.gaps) <= {Gap.KEY_SIZE}  # the table of keys is not the range's
                assert (rating in covered.decided) == is_decided, (names, check)
                compared += 1
    assert compared > 2000


def test_a_lack_names_its_figure_its_elements_and_the_checks_it_leaves_open():
    lacks = {lack.need: lack for lack in coverage_of("rotex").lacks}
    assert lacks[Need.DAMPING].places == {"PA": None, "PEEK": None}
    assert lacks[Need.DAMPING].checks == ["Vibratory torque", "Damping power", "Resonance passage"]
    assert lacks[Need.P_KW].places["92 ShA T-PUR"] == ["14"]


def test_temperatures_that_an_element_permits_but_its_table_leaves_out_are_noted():
    assert "92 ShA PUR: There is no factor from −40 to −30 °C." in coverage_of("rotex").notes


def test_a_range_without_ratings_decides_nothing():
    found = coverage_of("buckle")
    assert {check.state for check in found.checks} == {"none"}
    assert found.notes == ["No ratings, so only a data sheet can be checked: NBR, ECO."]


def test_every_method_says_what_it_needs():
    assert NEEDS.keys() == set(Method)


def test_a_range_is_not_asked_for_what_its_method_does_not_use():
    for found in coverage(Range.objects.filter(method__in=["application-factor", "general"])):
        needs = {lack.need for lack in found.lacks}
        assert needs.isdisjoint({Need.S_T, Need.S_Z, Need.S_A, Need.T_KW, Need.APPLICATION}), found.range
        assert (Need.MAKERS_METHOD in needs) == (found.range.method == "general")
        # RSK's maker gives no factors for engines, nor for heavy shocks.
        assert len(found.notes) == (3 if found.range.key == "rathi-rsk" else 1), found.notes


def test_a_class_without_its_fallback_is_noted():
    ClassFallback.objects.filter(table="renold", our_class="heavy").delete()
    assert "(electric or hydraulic motor): heavy shocks." in coverage_of("renold-pinflex").notes[1]
