"""The five papers' identities through this checker and through sympy.simplify, in one run.

The checker is timed twice, each time with nothing remembered. Its *algebra* does SymPy's job: given both sides,
with their derivatives taken, it says whether they are equal. Its *whole verdict* also takes the derivatives, asks
whether the hypotheses can hold, and finds exact sample points or a witness.

SymPy's time covers only `simplify(true - printed)`, stopped at the cap, so each ratio is a lower bound that grows
with the cap. SymPy is given no hypotheses, so it cannot settle an identity that needs the equilibrium equations.

    python benchmarks/identities.py [--sample N] [--seed N] [--cap SECONDS]
"""

import argparse
import gc
import random
import statistics
import time
from collections import Counter
from dataclasses import replace
from functools import cache

import psutil
import sympy
from printed import Capped, capped, identities

from verifier.algebra.factoring import forget
from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.formula.symbolic import to_sympy
from verifier.prover.identity import is_identically_true
from verifier.prover.proving import prove
from verifier.results import Verdict
from verifier.run.worker import tune

SHORTER_CAP = 2


def forget_everything():
    """Collecting the identities has already done some of the prover's work, and so has an earlier pass."""
    forget()
    cached = type(cache(print))
    for each in gc.get_objects():
        if type(each) is cached:
            each.cache_clear()
        elif isinstance(each, t.Node):
            for slot in [slot for slot in vars(each) if "." in slot]:  # those of `terms.remembered`
                del vars(each)[slot]


def elsewhere():
    """The CPU seconds of Z3's processes."""
    process = psutil.Process()
    return sum(process.cpu_times()[2:4]) + sum(sum(child.cpu_times()[:2]) for child in process.children())


def timed(function, *arguments):
    others, began = elsewhere(), time.process_time()
    answer = function(*arguments)
    return answer, time.process_time() - began + max(0, elsewhere() - others)


def posed(identity):
    printed = identity.scope.resolve(identity.tree)
    return identity.scope.context(identity.true, printed), identity.true.equals(printed)


def differentiated(context):
    return replace(context, hypotheses=tuple(replace(h, relation=lower(h.relation)) for h in context.hypotheses))


def simplified(goal, cap):
    difference = to_sympy(goal.left) - to_sympy(goal.right)
    began = time.thread_time()
    try:
        with capped(cap):
            answer = "zero" if sympy.simplify(difference) == 0 else "not zero"
    except Capped:
        answer = "capped"
    return answer, min(cap, time.thread_time() - began)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sample", type=int, help="how many identities to draw (default: all)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cap", type=float, default=10, help="SymPy's CPU seconds for one identity")
    options = parser.parse_args()
    chosen = identities()
    total = len(chosen)
    if options.sample:
        chosen = [chosen[i] for i in sorted(random.Random(options.seed).sample(range(total), options.sample))]
    sympy.simplify(sympy.Symbol("x") / (1 + sympy.Symbol("x")) - 1)  # neither side pays for SymPy's imports
    tune()
    forget_everything()
    verdicts, whole = zip(*(timed(lambda each: prove(*posed(each)).verdict, each) for each in chosen), strict=True)
    problems = [(differentiated(context), lower(goal)) for context, goal in map(posed, chosen)]
    forget_everything()
    equal, algebra = zip(*(timed(is_identically_true, *each) for each in problems), strict=True)
    answers, slow = zip(*(simplified(goal, options.cap) for _, goal in problems), strict=True)

    caps = sorted({min(SHORTER_CAP, options.cap), options.cap})
    print(f"{len(chosen)} of {total} identities")
    print(f"{'':24}{'CPU s':>7}{'median ms':>11}", *(f"  ratio, cap {cap:g} s" for cap in caps), sep="")
    for name, times in (("sympy.simplify", slow), ("verifier, algebra", algebra), ("verifier, whole verdict", whole)):
        ratios = [f"{sum(min(cap, each) for each in slow) / sum(times):16.0f}" for cap in caps if times is not slow]
        print(f"{name:24}{sum(times):7.1f}{1000 * statistics.median(times):11.2f}", *ratios, sep="")
    for (verdict, same, answer), count in sorted(Counter(zip(verdicts, equal, answers, strict=True)).items()):
        print(f"  {verdict:9} algebra: {'zero' if same else 'not zero':9} simplify: {answer:9} {count}")
    clashes = [
        each.label
        for each, verdict, same, answer in zip(chosen, verdicts, equal, answers, strict=True)
        if verdict is Verdict.REFUTED and (same or answer == "zero")
    ]
    for label in clashes:
        print(f"WRONG: {label} is refuted, but it reduces to zero")
    return bool(clashes)


if __name__ == "__main__":
    raise SystemExit(main())
