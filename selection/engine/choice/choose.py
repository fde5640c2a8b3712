"""From each range's option to a recommendation."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from selection.engine.duty import CouplingChoice, Duty
from selection.engine.fit.screening import asks_for_a_gap, gap_stays_open, series_cannot_fit
from selection.engine.methods import METHODS
from selection.engine.parts.coupling import Catalogue, Coupling, Series
from selection.engine.result import holds
from selection.engine.validation import refuse
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.load_cases import is_computed
from selection.engine.verdict.lookup import find_coupling, validate_names, wanted_series

from .precedence import best_possible, precedence
from .screening import screen
from .sizes import excess, first_to_carry, possible_sizes, size_below, smallest_size

LARGEST_DIAMETER_RATIO = 1.5
LARGEST_TORQUE_RATIO = LARGEST_DIAMETER_RATIO**3


@dataclass(frozen=True, slots=True)
class Selection:
    """What `select` finds. `options` has one for each range and element, the best proven first.

    Torques are in Nm and lengths in mm. `recommended` is None where nothing fits.

    >>> from selection import Duty, select
    >>> select(Duty(drive={"torque_nm": 150, "speed_rpm": 1470})).recommended.coupling.t_kn_nm
    190.0
    """

    recommended: Candidate | None
    options: tuple[Candidate, ...]
    assessor: Assessor
    """For further questions about the same duty."""


def _recommend(leading: list[Candidate]) -> Candidate:
    diameters = [option.coupling.outer_diameter_mm for option in leading]
    largest = LARGEST_DIAMETER_RATIO * min(filter(None, diameters), default=0)
    return next(
        option
        for option, diameter in zip(leading, diameters, strict=True)
        if diameter is None or holds(diameter, largest)
    )


class Search:
    """The options for one duty. Each is worked out when it is first asked for."""

    def __init__(self, duty: Duty, catalogue: Catalogue) -> None:
        validate_names(duty, catalogue)
        if duty.vibration.study is not None:
            refuse(("vibration", "study"), "study_in_selection", "A study holds for one coupling: use verify")
        self.assessor = assessor = Assessor(duty, catalogue)
        self.series = wanted_series(assessor.duty, catalogue)
        """In the order of rank and preference."""
        self._sizes: dict[int, list[Coupling]] = {}
        self._options: dict[int, Candidate | None] = {}
        if assessor.is_excited:
            vibrating = (each for each in self.series if METHODS[each.range.method].vibration)
            tried = ([size for size in self.sizes(each) if size.stiffness] for each in vibrating)
            with_below = ([size_below(sizes[0], catalogue), *sizes] for sizes in tried if sizes)
            screen(assessor, [[assessor.trial(size) for size in sizes if size] for sizes in with_below])

    def sizes(self, series: Series) -> list[Coupling]:
        if id(series) not in self._sizes:
            self._sizes[id(series)] = possible_sizes(self.assessor, series)
        return self._sizes[id(series)]

    def option(self, series: Series) -> Candidate | None:
        if id(series) not in self._options:
            self._options[id(series)] = smallest_size(self.assessor, self.sizes(series))
        return self._options[id(series)]

    @cached_property
    def options(self) -> tuple[Candidate, ...]:
        return tuple(sorted(filter(None, map(self.option, self.series)), key=precedence))

    def _first_flawless(self, possible: list[Series]) -> Candidate | None:
        """Across a gap, the first ranges are often open at best. If a later one is not, they are spared."""
        duty, catalogue = self.assessor.duty, self.assessor.catalogue
        for series in possible:
            if gap_stays_open(duty, series, catalogue) or any(best_possible(self.assessor, series)):
                continue
            if (option := self.option(series)) and not any(precedence(option)):
                return option
        return None

    def _first_by_precedence(self) -> Candidate | None:
        duty, catalogue, possible = self.assessor.duty, self.assessor.catalogue, self.series
        if asks_for_a_gap(duty):
            possible = [each for each in possible if not series_cannot_fit(duty, each, catalogue)]
            if first := self._first_flawless(possible):
                return first
        first = None
        for series in possible:
            if first is not None and best_possible(self.assessor, series) >= precedence(first):
                continue
            if (option := self.option(series)) and (first is None or precedence(option) < precedence(first)):
                first = option
                if not any(precedence(first)):
                    break
        return first

    def _far_weaker(self, first: Candidate) -> Candidate | None:
        """Estimates must not drive a generating set to a coupling that is many sizes too large."""
        most = (first.coupling.t_kn_nm or 0) / LARGEST_TORQUE_RATIO
        if not first.estimated_sides or most < first.duty.running_torque:
            return None
        could_do = (
            each for each in self.series if any((size.t_kn_nm or most) < most for size in self.sizes(each))
        )
        options = (option for each in could_do if (option := self.option(each)) and is_computed(option))
        weaker = (option for option in options if (option.coupling.t_kn_nm or most) < most)
        return min(weaker, key=lambda option: (precedence(option), excess(option)), default=None)

    @cached_property
    def recommended(self) -> Candidate | None:
        """The first by precedence and rank, unless it is far larger than an equal one of its maker's."""
        first = self._first_by_precedence()
        if first and first.duty.load.rating_kva and (weaker := self._far_weaker(first)):
            return weaker
        if first is None or not (diameter := first.coupling.outer_diameter_mm):
            return first
        best, maker = precedence(first), first.coupling.range.maker
        peers = [
            each
            for each in self.series
            if each.range.maker == maker
            and each.element.on_request <= best.on_request
            and (best.is_open or METHODS[each.range.method].is_as_sound_as(first.loading.rules))
        ]

        def leading(series: Iterable[Series]) -> list[Candidate]:
            options = (self.option(each) for each in series if best_possible(self.assessor, each) <= best)
            return [option for option in options if option and precedence(option) == best]

        far_smaller = diameter / LARGEST_DIAMETER_RATIO
        could_displace = (
            each
            for each in peers
            if (least := first_to_carry(self.assessor.duty, each))
            and (least.outer_diameter_mm or 0) < far_smaller
            if any((size.outer_diameter_mm or diameter) < far_smaller for size in self.sizes(each))
        )
        if _recommend([first, *leading(could_displace)]) is first:
            return first
        return _recommend(leading(peers))


def select(duty: Duty, catalogue: Catalogue) -> Selection:
    search = Search(duty, catalogue)
    return Selection(search.recommended, search.options, search.assessor)


def verify(duty: Duty, choice: CouplingChoice, catalogue: Catalogue) -> Candidate:
    validate_names(duty, catalogue)
    return Assessor(duty, catalogue).assess(find_coupling(choice, catalogue))
