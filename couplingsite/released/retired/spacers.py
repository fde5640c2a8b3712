"""A spacer type's hubs, as version 2 asked for them."""

from catalogue.kinds import HubType
from selection.engine.fit.variants import spacer_hub
from selection.engine.parts.coupling import Coupling, Hub
from selection.engine.parts.shaft_parts import Spacer


def own_hubs(spacer: Spacer, coupling: Coupling, hub_type: HubType) -> tuple[Hub, ...]:
    return (spacer_hub(spacer, coupling),) if hub_type is HubType.KEYED and coupling.source else ()
