"""Frozen dataclasses that are quick to define.

``dataclass(frozen=True)`` compiles six methods for each class at every start, and an audit loads dozens of classes.
Here only ``__init__`` is compiled. It is the type checker, not the interpreter, that refuses a change to a field, so a
class that the Python interface hands out stays an ordinary frozen dataclass.
"""

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    # A dataclass without a docstring would work one out from its signature.
    cls.__doc__ = cls.__doc__ or cls.__name__
    made: Any = dataclass(cls, repr=False, eq=False)
    key = attrgetter(*(each.name for each in fields(made) if each.compare))

    def equal(self: T, other: T) -> Any:
        return self is other or (key(self) == key(other) if type(self) is type(other) else NotImplemented)

    made.__eq__, made.__hash__, made.__repr__ = equal, lambda self: hash(key(self)), _written
    return cls


def _written(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"
