"""The table of moved modules, as ``couplingsite.moved`` had it."""

from couplingsite.released.table import HOMES

MOVED = {module: " ".join(homes) for module, homes in HOMES.items()}
