"""The table of released names, and where each of them is now."""

from collections.abc import Callable, Iterator
from typing import Any

# Takes the module that holds a function or class, and its name there, and changes it in place.
Adapter = Callable[[Any, str], None]

HOMES: dict[str, list[str]] = {}
RENAMED: dict[tuple[str, str], tuple[str, str]] = {}
CONSTANTS: dict[tuple[str, str], Any] = {}
ADAPTERS: dict[tuple[str, str], list[Adapter]] = {}


def split(address: str) -> tuple[str, str]:
    owner, _, name = address.rpartition(".")
    return owner, name


def moved(module: str, *homes: str) -> None:
    """Look for the names that a module no longer has in ``homes``, in their order. The module may be gone."""
    HOMES.setdefault(module, []).extend(homes)


def renamed(old: str, new: str) -> None:
    """Let the function, class or constant at the dotted address ``old`` be the one at ``new``."""
    RENAMED[split(old)] = split(new)


def constant(address: str, value: Any) -> None:
    """Keep a value that the living code no longer has."""
    CONSTANTS[split(address)] = value


def modules_with_single_names() -> set[str]:
    return {module for module, _ in (*RENAMED, *CONSTANTS)}


def places(module: str, name: str, seen: set[tuple[str, str]] | None = None) -> Iterator[tuple[str, str]]:
    """Every module that may hold a released name now, with the name there, the likeliest first."""
    seen = set() if seen is None else seen
    if (module, name) in seen:
        return
    seen.add((module, name))
    yield module, name
    if (module, name) in RENAMED:
        yield from places(*RENAMED[module, name], seen)
    else:
        for home in HOMES.get(module, ()):
            yield from places(home, name, seen)
