"""The catalogue's names for hubs and elements, with their plain English words in the reader's language."""

import re
from functools import lru_cache

from django.utils.translation import get_language, pgettext_lazy

WORDS = {
    "adapter": pgettext_lazy("in a part's name", "adapter"),
    "aluminium": pgettext_lazy("in a part's name", "aluminium"),
    "cast iron": pgettext_lazy("in a part's name", "cast iron"),
    "chloroprene tyre": pgettext_lazy("in a part's name", "chloroprene tyre"),
    "double-cardanic": pgettext_lazy("in a part's name", "double-cardanic"),
    "flex hub": pgettext_lazy("in a part's name", "flex hub"),
    "h-shaped blocks": pgettext_lazy("in a part's name", "H-shaped blocks"),
    "lubricated gear mesh": pgettext_lazy("in a part's name", "lubricated gear mesh"),
    "nitrile rubber": pgettext_lazy("in a part's name", "nitrile rubber"),
    "polyurethane buffers": pgettext_lazy("in a part's name", "polyurethane buffers"),
    "polyurethane": pgettext_lazy("in a part's name", "polyurethane"),
    "rubber spider": pgettext_lazy("in a part's name", "rubber spider"),
    "rubber tyre": pgettext_lazy("in a part's name", "rubber tyre"),
    "single-cardanic": pgettext_lazy("in a part's name", "single-cardanic"),
    "sintered iron": pgettext_lazy("in a part's name", "sintered iron"),
    "stainless steel blades": pgettext_lazy("in a part's name", "stainless steel blades"),
    "standard buffers": pgettext_lazy("in a part's name", "standard buffers"),
    "standard compound": pgettext_lazy("in a part's name", "standard compound"),
    "standard element": pgettext_lazy("in a part's name", "standard element"),
    "standard spider": pgettext_lazy("in a part's name", "standard spider"),
    "standard steel": pgettext_lazy("in a part's name", "standard steel"),
    "standard": pgettext_lazy("in a part's name", "standard"),
    "synthetic rubber": pgettext_lazy("in a part's name", "synthetic rubber"),
    "taper bush": pgettext_lazy("in a part's name", "taper bush"),
    "tapered steel grid": pgettext_lazy("in a part's name", "tapered steel grid"),
    "bellows": pgettext_lazy("in a part's name", "bellows"),
    "sleeve": pgettext_lazy("in a part's name", "sleeve"),
    "steel": pgettext_lazy("in a part's name", "steel"),
    "type": pgettext_lazy("in a part's name", "type"),
    "tyre": pgettext_lazy("in a part's name", "tyre"),
}
_WORD = re.compile(rf"\b(?:{'|'.join(sorted(WORDS, key=len, reverse=True))})\b", re.IGNORECASE | re.ASCII)


@lru_cache(maxsize=1024)
def _translated(name: str, language: str) -> str:
    return _WORD.sub(lambda word: str(WORDS[word[0].lower()]), name)


def part_name(name: str) -> str:
    """A maker's codes, and words that are not listed here, stay as they are."""
    language = get_language() or "en"
    return name if language.startswith("en") else _translated(name, language)
