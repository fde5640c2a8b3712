"""Select and check shaft couplings. Figures are in kW, rpm, Nm, kg·m², mm and °C.

`select` and `verify` need Django to be set up, unless they are given a catalogue.
"""

from typing import TYPE_CHECKING

from couplingsite import __version__ as __version__
from couplingsite.front_door import on_first_use

if TYPE_CHECKING:
    from selection.engine.choice.choose import Selection
    from selection.engine.duty import CouplingChoice, Duty
    from selection.engine.parts.coupling import Catalogue
    from selection.engine.result import Check, Status, Verdict
    from selection.engine.verdict.candidate import Candidate
    from selection.rows.entry_points import current_catalogue, select, verify

__all__ = [
    "Candidate",
    "Catalogue",
    "Check",
    "CouplingChoice",
    "Duty",
    "Selection",
    "Status",
    "Verdict",
    "current_catalogue",
    "select",
    "verify",
]
__getattr__ = on_first_use(
    __name__,
    {
        **dict.fromkeys(("select", "verify", "current_catalogue"), "selection.rows.entry_points"),
        **dict.fromkeys(("Duty", "CouplingChoice"), "selection.engine.duty"),
        **dict.fromkeys(("Check", "Status", "Verdict"), "selection.engine.result"),
        "Candidate": "selection.engine.verdict.candidate",
        "Catalogue": "selection.engine.parts.coupling",
        "Selection": "selection.engine.choice.choose",
    },
)
