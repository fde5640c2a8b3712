"""The typical inertia of a generator, fitted to the catalogue's real alternators."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from statistics import linear_regression
from typing import Any

from catalogue.models.machines import STEEPEST_FIT
from selection.engine.parts.machines import AlternatorFit


def alternator_fits(rows: Iterable[Mapping[str, Any]]) -> dict[int, AlternatorFit]:
    """By poles, from least squares on the logarithms. The scatter warrants no more digits than are kept."""
    logarithms, fits = defaultdict(list), {}
    for row in rows:
        logarithms[row["poles"]].append((math.log(row["rating_kva"]), math.log(row["inertia_kgm2"])))
    for poles, points in logarithms.items():
        ratings, inertias = zip(*points, strict=True)
        if len(set(ratings)) > 1:
            slope, intercept = linear_regression(ratings, inertias)
            if 0 < slope <= STEEPEST_FIT:
                fits[poles] = AlternatorFit(float(f"{math.exp(intercept):.2g}"), round(slope, 3))
    return fits
