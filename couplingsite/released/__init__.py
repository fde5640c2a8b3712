"""The one place for old names: what a released version offered to Python programs keeps working from here.

A change that moves, renames or deletes a released name adds a row to its file in ``areas/``. Every row names
its subject as it was released, so it stays true when the subject moves again::

    moved("old.module", "new.home", "another.home")  # moved, split, or only some of its names left
    renamed("old.module.Name", "new.module.NewName")
    constant("old.module.LIMIT", 12)
    renamed_members("module.Class", old_attribute="new_attribute")
    renamed_arguments("module.function", old="new")  # or "module.Class.method", "module.Class.__init__"
    new_arguments("module.Class.__init__", added=None)  # what a call that lacks it gets
    new_fields("module.Model", added=[])  # the same for a pydantic model

    @member("module.Class.total")  # a deleted method or property
    @property
    def _total(self): ...

    @old_signature("module.Class.__init__")  # takes the calls that today's signature refuses
    def _old_init(living, self, first, second=0):
        living(self, pair=(first, second))

The files in ``areas/`` are read at every start, without Django, so they import living code only inside
functions. A deleted function or class goes into an ordinary module in ``retired/``, written over the living
code, which a ``moved`` row names as a home. The tests in ``tests/compatibility`` say what is missing.
"""

import pkgutil
import sys
from importlib import import_module

from couplingsite.released import areas
from couplingsite.released.adapters import (
    member,
    new_arguments,
    new_fields,
    old_signature,
    renamed_arguments,
    renamed_members,
)
from couplingsite.released.importing import FINDER
from couplingsite.released.table import constant, moved, renamed

__all__ = [
    "constant",
    "keep_old_names",
    "member",
    "moved",
    "new_arguments",
    "new_fields",
    "old_signature",
    "renamed",
    "renamed_arguments",
    "renamed_members",
]


def keep_old_names() -> None:
    """Read the rows, and apply them to every module that is imported from now on."""
    if FINDER not in sys.meta_path:
        for area in pkgutil.iter_modules(areas.__path__):
            import_module(f"{areas.__name__}.{area.name}")
        sys.meta_path.insert(0, FINDER)
