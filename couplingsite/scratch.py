"""Folders for work in progress. What a killed process leaves, the next one removes."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.core.files import locks

PREFIX = "couplingsite-scratch-"
LOCK = "in-use"


def remove_abandoned(parent: Path) -> None:
    """A folder is in use for as long as a process holds its lock."""
    for path in parent.glob(f"{PREFIX}*/{LOCK}"):
        with suppress(OSError), path.open("rb") as file:  # it may be another user's, or just have gone
            if locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
                shutil.rmtree(path.parent)


def tidy_data_folder(folder: Path) -> None:
    """Older releases named their folders `tmp…` and did not lock them, so those are known by their files."""
    remove_abandoned(folder)
    for name in ("draft", "upgraded.sqlite3"):
        for path in list(folder.glob(f"tmp????????/{name}")):
            shutil.rmtree(path.parent, ignore_errors=True)


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    remove_abandoned(parent)
    with tempfile.TemporaryDirectory(prefix=PREFIX, dir=parent) as name:
        folder = Path(name)
        with (folder / "new").open("wb") as file:
            locks.lock(file, locks.LOCK_EX)
            (folder / "new").rename(folder / LOCK)  # so that nobody finds it before it is locked
            yield folder
