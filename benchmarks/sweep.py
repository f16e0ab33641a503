"""An orbit diagram of the chaotic model at 200 values of c: this package against SciPy's solve_ivp, in one run.

Both follow one start to t = 3000 at a tolerance of 1e-9 and collect the maxima of x after t = 2000.
Our time includes finding the equilibria and compiling. SciPy is timed on a subset, and scaled.

    python benchmarks/sweep.py [--subset N]
"""

import argparse
import time
from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp

from verifier.claims.loading import load
from verifier.numerics.instance import instance_of
from verifier.numerics.integrators import heyoka_module
from verifier.numerics.sweep import Sweep, peaks
from verifier.numerics.system import system_of

PAPER = Path(__file__).parent.parent / "papers" / "bahlool2020-chaos.yaml"
VALUES, START, TOLERANCE = np.linspace(0.30, 0.57, 200), (0.85, 0.4, 0.2), 1e-9
TRANSIENT, RECORDED, POINTS = 2000.0, 1000.0, 2001


def ours(paper):
    sweep = Sweep.of(instance_of(system_of(paper), paper.data["eq87"]), "c", VALUES, START, TOLERANCE)
    sweep.advance(TRANSIENT)
    return sweep.integrator.method, sweep.maxima(0, RECORDED, POINTS)


def baseline(paper, c):
    """As one would write it by hand."""
    w1, w2, w3, w4, w5, w6, w7, w8, m = (float(paper.data["eq87"][k]) for k in [*(f"w{i}" for i in range(1, 9)), "m"])

    def field(_, state):
        x, y, z = state
        share = (1 - m) / (w2 + (1 - m) * x + c * (1 - m) * y)
        return [
            x * (1 - x - y - w1 * y - z * share),
            y * (w1 * x - w3 * z * share - w4),
            z * (w5 * (x + w3 * y) * share - w6 - w7 / (w8 + z)),
        ]

    times = TRANSIENT + np.linspace(0, RECORDED, POINTS)
    return peaks(solve_ivp(field, (0, times[-1]), START, "DOP853", times, rtol=TOLERANCE, atol=TOLERANCE).y[0])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--subset", type=int, default=10, help="how many of the values SciPy runs")
    chosen = np.linspace(0, len(VALUES) - 1, parser.parse_args().subset).round().astype(int)
    paper = load(PAPER)
    heyoka_module()  # neither side pays for its imports
    began = time.process_time()
    method, found = ours(paper)
    fast, began = time.process_time() - began, time.process_time()
    expected = [baseline(paper, float(VALUES[i])) for i in chosen]
    slow = (time.process_time() - began) * len(VALUES) / len(chosen)
    same = [
        a.shape == found[i].shape and np.allclose(a, found[i], atol=1e-3) for i, a in zip(chosen, expected, strict=True)
    ]
    print(f"verifier ({method}), {len(VALUES)} values, with compilation: {fast:.3f} CPU s")
    print(f"solve_ivp (DOP853), {len(chosen)} values, scaled to {len(VALUES)}: {slow:.1f} CPU s")
    print(f"ratio: {slow / fast:.0f}")
    print(f"the maxima agree to 0.001 at {sum(same)} of {len(same)} values (in chaos they need not)")


if __name__ == "__main__":
    main()
