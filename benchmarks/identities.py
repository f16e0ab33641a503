"""The five papers' identities through this checker and through sympy.simplify, in one run.

The checker's time covers all that a verdict takes: derivatives, hypotheses, the proof and its exact sample
points, or the witness. SymPy's covers only `simplify(true - printed)`, stopped at the cap, so the ratio is a
lower bound. SymPy is given no hypotheses, so it cannot settle an identity that needs the equilibrium equations.

    python benchmarks/identities.py [--sample N] [--seed N] [--cap SECONDS]
"""

import argparse
import gc
import random
import statistics
import time
from collections import Counter
from functools import cache

import psutil
import sympy
from printed import Capped, capped, identities

from verifier.formula.symbolic import to_sympy
from verifier.proof.prover import prove
from verifier.results import Verdict


def clock():
    """CPU seconds, with those of Z3's process."""
    process = psutil.Process()
    ended = process.cpu_times()
    running = sum(sum(child.cpu_times()[:2]) for child in process.children())
    return time.process_time() + ended.children_user + ended.children_system + running


def clear_caches():
    """Collecting the identities has already done some of the prover's work."""
    cached = type(cache(print))
    for each in gc.get_objects():
        if type(each) is cached:
            each.cache_clear()


def ours(identity):
    others, began = clock() - time.process_time(), time.process_time()
    printed = identity.scope.resolve(identity.tree)
    verdict = prove(identity.scope.context(identity.true, printed), identity.true.equals(printed)).verdict
    own = time.process_time() - began
    return verdict, own + max(0, clock() - time.process_time() - others)


def simplified(identity, cap):
    difference = to_sympy(identity.true) - to_sympy(identity.scope.resolve(identity.tree))
    began = time.thread_time()
    try:
        with capped(cap):
            answer = "zero" if sympy.simplify(difference) == 0 else "not zero"
    except Capped:
        answer = "capped"
    return answer, time.thread_time() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sample", type=int, help="how many identities to draw (default: all)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cap", type=float, default=2, help="SymPy's CPU seconds for one identity")
    options = parser.parse_args()
    chosen = identities()
    total = len(chosen)
    if options.sample:
        chosen = [chosen[i] for i in sorted(random.Random(options.seed).sample(range(total), options.sample))]
    sympy.simplify(sympy.Symbol("x") / (1 + sympy.Symbol("x")) - 1)  # neither side pays for SymPy's imports
    clear_caches()
    verdicts, fast = zip(*map(ours, chosen), strict=True)
    answers, slow = zip(*(simplified(each, options.cap) for each in chosen), strict=True)

    print(f"{len(chosen)} of {total} identities")
    print(f"verifier: {sum(fast):.1f} CPU s, median {1000 * statistics.median(fast):.1f} ms")
    print(f"sympy.simplify: {sum(slow):.1f} CPU s, median {1000 * statistics.median(slow):.1f} ms")
    print(f"ratio, with a cap of {options.cap:g} s: {sum(slow) / sum(fast):.1f}")
    for (verdict, answer), count in sorted(Counter(zip(verdicts, answers, strict=True)).items()):
        print(f"  {verdict:10} simplify: {answer:9} {count}")
    clashes = [
        each.label
        for each, verdict, answer in zip(chosen, verdicts, answers, strict=True)
        if verdict is Verdict.REFUTED and answer == "zero"
    ]
    for label in clashes:
        print(f"WRONG: {label} is refuted, but SymPy reduces it to zero")
    return bool(clashes)


if __name__ == "__main__":
    raise SystemExit(main())
