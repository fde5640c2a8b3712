import pytest

from catalogue.models import Range
from tests.support.duties import MODEL_COMPUTED, PUBLISHED

VIBRATION_CHECKS = {"vibratory-torque", "damping-power", "resonance-passage"}
# The ranges that the separate implementation was given.
COMPUTED_RANGES = "rotex poly-norm poly bowex bowex-hew-compact bowex-fle-pa monolastic bowex-elastic".split()  # noqa: SIM905
ALL_CASES = PUBLISHED | MODEL_COMPUTED


def checks_of(candidate):
    return {check["key"]: check for check in candidate["checks"]}


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_makers_published_example_is_met_within_its_rounding(post, name):
    printed = PUBLISHED[name]["printed"]
    answer = post("select", PUBLISHED[name]["request"]).json()["recommended"]
    checks = checks_of(answer)
    assert (answer["range"], answer["size"], answer["status"]) == ("rotex", "90", "suitable")
    assert answer["values"]["t_an_nm"] == pytest.approx(printed["t_an_nm"], rel=0.005)
    assert answer["values"]["m_a"] == pytest.approx(printed["m_a"], rel=0.005)
    assert checks["rated-torque"]["required"] == pytest.approx(printed["rated_required_nm"], rel=0.005)
    assert checks["shock-drive"]["required"] == pytest.approx(printed["shock_required_nm"], rel=0.005)


@pytest.mark.parametrize("name", ALL_CASES)
def test_the_model_computed_answer_is_met(post, name):
    Range.objects.exclude(key__in=COMPUTED_RANGES).update(on_offer=False)
    case = ALL_CASES[name]
    answer, expected = post(case["route"], case["request"]).json(), case["candidate"]
    if case["route"] == "select":
        options = ["{range} {size} {element} {status}".format(**option) for option in answer["options"]]
        assert options == case["options"]
        answer = answer["recommended"]
    if expected is None:
        assert answer is None
        return
    for field in ("range", "size", "element", "status", "hubs"):
        assert answer[field] == expected.get(field)
    assert {key: answer["values"][key] for key in expected["values"]} == pytest.approx(
        expected["values"], rel=1e-4
    )
    checks = checks_of(answer)
    assert checks.keys() == expected["checks"].keys()
    for key, check in expected["checks"].items():
        tolerance = 0.01 if key in VIBRATION_CHECKS else 1e-4
        assert checks[key]["verdict"] == check["verdict"]
        for field in check.keys() - {"verdict"}:
            assert checks[key][field] == (check[field] and pytest.approx(check[field], rel=tolerance))
