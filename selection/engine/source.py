"""The publication that a figure is from."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Source:
    key: str
    publisher: str
    title: str
    edition: str
