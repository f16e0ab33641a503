"""Asks Z3 whether polynomial sign conditions can hold. Denominators are cleared long before this."""

from __future__ import annotations

import atexit
import json
import os
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from verifier.algebra.lowering import ANY, OF_OPERATOR, Signs
from verifier.algebra.polynomials import Poly, used
from verifier.errors import CheckerFailure
from verifier.prover.systems import SignSystem

_OPERATORS = {signs: operator.replace("!=", "distinct") for operator, signs in OF_OPERATOR.items()}
_SERVER = Path(__file__).with_name("z3_server.py")
_OUT_OF_ALLOCATIONS = 113  # as in the server, which is not imported because Z3 is slow to load
_MOST_TERMS = 400  # Z3 has not been seen to decide a larger system
# The hardest query that Z3 answers on the five papers takes 129,000 steps and 343,000 allocations.
_STEPS, _ALLOCATIONS = 150_000, 800_000
_SECONDS = 60  # of CPU time: a hundred times what the slowest query takes to reach those limits


@dataclass(frozen=True)
class Answer:
    """Neither `impossible` nor a `model` means that Z3 does not know."""

    impossible: bool = False
    model: dict[int, Fraction] | None = None


def fits(system: SignSystem) -> bool:
    return system.size <= _MOST_TERMS


def ask(system: SignSystem, effort: int = 1) -> Answer:
    """Raises `CheckerFailure` if Z3 does not run, since "unknown" would then depend on the machine."""
    if not fits(system):
        return Answer()
    indices = sorted({i for poly, _ in system.conditions for i in used(poly)})
    lines = [f"(declare-const v{i} Real)" for i in indices]
    lines += [_assertion(f"v{i}", system.kinds[i]) for i in indices]
    lines += [_assertion(_polynomial(poly), signs) for poly, signs in system.conditions]
    return _answer("\n".join(lines), effort)


def _assertion(term: str, signs: Signs) -> str:
    return "" if signs == ANY else f"(assert ({_OPERATORS[signs]} {term} 0))"


def _polynomial(poly: Poly) -> str:
    """The ones and zeros give every product and sum the two operands that SMT-LIB asks for."""
    monomials = []
    for exponents, coefficient in poly.terms():
        number = f"{coefficient}.0" if coefficient > 0 else f"(- {-coefficient}.0)"
        variables = [f"v{i}" for i, exponent in enumerate(exponents) for _ in range(exponent)]
        monomials.append(f"(* {number} 1.0 {' '.join(variables)})")
    return f"(+ 0.0 0.0 {' '.join(monomials)})"


@lru_cache(maxsize=2000)
def _answer(query: str, effort: int) -> Answer:
    limits = {"steps": _STEPS * effort, "allocations": _ALLOCATIONS * effort, "seconds": _SECONDS * effort}
    line = _exchange(json.dumps({"query": query, **limits}))
    if not line:
        return Answer()
    reply = json.loads(line)
    if reply["status"] == "sat":
        return Answer(model={int(name[1:]): Fraction(value) for name, value in reply["model"].items()})
    if reply["status"] not in ("unsat", "unknown"):
        raise CheckerFailure(f"Z3 stopped before its limit on steps, with {reply['status']}")
    return Answer(impossible=reply["status"] == "unsat")


_servers: dict[int, subprocess.Popen[str]] = {}  # by process, since a forked child must not share one


def _exchange(request: str) -> str:
    """The server's reply, which is empty if it reached its limit on allocations."""
    server = _server()
    assert server.stdin and server.stdout
    line = ""
    try:
        with suppress(OSError):
            print(request, file=server.stdin, flush=True)
            line = server.stdout.readline()
        if not line and server.wait() != _OUT_OF_ALLOCATIONS:
            raise CheckerFailure(f"Z3 could not be run (exit status {server.returncode}); is z3-solver installed?")
    finally:
        if not line or not hasattr(os, "fork"):  # without `fork`, a server answers one query
            _stop()
    return line if line.startswith("{") else ""


def _server() -> subprocess.Popen[str]:
    if os.getpid() not in _servers:
        command, pipe = [sys.executable, "-P", str(_SERVER)], subprocess.PIPE
        try:
            server = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True)
        except OSError as error:
            raise CheckerFailure(f"Z3 could not be started: {error}") from error
        _servers[os.getpid()] = server
    return _servers[os.getpid()]


@atexit.register
def _stop() -> None:
    if server := _servers.pop(os.getpid(), None):
        server.kill()
        with suppress(OSError, ValueError):
            server.communicate()
