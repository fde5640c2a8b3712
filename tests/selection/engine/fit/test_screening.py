import random

from selection.engine.duty import Duty
from selection.engine.fit.screening import cannot_be_proven, cannot_fit, gap_stays_open, series_cannot_fit
from selection.engine.result import Status
from selection.engine.verdict.candidate import Assessor
from tests.support.shaft_ends import body


def any_end(chance):
    shaft = {"shaft_mm": chance.choice([9, 14, 24, 33, 42, 60, 90])}
    typed = shaft | {"hub_type": chance.choice(["taper-bush", "clamping"])}
    shapes = [{"spline": "SAE B"}, {"taper": "N/3"}, shaft | {"other_shape": "square"}]
    return chance.choice([{}, shaft, shaft, shaft, typed, chance.choice(shapes)])


def test_a_glance_never_rules_out_more_than_the_checks_do(catalogue):
    chance, ruled_out = random.Random(15), 0
    couplings = [each for series in catalogue.series.values() for each in series.couplings]
    for _ in range(120):
        request = body(
            drive=any_end(chance),
            load=any_end(chance),
            conditions={"shaft_gap_mm": chance.choice([None, None, 3, 26, 60, 100, 140, 150, 600])}
            | chance.choice([{}, {}, {"vertical": True}, {"ex_zone": 0}]),
            wanted=chance.choice(
                [
                    {},
                    {},
                    {},
                    {"spacer": True},
                    {"max_outer_diameter_mm": 120},
                    {"brake": "drum"},
                    {"overhang": True},
                ]
            ),
        )
        assessor = Assessor(Duty.model_validate(request), catalogue)
        for candidate in assessor.assess_all(sample := chance.sample(couplings, 40)):
            coupling = sample.pop(0)
            series = catalogue.series[coupling.range.key, coupling.element.key]
            if cannot_fit(assessor.duty, coupling, catalogue) or series_cannot_fit(
                assessor.duty, series, catalogue
            ):
                assert candidate.status is Status.UNSUITABLE, (request, coupling.range.key, coupling.size)
                ruled_out += 1
            if cannot_be_proven(assessor.duty, coupling, catalogue) or gap_stays_open(
                assessor.duty, series, catalogue
            ):
                assert candidate.status is not Status.SUITABLE
    assert ruled_out > 1000
