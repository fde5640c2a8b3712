import re

from django.conf import settings
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from selection.company.colours import contrast, dark_accent, light_accent
from selection.company.models import DEFAULT_ACCENT

colours = st.binary(min_size=3, max_size=3).map(lambda channels: f"#{channels.hex()}")


def backgrounds():
    """The light and the dark backgrounds of the site's style sheet."""
    css = (settings.STATICFILES_DIRS[0] / "css" / "site.css").read_text(encoding="utf-8")
    light, dark = css.split("@media print")[0].split("prefers-color-scheme: dark", 1)
    token = re.compile(r"--(?:page|surface|sunken|(?:pass|open|fail)-soft): (#[0-9a-f]{6});")
    return token.findall(light), token.findall(dark)


LIGHT, DARK = backgrounds()


def test_contrast_agrees_with_the_known_ratios():
    assert contrast("#000000", "#ffffff") == approx(21)
    assert contrast("#ffffff", "#767676") == approx(4.54, abs=0.005)


@given(colours)
@example("#ffff00")
@example("#ffffff")
@example("#000000")
def test_any_colour_is_legible_on_every_background_and_under_its_own_text(colour):
    for accent, surfaces in ((light_accent(colour), LIGHT), (dark_accent(colour), DARK)):
        assert len(surfaces) >= 5
        assert min(contrast(accent.colour, other) for other in [*surfaces, accent.text]) >= 4.5


def test_a_colour_that_is_already_legible_is_kept():
    assert light_accent(DEFAULT_ACCENT).colour == DEFAULT_ACCENT
    assert dark_accent("#ffcc00").colour == "#ffcc00"
