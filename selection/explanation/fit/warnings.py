"""Where the open checks of the fit lead."""

from selection.engine.result import Gap
from selection.engine.verdict.candidate import Candidate

ENQUIRY = "enquiry"
"""In place of a field, for what only the maker can settle."""


def fit_gap_fields(candidate: Candidate) -> dict[Gap, str]:
    found = dict.fromkeys((Gap.SHAFT_SHAPE, Gap.UNLISTED_SHAFT_END), ENQUIRY)
    for mount in candidate.assembly.mounts:
        if mount.taper and mount.bore_mm is None:
            found.setdefault(Gap.TAPER_DIAMETER, f"{mount.side}_shaft_mm")
    return found
