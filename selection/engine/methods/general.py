"""For a range whose maker's method is not in hand: sized with a general table, and never better than open."""

from collections.abc import Iterator

from selection.engine.duty import Duty
from selection.engine.methods.application import GENERAL_TABLE
from selection.engine.methods.loading import RatingMethod
from selection.engine.parts.coupling import Catalogue, Element, Method, Range
from selection.engine.parts.factor_steps import ApplicationTable
from selection.engine.result import Check, Gap, Verdict

from .application_factor import ApplicationFactor

UNCONFIRMED = Check("makers-method", Verdict.OPEN, gaps=(Gap.MAKERS_METHOD,))


class General(ApplicationFactor):
    key = Method.GENERAL

    def is_as_sound_as(self, other: RatingMethod) -> bool:
        return other.key is self.key

    def table(self, range_: Range, catalogue: Catalogue) -> ApplicationTable | None:
        return range_.application_table or catalogue.application_tables.get(GENERAL_TABLE)

    def shared_checks(self, duty: Duty, element: Element) -> Iterator[Check]:
        yield from super().shared_checks(duty, element)
        yield UNCONFIRMED
