"""Answers SMT-LIB queries, one JSON line each, in a process of its own. It imports nothing but Z3.

Z3 counts few steps while it computes with huge polynomials, so its allocations of memory are counted as well. At that
limit it ends its process. Each query therefore gets a copy of this one, which also keeps its answer independent of the
queries before it. The timer decides nothing: if it ever fires, the reply says that Z3 failed.
"""

from __future__ import annotations

import json
import os
import signal
import sys
from typing import TypedDict

import z3

OUT_OF_ALLOCATIONS = 113  # Z3's exit status, ERR_ALLOC_EXCEEDED
_MEGABYTES = 1000
_DIGITS = 30  # to which an irrational value in a model is given


class Request(TypedDict):
    query: str
    steps: int
    allocations: int
    seconds: float


def _answer(request: Request, context: z3.Context) -> str:
    z3.set_param("memory_max_alloc_count", request["allocations"])
    values = {}
    try:
        solver = z3.Tactic("qfnra-nlsat", ctx=context).solver()
        solver.set("rlimit", request["steps"])
        solver.from_string(request["query"])
        status = str(solver.check())
        model = solver.model() if status == "sat" else []
        for name in model:
            value = model[name]
            if z3.is_algebraic_value(value):
                value = value.approx(_DIGITS)
            if z3.is_rational_value(value):
                values[name.name()] = str(value.as_fraction())
    except (z3.Z3Exception, ValueError):  # out of memory, or a number too long to write down
        status = "unknown"
    return json.dumps({"status": status, "model": values})


def _answer_in_a_copy(request: Request, context: z3.Context) -> str:
    reading, writing = os.pipe()
    child = os.fork()
    if child == 0:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Z3 may announce its end
        signal.setitimer(signal.ITIMER_PROF, request["seconds"])
        with open(writing, "w") as pipe:
            pipe.write(_answer(request, context))
        os._exit(0)
    os.close(writing)
    with open(reading) as pipe:
        reply = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status == 0:
        return reply
    return json.dumps({"status": "unknown" if status == OUT_OF_ALLOCATIONS else f"exit status {status}"})


def main() -> None:
    z3.set_param("memory_max_size", _MEGABYTES)
    context = z3.Context()
    if not hasattr(os, "fork"):
        print(_answer(json.loads(sys.stdin.readline()), context), flush=True)
        return
    for line in sys.stdin:
        print(_answer_in_a_copy(json.loads(line), context), flush=True)


if __name__ == "__main__":
    main()
