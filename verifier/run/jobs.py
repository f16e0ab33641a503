"""Work other than checking that is done in a worker: a repair, a figure, the parsing of a PDF."""

from __future__ import annotations

import io
import os
import pickle
from collections.abc import Callable, Iterator
from dataclasses import dataclass, is_dataclass
from enum import Enum
from fractions import Fraction
from typing import Generic, TypeVar

from verifier.errors import InputError

T = TypeVar("T", covariant=True)


@dataclass(frozen=True, eq=False)
class Job(Generic[T]):
    """`function(subject, *arguments)`, for a function at the top level of a module.

    A job is cached if it has a `key`, which must be a digest of all that its value depends on.
    A value with a true attribute `failed` is not kept, since it rests on a failure of the checker.
    """

    function: Callable[..., T]
    subject: object
    arguments: tuple[object, ...] = ()
    key: str = ""


@dataclass(frozen=True)
class Done(Generic[T]):
    """A job's value, or why there is none."""

    value: T | None = None
    failure: str = ""  # as a clause: "it needs more than the limit of 2000 MB of memory"
    is_bug: bool = False
    refusal: InputError | None = None

    @property
    def is_final(self) -> bool:
        """Whether doing the job again could give nothing better."""
        return not self.failure and not getattr(self.value, "failed", False)


def perform(subject: object, function: Callable[..., object], arguments: tuple[object, ...]) -> Iterator[bytes]:
    """The task of a job. Its one reply is a `Done`, and no exception escapes."""
    try:
        reply = pickle.dumps(Done(function(subject, *arguments)))
    except InputError as error:
        reply = pickle.dumps(Done(failure=str(error), refusal=error))
    except (MemoryError, RecursionError):
        reply = pickle.dumps(Done(failure="it is too large for the limit on memory"))
    except Exception as error:  # a bug must cost one job
        if os.environ.get("VERIFIER_TRACEBACK"):
            import traceback

            error.args = (traceback.format_exc(),)
        reply = pickle.dumps(Done(failure=f"{type(error).__name__}: {error}", is_bug=True))
    yield reply


class _PlainData(pickle.Unpickler):
    """Builds this package's own records and nothing else, so that a file in the cache cannot name code to run."""

    def find_class(self, module: str, name: str) -> type:
        if (module, name) == ("fractions", "Fraction"):
            return Fraction
        if module.startswith("verifier.") and "__" not in module and "." not in name:
            found = super().find_class(module, name)
            is_record = isinstance(found, type) and (is_dataclass(found) or issubclass(found, Enum | tuple))
            if is_record and found.__module__ == module:
                return found  # type: ignore[no-any-return]
        raise pickle.UnpicklingError(f"{module}.{name} is not plain data")


def stored(content: bytes) -> Done[object] | None:
    """What the cache kept of a job, unless it cannot be read."""
    try:
        done = _PlainData(io.BytesIO(content)).load()
    except Exception:  # damage may show as any error
        return None
    return done if isinstance(done, Done) else None
