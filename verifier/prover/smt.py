"""Asks Z3 whether polynomial sign conditions can hold. Denominators are cleared long before this."""

from __future__ import annotations

import atexit
import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from verifier.algebra.lowering import ANY, OF_OPERATOR, Signs
from verifier.algebra.polynomials import Poly, used
from verifier.prover.signs import System

_OPERATORS = {signs: operator.replace("!=", "distinct") for operator, signs in OF_OPERATOR.items()}
_LARGEST = 400
_STEPS_PER_SECOND = 150_000  # far below Z3's usual rate, so that the step limit comes first


@dataclass(frozen=True)
class Answer:
    """Neither `impossible` nor a `model` means that Z3 does not know."""

    impossible: bool = False
    model: dict[int, Fraction] | None = field(default=None)


def fits(system: System) -> bool:
    return sum(len(poly) for poly, _ in system.conditions) <= _LARGEST


def ask(system: System, steps: int) -> Answer:
    if not fits(system):
        return Answer()
    indices = sorted({i for poly, _ in system.conditions for i in used(poly)})
    lines = [f"(declare-const v{i} Real)" for i in indices]
    lines += [_assertion(f"v{i}", system.kinds[i]) for i in indices]
    lines += [_assertion(_polynomial(poly), signs) for poly, signs in system.conditions]
    return _answer("\n".join(lines), steps)


def _assertion(term: str, signs: Signs) -> str:
    return "" if signs == ANY else f"(assert ({_OPERATORS[signs]} {term} 0))"


def _polynomial(poly: Poly) -> str:
    monomials = []
    for exponents, coefficient in poly.terms():
        number = f"{coefficient}.0" if coefficient > 0 else f"(- {-coefficient}.0)"
        monomials.append(f"(* {number} 1.0 {' '.join(f'v{i}' for i, e in enumerate(exponents) for _ in range(e))})")
    return f"(+ 0.0 0.0 {' '.join(monomials)})"


_servers: dict[int, subprocess.Popen[str]] = {}  # by process, since a forked child must not share one


@lru_cache(maxsize=2000)
def _answer(query: str, steps: int) -> Answer:
    if os.getpid() not in _servers:
        command = [sys.executable, "-P", str(Path(__file__).with_name("z3_server.py"))]
        pipe = subprocess.PIPE
        _servers[os.getpid()] = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True)
    server = _servers[os.getpid()]
    assert server.stdin and server.stdout
    seconds = max(1.0, steps / _STEPS_PER_SECOND)
    watchdog = threading.Timer(30 + 20 * seconds, server.kill)
    watchdog.daemon = True
    watchdog.start()
    line = ""
    try:
        with suppress(OSError):
            print(json.dumps({"query": query, "steps": steps, "seconds": seconds}), file=server.stdin, flush=True)
            line = server.stdout.readline()
    finally:
        watchdog.cancel()
        if not line:
            _stop()
    if not line:
        return Answer()
    reply = json.loads(line)
    if reply["status"] == "sat":
        return Answer(model={int(name[1:]): Fraction(value) for name, value in reply["model"].items()})
    return Answer(impossible=reply["status"] == "unsat")


@atexit.register
def _stop() -> None:
    if server := _servers.pop(os.getpid(), None):
        server.kill()
        with suppress(OSError, ValueError):
            server.communicate()
