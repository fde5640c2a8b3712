"""Where the open checks of the fit lead."""

from selection.engine.result import Gap
from selection.engine.verdict.candidate import Candidate

ENQUIRY = "enquiry"
"""In place of a field, for what only the maker can settle."""
FOR_THE_MAKER = (
    Gap.SHAFT_SHAPE,
    Gap.UNLISTED_SHAFT_END,
    Gap.SPACER_LENGTH,
    Gap.VERTICAL,
    Gap.ATEX_CATEGORY,
    Gap.BRAKE_PART,
)


def fit_gap_fields(candidate: Candidate) -> dict[Gap, str]:
    found = dict.fromkeys(FOR_THE_MAKER, ENQUIRY) | {Gap.OVERHANG: "overhang", Gap.SHAFT_GAP: "shaft_gap_mm"}
    for mount in candidate.assembly.mounts:
        if mount.taper and mount.bore_mm is None:
            found.setdefault(Gap.TAPER_DIAMETER, f"{mount.side}_shaft_mm")
    return found
