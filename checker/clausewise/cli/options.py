"""Arguments that several commands share."""

from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])
# What is wrong with a file is said when it is opened.
PATH = click.Path(path_type=Path, readable=False)

rules_option = click.option(
    "--rules", type=PATH, multiple=True, metavar="DIR", help="A folder of your own rule sets. May be repeated."
)
output_option = click.option("-o", "--output", type=PATH, metavar="OUT", help="Write the result to this file.")
schedule_type_option = click.option(
    "--type", "member_type", metavar="TYPE", help="The member type of a schedule's rows that name none."
)


def format_option(kinds: type[StrEnum], otherwise: str) -> Callable[[Command], Command]:
    choice = click.Choice(kinds, case_sensitive=False)
    return click.option("--format", "kind", type=choice, help=f"{otherwise}, unless OUT has the ending of another.")
