"""The engine on the installation's own catalogue, as Python programs call it."""

from selection.engine.choice import choose
from selection.engine.duty import CouplingChoice, Duty
from selection.engine.parts.coupling import Catalogue
from selection.engine.verdict.candidate import Candidate


def current_catalogue() -> Catalogue:
    """What visitors are offered now. It never changes: ask again to see an edit.

    >>> current_catalogue().ranges["rotex"].maker
    'KTR'
    """
    from .snapshot import current_snapshot  # Only this needs Django.

    return current_snapshot().catalogue


def select(duty: Duty, catalogue: Catalogue | None = None) -> choose.Selection:
    """The smallest coupling of each range and element that holds, and the one to recommend.

    The duty is in kW, rpm, Nm, kg·m², mm and °C. A name that the catalogue lacks raises pydantic's
    `ValidationError`. Without a catalogue, the current one counts.

    >>> drive, load = {"power_kw": 22, "speed_rpm": 1470}, {"kind": "centrifugal-pump"}
    >>> best = select(Duty(drive=drive, load=load, assume="typical")).recommended
    >>> best.coupling.range.name, best.coupling.size, best.status.value
    ('ROTEX', '38', 'suitable')
    """
    return choose.select(duty, catalogue or current_catalogue())


def verify(duty: Duty, choice: CouplingChoice, catalogue: Catalogue | None = None) -> Candidate:
    """One coupling with all its checks, whatever its status. Units and errors are those of `select`.

    >>> duty = Duty(drive={"torque_nm": 200, "speed_rpm": 1470})
    >>> checked = verify(duty, CouplingChoice(range="rotex", size="38", element="92-sha-t-pur"))
    >>> checked.status.value, checked.check("rated-torque").permitted
    ('unsuitable', 190.0)
    """
    return choose.verify(duty, choice, catalogue or current_catalogue())
