"""The one calculation behind the page, the report and the motor lists."""

from .outcome import Outcome as Outcome
from .outcome import Role as Role
from .outcome import size as size
