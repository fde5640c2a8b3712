"""The parts list in one step, as version 2 made it."""

from selection.explanation.contents import Line
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.order import as_lines, order_parts


def order_lines(subject: ExplainedCoupling) -> list[Line]:
    return as_lines(order_parts(subject))
