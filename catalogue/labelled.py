"""An enum with translated labels, like Django's ``TextChoices``, which the engine cannot import."""

from __future__ import annotations

from enum import EnumType, StrEnum
from typing import TYPE_CHECKING, Any, NamedTuple, Self

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Translatable(NamedTuple):
    text: str
    context: str = ""


# Named as Django's are, so that the check of the translations finds their texts.
def gettext(text: str) -> Translatable:
    return Translatable(text)


def pgettext(context: str, text: str) -> Translatable:
    return Translatable(text, context)


class _ListsItsMembers(EnumType):
    def __contains__(cls: Any, value: object) -> bool:
        return value in cls.values

    @property
    def names(cls: Any) -> list[str]:
        return [member.name for member in cls]

    @property
    def values(cls: Any) -> list[str]:
        return [member.value for member in cls]

    @property
    def labels(cls: Any) -> list[StrOrPromise]:
        return [member.label for member in cls]

    @property
    def choices(cls: Any) -> list[tuple[str, StrOrPromise]]:
        return [(member.value, member.label) for member in cls]


class Labelled(StrEnum, metaclass=_ListsItsMembers):
    _label: Translatable | str

    def __new__(cls, value: str, label: Translatable | str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_, member._label = value, label
        return member

    @property
    def label(self) -> StrOrPromise:
        from django.utils.translation import gettext_lazy, pgettext_lazy

        if isinstance(self._label, str):
            return self._label
        text, context = self._label
        return pgettext_lazy(context, text) if context else gettext_lazy(text)
