"""All that is said about one check stands at the function that writes its working, under `worded`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from selection.engine.result import Check
    from selection.explanation.equation_parts import Working
    from selection.explanation.explained_coupling import ExplainedCoupling

Function = TypeVar("Function", bound="Callable[[Check, ExplainedCoupling], Working]")


@dataclass(frozen=True, slots=True)
class CheckWords:
    title: StrOrPromise
    working: Callable[[Check, ExplainedCoupling], Working]
    remedy: StrOrPromise = ""
    """What to change if it fails."""
    warning: Callable[[Check, ExplainedCoupling], str] | None = None
    needs: tuple[StrOrPromise, str] | None = None
    """If it is not checked: what would bring it in, and the step of the form that takes that."""


CHECK_WORDS: dict[str, CheckWords] = {}
"""By the check's key. It is whole once the package `explanation` is imported."""


def worded(
    titles: dict[str, StrOrPromise],
    remedy: StrOrPromise = "",
    warning: Callable[[Check, ExplainedCoupling], str] | None = None,
    needs: tuple[StrOrPromise, str] | None = None,
) -> Callable[[Function], Function]:
    """For the checks with these keys and titles."""

    def register(working: Function) -> Function:
        CHECK_WORDS.update(
            {key: CheckWords(title, working, remedy, warning, needs) for key, title in titles.items()}
        )
        return working

    return register


def check_title(key: str) -> str:
    """A saved selection may name a check that no longer exists."""
    return str(CHECK_WORDS[key].title) if key in CHECK_WORDS else key
