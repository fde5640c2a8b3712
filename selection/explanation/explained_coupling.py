from dataclasses import dataclass
from functools import lru_cache

from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models.products import Method
from couplingsite.quantities.figures import Figures
from selection.engine.duty import Duty
from selection.engine.result import Check
from selection.engine.source import Source
from selection.engine.verdict.candidate import Candidate
from selection.explanation.check_wording import STARTING_SHOCK
from selection.explanation.check_words import check_title
from selection.sizing import Outcome

LOAD_CHECKS = ("vibratory-torque", "damping-power", "resonance-passage")


@dataclass(frozen=True, slots=True)
class ExplainedCoupling:
    """The coupling that is being explained, and for whom."""

    outcome: Outcome
    duty: Duty
    candidate: Candidate
    figures: Figures

    def title_of(self, check: Check) -> str:
        is_start = check.key == "shock-drive" and self.duty.drive.is_electric
        title = str(STARTING_SHOCK) if is_start else check_title(check.key)
        if "braking" in check.terms:
            return check_title("shock-brake")
        return self.marked(title) if check.key in LOAD_CHECKS else title

    def marked(self, title: str) -> str:
        """For anything that rests on the excitations."""
        return f"{title} ({_('estimate')})" if self.duty.is_estimated else title


@lru_cache(maxsize=256)
def page_url(name: str, *args: str) -> str:
    """A reference page. Cached, since one result links to the same few many times."""
    return reverse(f"catalogue:{name}", args=args)


def citation(source: Source) -> str:
    return " · ".join(part for part in (source.title, source.publisher, source.edition) if part)


def method_name(candidate: Candidate) -> str:
    return str(Method(candidate.loading.method).label)


def origin(candidate: Candidate) -> str:
    """The maker, the method and the edition behind a result."""
    coupling = candidate.coupling
    source = coupling.source or coupling.range.source
    ratings = "" if coupling.data_sheet else ", ".join(filter(None, (source.title, source.edition)))
    return " · ".join(filter(None, (coupling.range.maker, method_name(candidate), ratings)))
