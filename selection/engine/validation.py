"""What a valid input is: strict, finite numbers within what makes physical sense."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, NoReturn, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import InitErrorDetails, PydanticCustomError


class Input(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    LOOKED_UP: ClassVar[frozenset[str]] = frozenset()
    """Properties that are not derived from the fields, but given by the engine from the catalogue."""

    def with_values(self, **values: Any) -> Self:
        """An unvalidated copy for the engine. The values do not count as entered, as in a dump."""
        copy = self.__copy__()
        contents = vars(copy)
        for derived in contents.keys() - self.__pydantic_fields__.keys() - self.LOOKED_UP:
            del contents[derived]
        contents.update(values)
        copy.__pydantic_fields_set__.difference_update(
            [name for name, value in values.items() if not hasattr(type(value), "with_values")]
        )
        return copy

    def as_entered(self) -> Self:
        """Without anything that was derived, looked up or assumed, also in its parts."""
        entered = {name: getattr(self, name) for name in self.model_fields_set}
        parts = {name: value.as_entered() for name, value in entered.items() if isinstance(value, Input)}
        return self.model_construct(**entered | parts)  # type: ignore[return-value, arg-type]

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """pydantic's own would keep what was derived from the old values, such as the rated torque."""
        return BaseModel.model_copy(self.as_entered() if update else self, update=update, deep=deep)

    def copy(self, *, update: Mapping[str, Any] | None = None, **options: Any) -> Self:
        """The name that pydantic has deprecated, with the same care."""
        return BaseModel.copy(self.as_entered(), **options).model_copy(update=update)


def between(least: float, most: float) -> Any:
    # Strict, so that `true` and "160" are refused rather than read as numbers.
    return Field(strict=True, ge=least, le=most)


Flag = Annotated[bool, Field(strict=True)]
Name = Annotated[str, Field(strict=True, min_length=1, max_length=100)]
Power = Annotated[float, between(1e-4, 1e6)]
Speed = Annotated[float, between(0.01, 2e5)]
Torque = Annotated[float, between(1e-4, 1e9)]
TorqueOrZero = Annotated[float, between(0, 1e9)]
Inertia = Annotated[float, between(1e-9, 1e9)]
InertiaOrZero = Annotated[float, between(0, 1e9)]
Stiffness = Annotated[float, between(0.01, 1e13)]
Damping = Annotated[float, between(0.01, 6)]
Diameter = Annotated[float, between(1, 2000)]
Temperature = Annotated[float, between(-273.15, 2000)]


def refuse(field: tuple[str | int, ...], code: str, reason: str) -> NoReturn:
    """Refuse an input by name. Inside a validator, pydantic puts the enclosing objects' names in front."""
    error = InitErrorDetails(type=PydanticCustomError(code, reason), loc=field, input=None)
    raise ValidationError.from_exception_data("Duty", [error])
