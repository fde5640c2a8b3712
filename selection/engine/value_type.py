"""For the values that a search builds by the thousand."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def value_type(cls: type[T]) -> type[T]:
    """A dataclass that only the type checker holds frozen. A frozen one is far slower to build."""
    return dataclass(slots=True, unsafe_hash=True)(cls)
