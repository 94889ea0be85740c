"""The ``clausewise`` command."""

import atexit
import gc
import importlib
import os
import pkgutil
import sys

import click

from clauselang.errors import RuleError
from clausewise.cli import commands
from clausewise.cli.streams import prepare_streams
from clausewise.errors import InputError, Problem

UNUSABLE_INPUT, INTERRUPTED = 2, 130


def application(wanted: str) -> click.Group:
    """With every command or, if one is ``wanted`` by its name, with that alone."""
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    modules = {name: f"{commands.__name__}.{name}" for name in ([wanted] if wanted in names else names)}
    return click.Group(
        commands=[getattr(importlib.import_module(module), name) for name, module in modules.items()],
        help="Check structural designs against design codes, clause by clause, with the working shown.",
    )


def main(arguments: list[str] | None = None) -> None:
    # Nothing here multiplies matrices, and starting those threads takes longer than a small audit.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Rules are many small objects that last to the end; looking among them for garbage is wasted time.
    gc.set_threshold(200_000, 50, 50)
    atexit.register(gc.freeze)
    prepare_streams()
    try:
        try:
            words = sys.argv[1:] if arguments is None else arguments
            # Left to find the arguments itself, click expands wildcards on Windows.
            application(words[0] if words else "").main(arguments, "clausewise", standalone_mode=False)
        finally:
            sys.stdout.flush()
    except click.ClickException as error:
        error.show()
        sys.exit(UNUSABLE_INPUT)
    except (click.Abort, KeyboardInterrupt):
        # Click's own exit code for this is 1, which would read as a design that fails.
        print("Stopped before the end.", file=sys.stderr)
        sys.exit(INTERRUPTED)
    except OSError as error:
        print(f"error: {Problem(error.strerror or str(error), str(error.filename or ''))}", file=sys.stderr)
        sys.exit(UNUSABLE_INPUT)
    except InputError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        sys.exit(UNUSABLE_INPUT)
    except RuleError as error:
        for diagnostic in error.diagnostics:
            print(f"error: {diagnostic}", file=sys.stderr)
        sys.exit(UNUSABLE_INPUT)
    sys.exit(0)
