"""Every word of a search must be found, in any of the fields and in any letter case."""

import re
from typing import Any

from django.db.models import Case, Q, TextField, Value, When
from django.db.models.functions import Cast, Concat, LPad, Substr
from django.db.models.lookups import Contains, Exact

from .text import folded

MOST_WORDS = 12
DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
WHOLE_NUMBER = re.compile(r"\b(?P<start>[eq]-[0-9]{4}-|pr-)(?P<id>[0-9]{1,18})\b")
PART_OF_A_NUMBER = re.compile(r"(?:e|q|p?r)?[-0-9]+")


def _anywhere(word: str, folded_fields: tuple[str, ...]) -> Q:
    return Q(*(Q(**{f"{field}__contains": word}) for field in folded_fields), _connector=Q.OR)


def matching(text: str, *folded_fields: str) -> Q:
    return Q(*(_anywhere(word, folded_fields) for word in folded(text).split()[:MOST_WORDS]))


def _printed_number(letters: str, date_field: str) -> Any:
    """As the models write it, in lower case. Both databases give a moment's text in UTC."""
    digits = Cast("pk", TextField())
    padded = Case(
        When(pk__lt=1000, then=LPad(digits, 4, Value("0"))), default=digits, output_field=TextField()
    )
    year = [Substr(Cast(date_field, TextField()), 1, 4), Value("-")] if date_field else []
    return Concat(Value(f"{letters.lower()}-"), *year, padded, output_field=TextField())


def with_number(text: str, letters: str, date_field: str, *folded_fields: str) -> Q:
    """A word may be a part of the row's number. A whole number is found amid any words, as in a subject."""
    number, plain = _printed_number(letters, date_field), folded(text).translate(DASHES)
    if whole := WHOLE_NUMBER.search(plain):
        is_meant = Q(Exact(number, f"{whole['start']}{int(whole['id']):04d}"))
        is_begun = Q(Contains(number, whole[0])) if len(whole["id"]) < 4 else Q()
        return is_meant | is_begun | matching(text, *folded_fields)
    condition = Q()
    for word in folded(text).split()[:MOST_WORDS]:
        part = word.translate(DASHES).lstrip("#")
        in_number = Q(Contains(number, part)) if PART_OF_A_NUMBER.fullmatch(part) else Q()
        condition &= _anywhere(word, folded_fields) | in_number
    return condition
