"""The syntax tree. Two nodes are equal when they say the same, wherever they were written."""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, field, replace
from typing import Literal

from clauselang.errors import Span
from clauselang.frozen import frozen
from clauselang.tables import Table
from clauselang.units import PLAIN, Unit


@frozen
class Notes:
    """What is said about a value or a check, beside its logic."""

    unit: Unit | None = None
    symbol: str = ""
    also: tuple[str, ...] = ()
    means: str = ""
    why: str = ""
    cite: str = ""
    safer: str = ""
    whole: bool = False
    consistency: bool = False
    or_as: str = ""
    unverified: str | None = None


@frozen
class Expr:
    _: KW_ONLY
    span: Span = field(compare=False, repr=False)
    args: tuple["Expr", ...] = ()


@frozen
class Number(Expr):
    magnitude: float
    unit: Unit = PLAIN
    spelling: str = field(default="", compare=False)

    @property
    def value(self) -> float:
        return self.magnitude * self.unit.scale


@frozen
class Text(Expr):
    value: str


@frozen
class Truth(Expr):
    value: bool


@frozen
class Nothing(Expr):
    """``none``: a written input with every part zero."""


@frozen
class Name(Expr):
    name: str


@frozen
class Operation(Expr):
    """Arithmetic (``+ - * / ^``, or ``-`` with one argument), a comparison, ``in``, ``and``, ``or`` or ``not``."""

    operator: str


@frozen
class Call(Expr):
    """Once resolved, only built-in functions and kernels remain as calls."""

    name: str


@frozen
class Cases(Expr):
    """``args`` holds conditions and results in turn, then the last result. ``marks`` locates each branch."""

    marks: tuple[Span, ...] = field(default=(), compare=False, repr=False)

    @property
    def branches(self) -> list[tuple[Expr | None, Expr]]:
        return [*zip(self.args[:-1:2], self.args[1::2], strict=True), (None, self.args[-1])]


@frozen
class Stop(Expr):
    kind: Literal["missing", "out_of_scope", "fail"]
    reason: str = ""


@frozen
class Search(Expr):
    """``args`` holds the lower end, the upper end and the body."""

    kind: Literal["solve", "peak"]
    variable: str


# The nodes below appear once names are resolved.


@frozen
class Unknown(Expr):
    """The variable of the enclosing search."""

    name: str


@frozen
class Given(Expr):
    name: str


@frozen
class Assumed(Expr):
    """``subject`` is the input that is assumed, if it is one."""

    subject: str
    reason: str
    notes: Notes = Notes()


@frozen
class Expanded(Expr):
    """A function's body, with its arguments written in."""

    name: str
    notes: Notes


@frozen
class Lookup(Expr):
    name: str
    table: Table
    notes: Notes


ORDERINGS = frozenset({"<", "<=", ">", ">="})
COMPARISONS = ORDERINGS | {"==", "!="}
OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def descend(expr: Expr) -> Iterator[Expr]:
    """The expression and everything in it, in reading order."""
    pending = [expr]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(node.args))


def rewrite(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """A copy with ``change`` applied to every node, leaves first. What does not change is shared."""
    args = tuple(rewrite(arg, change) for arg in expr.args)
    if any(new is not old for new, old in zip(args, expr.args, strict=True)):
        expr = replace(expr, args=args)
    return change(expr)


def substitute(expr: Expr, old: Expr, new: Expr) -> Expr:
    """A copy with that very node replaced."""
    return rewrite(expr, lambda node: new if node is old else node)


def names_in(expr: Expr | None) -> list[str]:
    return list(dict.fromkeys(node.name for node in descend(expr) if isinstance(node, Name))) if expr else []


def bare(expr: Expr) -> Expr:
    """The expression inside any function or assumption that wraps it."""
    while isinstance(expr, Expanded | Assumed):
        expr = expr.args[0]
    return expr
