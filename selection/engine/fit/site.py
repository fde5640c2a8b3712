"""Whether a coupling may run where it is to stand: on vertical shafts, or in an explosive area."""

import math
import re

from catalogue.kinds import AtexApproval
from selection.engine.duty import Duty
from selection.engine.duty.zones import NEEDED_CATEGORY
from selection.engine.parts.coupling import Catalogue, Hub, Range
from selection.engine.result import Check, Gap, Verdict

from .assembly import Assembly

NOT_APPROVED = math.inf
CATEGORIES = {AtexApproval.CATEGORY_2: 2, AtexApproval.CATEGORY_3: 3, AtexApproval.NONE: NOT_APPROVED}
BEST_CATEGORY = 2
"""No coupling is offered for zones 0 and 20."""


def check_orientation(duty: Duty, assembly: Assembly) -> Check | None:
    """A data sheet borrows a range's method, but not its design."""
    if not duty.conditions.vertical:
        return None
    coupling, spacer = assembly.coupling, assembly.spacer
    if coupling.data_sheet or coupling.range.horizontal_only or (spacer and spacer.horizontal_only):
        return Check("orientation", Verdict.OPEN, gaps=(Gap.VERTICAL,))
    return Check("orientation", Verdict.PASS)


def names_of(hub: Hub | None) -> list[str]:
    """What a row of approvals or tolerances may call this hub, the most particular first."""
    names = (hub.part, hub.material.key if hub.material else "", hub.hub_type) if hub else ()
    return [name.lower() for name in names if name]


def needed_category(zone: int) -> int:
    return int(NEEDED_CATEGORY[zone][0])


def range_category(range_: Range) -> float | None:
    """The best that is published, as the 2 of 2G."""
    published = " ".join(range_.features.get("atex", ()))
    if published.lower() == "no":
        return NOT_APPROVED
    return min(map(int, re.findall(r"(?<![\dTtMm])[123](?!\d)", published)), default=None)


def _category(names: list[str], range_: Range, catalogue: Catalogue) -> float | None:
    """The worst of the exceptions for these names, or else the range's."""
    approvals = (catalogue.variants.atex.get((range_.key, name)) for name in names)
    return max([CATEGORIES[each] for each in approvals if each], default=None) or range_category(range_)


def check_atex(duty: Duty, assembly: Assembly, catalogue: Catalogue) -> Check | None:
    """Its terms are the category that the zone needs, and those of each hub and of the variant."""
    if duty.ex_zone is None:
        return None
    needed, coupling = needed_category(duty.ex_zone), assembly.coupling
    parts = {mount.side.value: names_of(mount.hub) for mount in assembly.mounts}
    if variant := assembly.variant:
        parts["variant"] = [variant.name.lower()]
    found = {
        part: None if coupling.data_sheet else _category(names, coupling.range, catalogue)
        for part, names in parts.items()
    }
    terms = {"needed": needed, **found}
    if any((category or BEST_CATEGORY) > needed for category in (*found.values(), BEST_CATEGORY)):
        return Check("atex", Verdict.FAIL, terms)
    if None in found.values():
        return Check("atex", Verdict.OPEN, terms, (Gap.ATEX_CATEGORY,))
    return Check("atex", Verdict.PASS, terms)


def is_never_proven_on_site(duty: Duty, range_: Range, catalogue: Catalogue) -> bool:
    """Whether one of the two checks is at best open for every size of a range."""
    if duty.conditions.vertical and range_.horizontal_only:
        return True
    if duty.ex_zone is None or range_category(range_):
        return False
    approvals = catalogue.variants.atex.items()
    return not any(key == range_.key and each is not AtexApproval.NONE for (key, _), each in approvals)
