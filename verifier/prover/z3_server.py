"""Answers SMT-LIB queries, one JSON line each, in a process of its own.

Z3 does not always honour its step limit, so a timer on this process's CPU time is the backstop.
The timer's signal ends the process, and the caller starts another.
"""

from __future__ import annotations

import json
import signal
import sys
from typing import Any

import z3


def answer(query: str, steps: int) -> dict[str, Any]:
    context = z3.Context()  # a new one, so that no answer depends on earlier queries
    solver = z3.Tactic("qfnra-nlsat", ctx=context).solver()
    solver.set("rlimit", steps)
    solver.from_string(query)
    status = str(solver.check())
    model = solver.model() if status == "sat" else []
    values = {}
    for name in model:
        value = model[name]
        if z3.is_algebraic_value(value):
            value = value.approx(30)
        if z3.is_rational_value(value):
            values[name.name()] = str(value.as_fraction())
    return {"status": status, "model": values}


def main() -> None:
    z3.set_param("memory_max_size", 1000)
    for line in sys.stdin:
        request = json.loads(line)
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, request["seconds"])
        try:
            reply = answer(request["query"], request["steps"])
        except (z3.Z3Exception, ValueError):
            reply = {"status": "unknown", "model": {}}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
