"""Shades of the company's colour that stay legible, by the contrast ratio of WCAG 2."""

import re
from typing import NamedTuple

HEX_COLOUR = re.compile(r"\A#[0-9a-fA-F]{6}\Z")
LEAST_CONTRAST = 4.5
WHITE, BLACK = "#ffffff", "#000000"
# The least favourable backgrounds that site.css puts the accent on.
DARKEST_LIGHT_SURFACE = "#e6e9ed"
LIGHTEST_DARK_SURFACE = "#2c333c"


class Accent(NamedTuple):
    """`colour` serves as text on the page, and as a background for `text`."""

    colour: str
    text: str


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour.removeprefix("#"))


def _luminance(colour: str) -> float:
    shares = (channel / 255 for channel in _channels(colour))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(first: str, second: str) -> float:
    darker, lighter = sorted((_luminance(first), _luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def _mix(colour: str, other: str, share: float) -> str:
    pairs = zip(_channels(colour), _channels(other), strict=True)
    return "#" + bytes(round(own + (target - own) * share) for own, target in pairs).hex()


def _nearest_legible(colour: str, surface: str, towards: str) -> str:
    shades = (_mix(colour, towards, percent / 100) for percent in range(101))
    return next(shade for shade in shades if contrast(shade, surface) >= LEAST_CONTRAST)


def light_accent(colour: str) -> Accent:
    return Accent(_nearest_legible(colour, DARKEST_LIGHT_SURFACE, towards=BLACK), text=WHITE)


def dark_accent(colour: str) -> Accent:
    return Accent(_nearest_legible(colour, LIGHTEST_DARK_SURFACE, towards=WHITE), text=BLACK)
