"""Which code page a text file is in, when it is not Unicode. A few names are all there is to go by.

General detectors need sentences. This asks of each page whether the words it gives could be words.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from django.utils.translation import gettext_lazy as _

WESTERN = "cp1252"
# Of equally good ones, the first is taken.
CODE_PAGES = {
    WESTERN: _("Western European (Windows-1252)"),
    "cp1250": _("Central European (Windows-1250)"),
    "cp1254": _("Turkish (Windows-1254)"),
    "cp1251": _("Cyrillic (Windows-1251)"),
    "cp1253": _("Greek (Windows-1253)"),
    "cp949": _("Korean (Windows-949)"),
    "gbk": _("Simplified Chinese (GBK)"),
    "cp932": _("Japanese (Shift JIS)"),
    "cp950": _("Traditional Chinese (Big5)"),
    "cp850": _("MS-DOS, Western European (850)"),
    "mac_roman": _("Macintosh, Western European"),
}
SAMPLE_WORDS = 300

_WESTERN_ALPHABETS = "äöüßé àâçéèêëîïôùûüœ áéíóúüñ áâãàçéêíóôõú àèéìòù åäöé æøåé éëïöü áðéíóúýþæö"
_ALPHABETS = {
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľĺňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž äöüß",
    "cp1254": "çğıi̇öşüâîû",
}
_SCRIPTS = {
    "cp1251": ("[а-яёіїєґ]+", "аеёиоуыэюяіїє"),
    "cp1253": ("[ά-ώ]+", "αεηιουωάέήίόύώ"),
}  # letters, vowels
# The bytes between which each standard keeps its everyday characters.
_EVERYDAY = {
    "cp949": (b"\xb0\xa1", b"\xc8\xfe"),
    "gbk": (b"\xb0\xa1", b"\xd7\xf9"),
    "cp932": (b"\x82\x9f", b"\x98\x72"),
    "cp950": (b"\xa4\x40", b"\xc6\x7e"),
}
_WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f])+")
_PUNCTUATION = re.compile(r"[\s–—№（）［］，、。：ー]")
_SIGNS = re.compile(r"[°ºª±·×Ø§€£®™©’´•]|[µμ](?=[a-zA-Z])|[²³¹¼½¾](?![^\W\d])")


def likely_code_pages(content: bytes) -> list[str]:
    """The best one, then those that are as good and give another text. Empty if none gives words."""
    lines = (line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(
        line[:2_000].rpartition(b" ")[0] if line[2_000:] else line for line in islice(lines, 200)
    )
    scored: dict[str, tuple[float, str]] = {}
    for page in CODE_PAGES:
        with suppress(UnicodeDecodeError):
            content.decode(page)
            text = sample.decode(page, "replace")
            scored.setdefault(text, (_share_of_odd_words(text, page), page))
    best = min((share for share, _page in scored.values()), default=1)
    if best > 0.3:
        return [page for _share, page in scored.values() if page == WESTERN]
    pages = [page for share, page in scored.values() if share == best]
    # All Korean looks like Chinese, but only a few Chinese signs in a row look like Korean.
    return sorted(pages, key=lambda page: page == "cp949" and sum(byte > 127 for byte in sample) < 10)


def _words(text: str) -> Iterator[str]:
    """A sign among plain letters is harmless. Among accented ones it shows the wrong page."""
    for token in _WORD.findall(_PUNCTUATION.sub(" ", text)):
        word = token.strip("«»„“”‘’…")
        yield from [word] if re.search(r"[^\x00-\x7f]{3}", word) else _SIGNS.sub(" ", word).split()


def _share_of_odd_words(text: str, page: str) -> float:
    words = list(islice(dict.fromkeys(word for word in _words(text) if not word.isascii()), SAMPLE_WORDS))
    if not words:
        return 0
    if page in _EVERYDAY:
        fitting = sum(_is_east_asian(word, page) for word in words)
    elif page in _SCRIPTS:
        fitting = sum(_is_of_script(word, *_SCRIPTS[page]) for word in words)
    else:
        alphabets = _ALPHABETS.get(page, _WESTERN_ALPHABETS).split()
        fitting = max(sum(_is_latin(word, alphabet) for word in words) for alphabet in alphabets)
    return 1 - fitting / len(words)


def _has_natural_case(word: str) -> bool:
    return word.replace("ß", "").isupper() or word[1:] == word[1:].lower()


def _is_latin(word: str, alphabet: str) -> bool:
    accented = [letter for letter in word.lower() if not letter.isascii()]
    has_plain_letters = len(accented) < len(word) or len(word) == 1
    return has_plain_letters and _has_natural_case(word) and all(letter in alphabet for letter in accented)


def _is_of_script(word: str, letters: str, vowels: str) -> bool:
    if not re.fullmatch(letters, word.lower()):
        return False
    return len(word) < 4 or (_has_natural_case(word) and any(letter in vowels for letter in word.lower()))


def _is_east_asian(word: str, page: str) -> bool:
    low, high = _EVERYDAY[page]
    signs = [sign.encode(page, "replace") for sign in word if not sign.isascii()]
    is_inside_a_latin_word = len(signs) == 1 and len(word) > 1
    return not is_inside_a_latin_word and all(len(sign) == 2 and low <= sign <= high for sign in signs)
