"""For a range whose maker's method is not in hand: sized with a general table, and never better than open."""

from collections.abc import Iterator

from selection.engine.application import GENERAL_TABLE
from selection.engine.coupling import Catalogue, Element, Method, Range
from selection.engine.duty import Duty
from selection.engine.factor_steps import ApplicationTable
from selection.engine.result import Check, Gap, Verdict

from .application_factor import ApplicationFactor

UNCONFIRMED = Check("makers-method", Verdict.OPEN, gaps=(Gap.MAKERS_METHOD,))


class General(ApplicationFactor):
    key = Method.GENERAL
    can_be_suitable = False

    def table(self, range_: Range, catalogue: Catalogue) -> ApplicationTable | None:
        return range_.application_table or catalogue.application_tables.get(GENERAL_TABLE)

    def shared_checks(self, duty: Duty, element: Element) -> Iterator[Check]:
        yield from super().shared_checks(duty, element)
        yield UNCONFIRMED
