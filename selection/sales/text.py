"""Form fields for names and notes, and the form of a text that searches compare."""

import re
import unicodedata
from typing import Any

from django import forms

from couplingsite.limits import LONG_TEXT_CHARACTERS, SHORT_TEXT_CHARACTERS

# Control characters other than white space, direction overrides, lone surrogates and non-characters.
UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return unicodedata.normalize("NFC", UNPRINTABLE.sub("", "\n".join(text.splitlines())))


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def folded(text: str) -> str:
    """SQLite ignores the case of ASCII letters only, so searches run on folded copies."""
    return one_line(text).casefold()


class LineField(forms.CharField):
    def __init__(self, max_length: int = SHORT_TEXT_CHARACTERS, **kwargs: Any) -> None:
        super().__init__(max_length=max_length, **kwargs)

    def to_python(self, value: Any) -> str:
        return one_line(super().to_python(value) or "")


class NoteField(forms.CharField):
    def __init__(self, max_length: int = LONG_TEXT_CHARACTERS, **kwargs: Any) -> None:
        widget = forms.Textarea({"rows": 4})
        super().__init__(max_length=max_length, required=False, widget=widget, **kwargs)

    def to_python(self, value: Any) -> str:
        return printable(super().to_python(value) or "").strip()
