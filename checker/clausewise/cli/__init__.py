"""The ``clausewise`` command."""

import atexit
import gc
import importlib
import os
import pkgutil
import sys

import typer

from clauselang.errors import RuleError
from clausewise.cli import commands
from clausewise.cli.streams import prepare_streams
from clausewise.errors import InputError, Problem

UNUSABLE_INPUT = 2


def application(wanted: str = "") -> typer.Typer:
    """With every command or, if one is ``wanted`` by its name, with that alone."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

    @app.callback()
    def clausewise() -> None:
        """Check structural designs against design codes, clause by clause, with the working shown."""

    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [wanted] if wanted in names else names:
        importlib.import_module(f"{commands.__name__}.{name}").register(app)
    return app


def main(arguments: list[str] | None = None) -> None:
    # Nothing here multiplies matrices, and starting those threads takes longer than a small audit.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Rules are many small objects that last to the end; looking among them for garbage is wasted time.
    gc.set_threshold(200_000, 50, 50)
    atexit.register(gc.freeze)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    prepare_streams()
    try:
        try:
            words = sys.argv[1:] if arguments is None else arguments
            # Left to find the arguments itself, typer expands wildcards on Windows.
            application(words[0] if words else "")(arguments, prog_name="clausewise")
        finally:
            sys.stdout.flush()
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
