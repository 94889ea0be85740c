"""The statements of a rule file, as parsed."""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, field, replace
from functools import cached_property
from typing import Literal

from clauselang.errors import Span
from clauselang.frozen import frozen
from clauselang.syntax import Expr, Notes, names_in
from clauselang.tables import Table


@frozen
class Statement:
    """``span`` locates the name."""

    _: KW_ONLY
    name: str
    span: Span = field(compare=False, repr=False)
    notes: Notes = field(default_factory=Notes)
    override: bool = False


@frozen
class Header(Statement):
    title: str
    version: str
    extends: str | None


@frozen
class Member(Statement):
    title: str
    groups: tuple[str, ...]
    per_metre: bool


@frozen
class Scope(Statement):
    types: tuple[str, ...]


@frozen
class Input(Statement):
    """``low`` and ``high`` are in the input's own unit."""

    kind: Literal["quantity", "integer", "yes_no", "one_of", "written_as"] = "quantity"
    low: float | None = None
    high: float | None = None
    choices: tuple[str, ...] = ()
    notation: str = ""
    gives: tuple[str, ...] = ()
    action: bool = False


@frozen
class Let(Statement):
    kind: Literal["let", "param"]
    expr: Expr


@frozen
class Function(Statement):
    parameters: tuple[str, ...]
    expr: Expr


@frozen
class Tabulation(Statement):
    table: Table


@frozen
class Fallback(Statement):
    kind: Literal["assume", "derive"]
    expr: Expr
    reason: str


@frozen
class Refusal(Statement):
    condition: Expr
    reason: str


@frozen
class Limit:
    """A ``valid`` line."""

    condition: Expr
    reason: str


@frozen
class Requirement:
    condition: Expr
    guard: Expr | None
    label: str


@frozen
class Check(Statement):
    """``applied`` locates the ``apply`` that made it, if it is a copy."""

    kind: Literal["check", "warning"]
    title: str
    when: tuple[Expr, ...]
    limits: tuple[Limit, ...]
    requirements: tuple[Requirement, ...]
    applied: Span | None = field(default=None, compare=False, repr=False)

    def expressions(self) -> Iterator[Expr]:
        yield from self.when
        yield from (limit.condition for limit in self.limits)
        for requirement in self.requirements:
            if requirement.guard:
                yield requirement.guard
            yield requirement.condition

    @cached_property
    def needs(self) -> list[str]:
        return list(dict.fromkeys(name for expr in self.expressions() for name in names_in(expr)))

    def mapped(self, change: Callable[[Expr], Expr]) -> "Check":
        return replace(
            self,
            when=tuple(map(change, self.when)),
            limits=tuple(Limit(change(limit.condition), limit.reason) for limit in self.limits),
            requirements=tuple(
                Requirement(change(each.condition), change(each.guard) if each.guard else None, each.label)
                for each in self.requirements
            ),
        )


@frozen
class NotCovered(Statement):
    title: str


@frozen
class Apply(Statement):
    """``name`` is the member type that is copied from."""

    wanted: tuple[str, ...]
    suffix: str
    label: str
    when: tuple[Expr, ...]
    limits: tuple[Limit, ...]
    bindings: tuple[tuple[str, Expr], ...]


@frozen
class Edit(Statement):
    """``remove``, or ``cite`` with the new clause in ``notes``. ``space`` is empty for a value."""

    kind: Literal["cite", "remove"]
    space: str


@frozen
class Case:
    """One set of inputs and what is expected of them, both as written."""

    given: tuple[tuple[str, str], ...]
    expected: tuple[str, ...]
    span: Span = field(compare=False, repr=False)


@frozen
class Example(Statement):
    """``given`` and ``expected`` hold for every one of ``rows``, which ``table`` holds as written."""

    on: str
    published: str
    computed: str
    like: str
    only: tuple[str, ...]
    given: tuple[tuple[str, str], ...]
    expected: tuple[str, ...]
    rows: tuple[Case, ...]
    table: tuple[tuple[str, ...], ...]


@frozen
class Sample(Statement):
    """``name`` is the rule set that it is meant for."""

    given: tuple[tuple[str, str], ...]
