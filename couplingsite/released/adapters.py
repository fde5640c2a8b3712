"""Rows that give a living class its old members, and a living function or method its old arguments."""

import inspect
from collections.abc import Callable
from functools import lru_cache, wraps
from inspect import Parameter, Signature
from operator import attrgetter
from typing import Any, TypeVar

from couplingsite.released.table import ADAPTERS, split

Function = Callable[..., Any]
T = TypeVar("T")


def _on_class(address: str, change: Callable[[type], None]) -> None:
    ADAPTERS.setdefault(split(address), []).append(lambda module, name: change(getattr(module, name)))


def member(address: str) -> Callable[[T], T]:
    """Put the decorated method or property back on its class. ``member(address)(value)`` keeps a value."""
    owner, name = split(address)

    def put(cls: type, value: Any) -> None:
        setattr(cls, name, value)
        if hasattr(value, "__set_name__"):
            value.__set_name__(cls, name)

    def keep(value: T) -> T:
        _on_class(owner, lambda cls: put(cls, value))
        return value

    return keep


class _Forward:
    """Reads and writes another attribute, of the instance or of the class."""

    def __init__(self, path: str) -> None:
        self.path = path

    def __get__(self, instance: Any, owner: type) -> Any:
        return attrgetter(self.path)(owner if instance is None else instance)

    def __set__(self, instance: Any, value: Any) -> None:
        holder, name = split(self.path)
        setattr(attrgetter(holder)(instance) if holder else instance, name, value)


def renamed_members(address: str, /, **new_names: str) -> None:
    """Let a class's old attributes and methods stand for new ones, such as ``power="drive.power_kw"``."""
    for old, new in new_names.items():
        member(f"{address}.{old}")(_Forward(new))


def signatures(function: Function) -> list[Signature]:
    """The ways to call a function: today's, then those that rows have added."""
    return getattr(function, "released_signatures", None) or [inspect.signature(function)]


def _wrap(address: str, adapt: Callable[[Function, list[Signature]], tuple[Function, Signature]]) -> None:
    """Replace a function or method by what ``adapt`` makes of it, and note the signature that this adds."""

    def replace(owner: Any, name: str) -> None:
        found = inspect.getattr_static(owner, name)
        is_unbound = isinstance(found, staticmethod | classmethod)
        living = found.__func__ if is_unbound else found
        known = signatures(living)
        if name == "__init__" and hasattr(owner, "model_fields") and name not in vars(owner):
            # A pydantic model's __init__ takes any keyword; its fields are in the class's signature.
            fields = inspect.signature(owner).parameters.values()
            known = [Signature([Parameter("self", Parameter.POSITIONAL_ONLY), *fields])]
        call, added = adapt(living, known)
        wraps(living)(call).released_signatures = [*known, added]  # type: ignore[attr-defined]
        setattr(owner, name, type(found)(call) if is_unbound else call)

    owner, name = split(address)
    if split(owner)[1][:1].isupper():
        _on_class(owner, lambda cls: replace(cls, name))
    else:
        ADAPTERS.setdefault((owner, name), []).append(replace)


def renamed_arguments(address: str, /, **new_names: str) -> None:
    """Take a function's or method's keyword arguments under their old names too."""
    old_names = {new: old for old, new in new_names.items()}

    def adapt(living: Function, known: list[Signature]) -> tuple[Function, Signature]:
        def call(*args: Any, **kwargs: Any) -> Any:
            return living(*args, **{new_names.get(name, name): value for name, value in kwargs.items()})

        parameters = known[-1].parameters.values()
        return call, Signature(
            [each.replace(name=old_names.get(each.name, each.name)) for each in parameters]
        )

    _wrap(address, adapt)


def new_arguments(address: str, /, **defaults: Any) -> None:
    """Fill in required arguments that came after a release. They must follow the released ones."""

    def adapt(living: Function, known: list[Signature]) -> tuple[Function, Signature]:
        parameters = known[-1].parameters.values()
        positional = [each.name for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]

        def call(*args: Any, **kwargs: Any) -> Any:
            given = positional[: len(args)]
            return living(*args, **{name: defaults[name] for name in defaults if name not in given} | kwargs)

        return call, Signature([each for each in parameters if each.name not in defaults])

    _wrap(address, adapt)


def new_fields(address: str, /, **defaults: Any) -> None:
    """Fill in a pydantic model's required fields that came after a release."""

    def adapt(living: Function, known: list[Signature]) -> tuple[Function, Signature]:
        def validate(cls: type, obj: Any, **options: Any) -> Any:
            return living(cls, defaults | obj if isinstance(obj, dict) else obj, **options)

        return validate, known[-1]

    new_arguments(f"{address}.__init__", **defaults)
    _wrap(f"{address}.model_validate", adapt)


def _binds(signature: Signature, count: int, keywords: tuple[str, ...]) -> bool:
    try:
        signature.bind(*range(count), **dict.fromkeys(keywords))
    except TypeError:
        return False
    return True


def old_signature(address: str, when: Callable[..., bool] | None = None) -> Callable[[Function], Function]:
    """Hand old calls of a living function or method to the decorated adapter.

    The adapter takes the living function and then the released parameters, with ``self`` if there is one. A
    call is old if it fits these and not today's. If it can fit both, ``when`` gets the call's arguments by
    their released names and says whether it is old.
    """

    def keep(adapter: Function) -> Function:
        def adapt(living: Function, known: list[Signature]) -> tuple[Function, Signature]:
            old = Signature(list(inspect.signature(adapter).parameters.values())[1:])

            @lru_cache(maxsize=64)  # today's calls pass here too, and binding is slow
            def fits(count: int, keywords: tuple[str, ...]) -> tuple[bool, bool]:
                return _binds(old, count, keywords), any(_binds(each, count, keywords) for each in known)

            def is_old(args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool:
                fits_old, fits_today = fits(len(args), tuple(kwargs))
                if fits_old and fits_today and when:
                    return when(**dict(zip(old.parameters, args, strict=False)), **kwargs)
                return fits_old and not fits_today

            def call(*args: Any, **kwargs: Any) -> Any:
                return adapter(living, *args, **kwargs) if is_old(args, kwargs) else living(*args, **kwargs)

            return call, old

        _wrap(address, adapt)
        return adapter

    return keep
