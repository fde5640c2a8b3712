import csv
from collections import Counter
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from selection.engine.choice import choose
from selection.engine.duty import Duty
from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import Assessor
from selection.engine.verdict.lookup import wanted_series
from tests.support.duties import DATA, changed, select, verify

RANK = {Status.UNSUITABLE: 0, Status.OPEN: 1, Status.SUITABLE: 2}


def decades(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


def machine(**always):
    optional = {"inertia_kgm2": decades(-2, 1), "shaft_mm": st.sampled_from([14, 28, 42, 65, 100])}
    return st.fixed_dictionaries(always, optional=optional)


smooth_duties = st.fixed_dictionaries(
    {
        "drive": machine(
            torque_nm=decades(0, 4), speed_rpm=decades(2.5, 3.6), peak_torque_ratio=st.floats(1, 4)
        ),
        "load": machine(),
        "conditions": st.fixed_dictionaries(
            {"temperature_c": st.floats(0, 110), "starts_per_hour": st.floats(1, 900)},
            optional={"misalignment": st.just({"radial_mm": 0.1, "angular_deg": 0.2})},
        ),
    }
)


@st.composite
def any_duties(draw):
    body = draw(smooth_duties)
    if draw(st.booleans()):
        body = changed(body, drive={"connection": "flywheel"})
    if draw(st.booleans()):
        amplitude = body["drive"]["torque_nm"] * draw(decades(-2, 0))
        row = {"side": "drive", "order": draw(st.sampled_from([0.5, 2, 3])), "amplitude_nm": amplitude}
        inertias = {side: {"inertia_kgm2": draw(decades(-1, 1))} for side in ("drive", "load")}
        body = changed(body, vibration={"excitations": [row]}, **inertias)
    return body


def every_coupling(duty, catalogue):
    return [coupling for series in wanted_series(duty, catalogue) for coupling in series.couplings]


def test_no_size_is_larger_than_the_makers_table_for_iec_motors(catalogue):
    sizes = [coupling.size for coupling in catalogue.series["rotex", "92-sha-t-pur"].couplings]
    smaller_by = Counter()
    with (DATA / "makers_iec_sizes.csv").open() as file:
        for row in csv.DictReader(file):
            if row["makers_size"] not in sizes:  # Size 9 is a ROTEX GS.
                continue
            torque = float(row["torque_nm"])
            speed = 9550 * float(row["power_kw"]) / torque
            body = {
                "drive": {"torque_nm": torque, "speed_rpm": speed, "shaft_mm": float(row["shaft_mm"])},
                "wanted": {"range": "rotex", "element": "92-sha-t-pur"},
            }
            makers = verify(catalogue, body, "rotex", row["makers_size"], "92-sha-t-pur")
            assert makers.status is Status.SUITABLE, row
            ours = select(catalogue, body).recommended.coupling.size
            smaller_by[sizes.index(row["makers_size"]) - sizes.index(ours)] += 1
    assert smaller_by == {0: 94, 1: 50, 2: 4}


@given(
    smooth_duties,
    st.sampled_from(
        [("drive", "torque_nm"), ("conditions", "starts_per_hour"), ("conditions", "temperature_c")]
    ),
    st.floats(1, 3),
)
def test_more_torque_starts_or_heat_never_improves_a_status(catalogue, body, field, factor):
    part, name = field
    before, after = (
        Duty(**each) for each in (body, changed(body, **{part: {name: body[part][name] * factor}}))
    )
    couplings = every_coupling(before, catalogue)
    verdicts = (Assessor(duty, catalogue).assess_all(couplings) for duty in (before, after))
    for mild, hard in zip(*verdicts, strict=True):
        assert RANK[hard.status] <= RANK[mild.status], mild.coupling


REMOVALS = [
    *({name: None} for name in ("t_kn_nm", "t_kmax_nm", "t_kw_nm")),
    *({name: ()} for name in ("damping_power", "stiffness", "misalignment")),
    {"relative_damping": None, "resonance_factor": None},
    {"element": {"temperature_steps": ()}},
    {"range": {"start_steps": ()}},
    {"range": {"shock_steps": ()}},
]


def without(coupling, removal):
    return replace(
        coupling,
        **{
            name: replace(getattr(coupling, name), **value) if isinstance(value, dict) else value
            for name, value in removal.items()
        },
    )


@given(any_duties(), st.sampled_from(REMOVALS))
def test_removing_a_rating_or_factor_never_makes_a_pass(catalogue, body, removal):
    duty = Duty(**body)
    couplings = every_coupling(duty, catalogue)
    complete = Assessor(duty, catalogue).assess_all(couplings)
    lacking = Assessor(duty, catalogue).assess_all([without(each, removal) for each in couplings])
    for before, after in zip(complete, lacking, strict=True):
        assert after.status is not Status.SUITABLE or before.status is Status.SUITABLE
        for check in after.with_verdict(Verdict.PASS):
            # With nothing published, a factor covers an ordinary start, and few starts need no table.
            if check.terms.keys() & {"covered_by_factor", "z_ordinary"}:
                continue
            assert (before.check(check.key).verdict, check.gaps) == (Verdict.PASS, ())


def excess(candidate):
    return max([1, *(check.least_utilisation or 0 for check in candidate.open_checks)])


@given(any_duties())
def test_the_quick_search_finds_what_checking_every_size_finds(catalogue, body):
    duty, expected = Duty(**body), set()
    for series in wanted_series(duty, catalogue):
        candidates = Assessor(duty, catalogue).assess_all(series.couplings)
        best = max(candidates, key=lambda each: (RANK[each.coupling_status], -excess(each)))
        if best.status is not Status.UNSUITABLE:
            expected.add((id(best.coupling), best.status))
    selection = choose.select(duty, catalogue)
    assert {(id(option.coupling), option.status) for option in selection.options} == expected
    ranks = [RANK[option.coupling_status] for option in selection.options]
    assert ranks == sorted(ranks, reverse=True)
    assert not ranks or RANK[selection.recommended.coupling_status] == ranks[0]
