import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.models import Range
from selection.engine.choice.equivalents import Replacement, equivalents
from selection.engine.choice.finding import find_couplings
from selection.forms.couplings import coupling_name

ROTEX_38 = {"range": "rotex", "size": "38", "element": "92-sha-t-pur"}
HOT = {"drive": {"power_kw": 15, "speed_rpm": 1460}, "conditions": {"temperature_c": 60}, "assume": "typical"}


@pytest.fixture
def matches(client, db):
    return lambda **query: client.get("/api/v1/couplings", query).json()["matches"]


def key(match):
    return "{range}/{element}/{size}".format(**match)


@pytest.mark.parametrize(
    ("text", "first", "known_as"),
    [
        ("rotex38 98", "rotex/98-sha-t-pur/38", None),
        ("Kupplung ROTEX 28 98ShA 2 Stück", "rotex/98-sha-t-pur/28", None),
        ("KTR ROTEX 42 92 Shore A gelb", "rotex/92-sha-pur/42", None),
        ("ROTEX GS 28 98", "rotex-gs/98-sha-gs/28", None),
        ("polynorm 48", "poly-norm/78-sha-nbr/48", None),
        ("HRC 150", "sati-sg-hrc/rubber/150", None),
        ("RSC110", "renold-spiderflex/standard/RSC110", None),
        ("L095", "rathi-l/rubber/L095", None),
        ("Lovejoy L095", "rathi-l/rubber/L095", "Lovejoy L"),
        ("N-EUPEX B 125", "rathi-n-flex/h-blocks/125", "Flender N-EUPEX"),
        ("Falk 1040T", "rathi-rgth/grid/1040", "Falk Steelflex"),
    ],
)
def test_a_coupling_is_found_by_what_is_on_it(matches, text, first, known_as):
    found = matches(q=text)[0]
    assert (key(found), found["known_as"]) == (first, known_as)


@pytest.mark.parametrize("text", ["", "Centaflex A 30", "Bibby 150", "rotex 37", "%00 <b>"])
def test_an_unknown_name_finds_nothing(matches, text):
    assert matches(q=text) == []


def test_each_size_is_found_first_by_its_own_name(catalogue):
    for series in catalogue.series.values():
        for coupling in series.couplings[::4]:
            first = find_couplings(catalogue, coupling_name(coupling))[0].coupling
            assert (first.range.key, first.size) == (coupling.range.key, coupling.size)


def test_a_coupling_is_found_by_what_a_fitter_measures(matches, client):
    found = matches(outer_diameter_mm=80.5, length_mm=113, colour="gelb")
    assert key(found[0]) == "rotex/92-sha-pur/38"
    assert all(abs(each["outer_diameter_mm"] - 80.5) < 2.5 for each in found)
    refusal = client.get("/api/v1/couplings", {"length_mm": "long"})
    assert (refusal.status_code, refusal.json()["detail"][0]["field"]) == (422, "length_mm")


def test_equivalents_need_no_duty_and_name_what_differs_or_is_unpublished(post):
    found = {
        each["range"]: each
        for each in reversed(post("equivalents", {"coupling": ROTEX_38}).json()["equivalents"])
    }
    same, renold = found["sati-sg"], found["renold-spiderflex"]
    assert (same["size"], same["status"], same["differences"]["outer_diameter_mm"]) == ("38/45", None, 0)
    assert (renold["differences"]["t_kmax_nm"], "t_kmax_nm" in renold["unpublished"]) == (None, True)
    assert not found.keys() & {"rotex", "rotex-gs", "monolastic"}


def test_an_equivalent_takes_the_shafts_and_the_speed_where_they_are_given(post):
    def size(**drive):
        body = {"coupling": ROTEX_38, "drive": drive, "wanted": {"range": "sati-sg-hrc"}}
        return [each["size"] for each in post("equivalents", body).json()["equivalents"]]

    assert (size(), size(shaft_mm=65), size(speed_rpm=20_000)) == (["130"], ["150"], [])


def test_with_a_whole_duty_the_old_and_the_new_are_checked(post):
    answer = post("equivalents", HOT | {"coupling": ROTEX_38}).json()
    assert answer["coupling"]["status"] == "unsuitable"
    for each in answer["equivalents"][:5]:
        choice = {part: each[part] for part in ROTEX_38}
        assert each["status"] == post("verify", HOT | {"coupling": choice}).json()["status"]


def test_a_reference_range_can_be_found_checked_and_replaced_but_replaces_nothing(post, matches):
    Range.objects.filter(maker="KTR").update(on_offer=False)
    assert matches(q="rotex 38")[0]["range"] == "rotex"
    assert "reference-only" in post("verify", HOT | {"coupling": ROTEX_38}).json()["warnings"]
    makers = {each["maker"] for each in post("equivalents", {"coupling": ROTEX_38}).json()["equivalents"]}
    assert "SATI" in makers and "KTR" not in makers


@given(st.data())
def test_an_equivalent_is_never_rated_lower(catalogue, data):
    everything = [each for series in catalogue.series.values() for each in series.couplings]
    old = everything[data.draw(st.integers(0, len(everything) - 1))]
    load = data.draw(st.fixed_dictionaries({}, optional={"shaft_mm": st.sampled_from([19, 48, 110])}))
    asked = Replacement(
        coupling={"range": old.range.key, "size": old.size, "element": old.element.key}, load=load
    )
    for each in equivalents(asked, catalogue).found:
        new = each.coupling
        assert new.t_kn_nm >= old.t_kn_nm and new.range.connection is old.range.connection
        assert (
            new.t_kmax_nm >= old.t_kmax_nm
            if new.t_kmax_nm and old.t_kmax_nm
            else "t_kmax_nm" in each.unpublished
        )


def test_a_failing_coupling_comes_with_changes_that_mend_it(post):
    mends = {each["field"]: each for each in post("verify", HOT | {"coupling": ROTEX_38}).json()["mends"]}
    assert mends["coupling.element"]["instead"] == ROTEX_38 | {
        "element": "98-sha-t-pur",
        "status": "suitable",
    }
    peak = mends["drive.peak_torque_nm"]["at_most"]
    for share, status in ((1, "suitable"), (1.001, "unsuitable")):
        body = HOT | {"drive": HOT["drive"] | {"peak_torque_nm": share * peak}, "coupling": ROTEX_38}
        assert post("verify", body).json()["status"] == status


def test_the_api_names_each_typical_value_and_its_limit(post):
    body = {"drive": {"power_kw": 22, "speed_rpm": 1470}, "load": {"kind": "centrifugal-pump"}}
    assert post("select", body).json()["recommended"]["assumptions"] == []
    best = post("select", body | {"assume": "typical"}).json()["recommended"]
    limits = {each["field"]: each["holds_up_to"] for each in best["assumptions"]}
    assert (best["basis"], best["maker"], best["whatever_inertia"]["element"]) == (
        "typical",
        "KTR",
        "98-sha-t-pur",
    )
    assert limits == {
        "load.inertia_kgm2": pytest.approx(0.31, abs=0.005),
        "drive.inertia_kgm2": None,
        "drive.peak_torque_ratio": pytest.approx(380 / (142.93 * 1.8 * best["values"]["m_a"]), rel=1e-4),
        "conditions.temperature_c": 40,
    }
    assert best["largest_load_peak_nm"] == pytest.approx((380 - 142.93) / 1.8, rel=1e-4)
