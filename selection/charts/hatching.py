"""Hatching as plain lines: an SVG pattern needs an id, and one page may hold many drawings."""

import math
from collections import defaultdict
from collections.abc import Iterable

from selection.cad.shapes import Outline, edges

OFF_THE_CORNERS = 0.0137
"""Keeps a line from passing exactly through a corner."""


def hatching(outlines: Iterable[Outline], slope: int, spacing: float) -> str:
    """A path of lines at 45° within the outlines. One outline within another is a hole.

    >>> hatching([[(0, 0), (0, 4), (4, 4), (4, 0)]], 1, 10)
    'M0.0 0.0l4.0 4.0'
    """
    crossings = defaultdict(list)
    for outline in outlines:
        for (ax, ay), (bx, by) in edges(outline):
            a, b = (
                (ay - slope * ax - OFF_THE_CORNERS) / spacing,
                (by - slope * bx - OFF_THE_CORNERS) / spacing,
            )
            for line in range(math.ceil(min(a, b)), math.ceil(max(a, b))):
                crossings[line].append(ax + (bx - ax) * (line - a) / (b - a))
    strokes = []
    for line, xs in crossings.items():
        xs.sort()
        for start, end in zip(xs[::2], xs[1::2], strict=True):
            if (run := end - start) > 0.5:
                strokes.append(
                    f"M{start:.1f} {line * spacing + slope * start:.1f}l{run:.1f} {slope * run:.1f}"
                )
    return "".join(strokes)
