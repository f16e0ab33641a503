"""What the commands share: exit statuses, options, the progress bar, and how a run ends."""

from __future__ import annotations

import glob
import os
import shlex
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import TYPE_CHECKING, Any, NoReturn

import click

from verifier.errors import CheckerFailure, InputError, Problem, VerifierError

if TYPE_CHECKING:
    from verifier.cli.inputs import Inputs
    from verifier.paper.result import PaperResult


class Status(IntEnum):
    """When several apply, the highest is the exit status."""

    CLEAN = 0
    FINDING = 1
    BAD_INPUT = 2
    FAILED = 3


def status(results: Iterable[PaperResult], inputs: Inputs) -> Status:
    """The status of a run, findings aside."""
    if inputs.failed or any(result.failed for result in results):
        return Status.FAILED
    return Status.BAD_INPUT if inputs.problems else Status.CLEAN


paths_argument = click.argument("paths", nargs=-1, required=True, metavar="PATH...", type=click.Path(readable=False))
effort_option = click.option(
    "--effort", type=click.IntRange(1, 1000), default=1, metavar="N", help="Multiply every budget by N (default 1)."
)
jobs_option = click.option(
    "--jobs", "-j", type=click.IntRange(min=1), metavar="N", help="Worker processes (default: one a core)."
)
cache_option = click.option("--no-cache", is_flag=True, help="Neither read nor write the cache of results.")
system_option = click.option(
    "--system", metavar="WHICH", help="In a manuscript with several systems, the model: 2, (3.1) or a LaTeX label."
)
manuscript_option = click.option(
    "--manuscript", metavar="FILE", help="Compare the claims' formulas and the model with what this manuscript prints."
)
force_option = click.option("--force", is_flag=True, help="Replace the --out file if it exists.")


class Refusal(click.ClickException):
    exit_code = Status.BAD_INPUT

    def show(self, file: object = None) -> None:
        warn(f"Error: {self.message}")


def refuse_to_replace(output: str | None, inputs: Iterable[str]) -> None:
    if output and os.path.isfile(output) and os.path.realpath(output) in map(os.path.realpath, inputs):
        raise Refusal(f"{output} is read by this command, so it will not be written over")


def deliver(output: str, text: str) -> None:
    """Write a file, or standard output if its name is `-`."""
    from verifier.files import encoded, write_text

    if output == "-":
        click.echo(encoded(text), nl=False)
    else:
        write_text(output, text)


def refuse_to_overwrite(output: str, *, force: bool) -> None:
    """A file that a person may have edited is replaced only with `force`."""
    if os.path.isdir(output):
        raise Refusal(f"{output} is a folder; --out takes the name of a file")
    if output != "-" and os.path.isfile(output) and not force:
        raise Refusal(f"{output} exists; --force replaces it")


def create(output: str, make: Callable[[], str], *, force: bool) -> None:
    """Write a file that a person may go on to edit."""
    refuse_to_overwrite(output, force=force)
    text = make()
    refuse_to_overwrite(output, force=force)  # making it may have taken minutes
    deliver(output, text)


def next_step(output: str, command: str) -> None:
    if output != "-":
        warn(f"Wrote {output}. Next: {command} {shlex.quote(output)}")


def complain(problems: Iterable[Problem]) -> None:
    from verifier.cli.output.terminal import problem_lines

    for line in problem_lines(problems):
        click.echo(line, err=True)


def say(message: str, *, err: bool = False) -> None:
    from verifier.cli.output.text import inert

    for line in message.splitlines():
        click.echo(inert(line), err=err)


def warn(message: str) -> None:
    say(message, err=True)


def expanded(paths: Iterable[str]) -> Iterator[str]:
    """Windows leaves `*.yaml` and `~` to the program. Only paths are expanded, since `--kind s*` is no file pattern."""
    for path in paths:
        if sys.platform == "win32" and not os.path.exists(path):
            path = os.path.expandvars(os.path.expanduser(path))
            yield from sorted(glob.glob(path, recursive=True)) or [path]
        else:
            yield path


@contextmanager
def progress_bar(label: str = "Checking claims") -> Iterator[Callable[[int, int], None]]:
    """A function to call with the work done and the work in all. It draws on a terminal only.

    With VERIFIER_PROGRESS=lines it writes a line for each step instead, for a program to read.
    """
    if os.environ.get("VERIFIER_PROGRESS") == "lines":
        yield lambda done, total: click.echo(f"progress {done}/{total} {label}", err=True)
        return
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich import progress
    from rich.console import Console

    columns = (label, progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn())
    with progress.Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("", visible=False)
        yield lambda done, total: bar.update(task, completed=done, total=total, visible=True)


class Commands(click.Group):
    """Turns each way in which a command can end into a message and an exit status."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Click would take every argument for a file pattern on Windows. `expanded` does that for the paths alone."""
        return super().main(*arguments, **{"windows_expand_args": False, **options})

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        if os.environ.get("NO_COLOR"):
            ctx.color = False
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(errors="backslashreplace")
        try:
            with _unwinding_on_sigterm():
                return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            warn("Interrupted.")
            ctx.exit(128 + signal.SIGINT)
        except Exception as error:
            ctx.exit(explain(error))


def explain(error: Exception) -> Status:
    """Say what went wrong, with no traceback unless VERIFIER_TRACEBACK is set."""
    if isinstance(error, InputError):
        complain(error.problems)
        return Status.BAD_INPUT
    if os.environ.get("VERIFIER_TRACEBACK"):
        raise error
    if isinstance(error, OSError) and error.filename:
        warn(f"{error.filename}: {error.strerror}")
        return Status.BAD_INPUT
    if isinstance(error, VerifierError):
        from verifier.report import TypesettingError

        warn(f"Error: {error}")
        return Status.FAILED if isinstance(error, CheckerFailure | TypesettingError) else Status.BAD_INPUT
    warn(f"verifier failed: {type(error).__name__}: {error}\nThis is a bug. VERIFIER_TRACEBACK=1 shows where.")
    return Status.FAILED


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """A request to stop ends the workers and removes temporary files, as Ctrl-C does."""

    def stop(number: int, _: object) -> NoReturn:
        sys.exit(128 + number)

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)
