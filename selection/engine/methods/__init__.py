"""The ways of rating a coupling, one module each. A range names its own."""

from selection.engine.duty import Duty
from selection.engine.methods.loading import METHODS as METHODS
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, Element, Method, Range

from .application_factor import ApplicationFactor
from .backlash_free import BacklashFree
from .damping_power import DampingPower
from .frequency_factor import FrequencyFactor
from .general import General
from .service_factor import ServiceFactor

METHODS |= {
    method.key: method
    for method in (
        DampingPower(),
        FrequencyFactor(),
        ServiceFactor(),
        ApplicationFactor(),
        BacklashFree(),
        General(),
    )
}


def method_for(duty: Duty, range_: Range) -> Method:
    return METHODS[range_.method].applied_to(duty).key


def plant_torque(duty: Duty, method: Method) -> float:
    """T_N."""
    return METHODS[method].plant_torque(duty)


def loading_for(duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
    return METHODS[method_for(duty, range_)].loading(duty, range_, element, catalogue)
