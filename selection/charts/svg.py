"""SVG as text. Each role has its print colours as attributes; the page's styles override them by class."""

from collections.abc import Iterable
from html import escape

WIDTH = 360
"""About a phone's width in pixels, so that lettering never shrinks."""

INK, MUTED, GRID, ACCENT = "#1a2029", "#56606e", "#dde1e7", "#0f62a8"
SERIES = ("#0f62a8", "#b85c00", "#16703c", "#8b3fa8", "#00788a", "#a83f64")
ROLES = {
    "label": f'fill="{MUTED}"',
    "strong": f'fill="{INK}"',
    "halo": f'fill="{INK}" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke"',
    "grid": f'fill="none" stroke="{GRID}"',
    "axis": f'fill="none" stroke="{MUTED}"',
    "total": f'fill="none" stroke="{INK}"',
    "limit": 'fill="none" stroke="#b3261e"',
    "limit-ink": 'fill="#b3261e"',
    "range": f'fill="{ACCENT}" fill-opacity="0.12"',
    "band": 'fill="#b85c00" fill-opacity="0.3"',
    "point": f'fill="#fff" stroke="{INK}" stroke-width="1.5"',
    "metal": f'fill="#d5dae1" stroke="{INK}"',
    "shaft": f'fill="#f4f5f7" stroke="{MUTED}"',
    "element": f'fill="#e9a23b" stroke="{INK}"',
    "on-element": f'fill="none" stroke="{INK}" stroke-opacity="0.55"',
    **{f"series-{index}": f'fill="none" stroke="{colour}"' for index, colour in enumerate(SERIES)},
    **{f"series-{index}-ink": f'fill="{colour}"' for index, colour in enumerate(SERIES)},
}


def series(index: int) -> str:
    return f"series-{index % len(SERIES)}"


def styled(role: str) -> str:
    return f'class="{role}" {ROLES[role]}'


def text(
    x: float, y: float, content: str, role: str = "label", anchor: str = "middle", upright: bool = False
) -> str:
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    return (
        f'<text {styled(role)} x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{turn}>{escape(content)}</text>'
    )


def rect(x: float, y: float, width: float, height: float, role: str) -> str:
    return f'<rect {styled(role)} x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"/>'


def circle(x: float, y: float, radius: float, role: str) -> str:
    return f'<circle {styled(role)} cx="{x:.1f}" cy="{y:.1f}" r="{radius}"/>'


def path(outline: str, role: str, width: float = 1, dashes: str = "") -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<path {styled(role)} stroke-width="{width}"{dashed} d="{outline}"/>'


def through(points: Iterable[tuple[float, float]]) -> str:
    return "M" + " ".join([f"{x:.1f} {y:.1f}" for x, y in points])


def polygon(points: Iterable[tuple[float, float]], role: str) -> str:
    return path(through(points) + "Z", role)


def document(title: str, height: float, parts: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" viewBox="0 0 {WIDTH} {height:g}" role="img" '
        f'aria-label="{escape(title)}" font-size="11">{"".join(parts)}</svg>'
    )
