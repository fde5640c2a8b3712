"""What goes without saying for a generating set: that kVA are its generator's, and that it has a flywheel."""

from collections.abc import Mapping

from django.utils.translation import gettext_lazy as _

from selection.engine.kinds import Connection
from selection.forms.entries import preset
from selection.forms.field import Entry, Mark
from selection.forms.machines import ELECTRIC, ENGINE, GENERATOR
from selection.forms.shafts import ON_A_SHAFT
from selection.forms.steps import FIELDS
from selection.rows.snapshot import Snapshot

RATING, POWER = "rating_kva", "power_kw"
NOT_A_GENERATOR = _(
    "Only a generator is rated in kVA. For this machine, enter the drive’s power in kW or hp."
)
TWO_RATINGS = _("This differs from the generator’s rating. Enter the engine’s power here, or clear it.")


def is_in_kva(text: str) -> bool:
    return text.casefold().endswith(("kva", "mva"))


def _asks_for_shafts(entries: Mapping[str, Entry], snapshot: Snapshot) -> bool:
    """By a figure of the drive's shaft, or by naming what is not made for a flywheel."""
    if any(entry.field.when == ON_A_SHAFT for entry in entries.values()):
        return True
    named = {name: entries[name].text for name in ("maker", "kind", "range", "element") if name in entries}
    for name in entries.keys() & {"coupling", "sheet_basis"}:
        named = {"range": entries[name].text.partition("/")[0]}
    return bool(named) and not any(
        named.items()
        <= {("maker", own.maker), ("kind", own.kind), ("range", own.key), ("element", series.element.key)}
        for series in snapshot.catalogue.series.values()
        if (own := series.range).connection is Connection.FLYWHEEL
    )


def _assume(entries: dict[str, Entry], name: str, value: str) -> None:
    entries.setdefault(name, preset(FIELDS[name], value, Mark.ASSUMED))


def assume_generator(entries: dict[str, Entry]) -> None:
    _assume(entries, GENERATOR[0], GENERATOR[1][0])


def assume_engine_and_flywheel(entries: dict[str, Entry], snapshot: Snapshot) -> None:
    """For a generator, unless the entries say otherwise."""
    if RATING in entries and not any(entry.field.when == ELECTRIC for entry in entries.values()):
        _assume(entries, ENGINE[0], ENGINE[1][0])
    is_engine = ENGINE[0] in entries and entries[ENGINE[0]].value in ENGINE[1]
    if is_engine and not _asks_for_shafts(entries, snapshot):
        _assume(entries, "connection", Connection.FLYWHEEL.value)
