"""On generated models, a true claim is never refuted and a falsified one is never proved.

The truth comes from SymPy, NumPy or the way in which the model was built, never from the prover.
"""

from random import Random

import numpy as np
import pytest
import sympy as sp

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads

x, y, z, a, b, c = sp.symbols("x y z a b c", positive=True)
seeds = pytest.mark.parametrize("seed", range(10))


def hold_to(truth, rates, claim, *, parameters="[a, b, c]", point="", domain="orthant"):
    equations = ", ".join(f"{variable}: {rate}" for variable, rate in zip("xyzw", rates, strict=False))
    text = f"format: 1\nmodel: {{equations: {{{equations}}}, parameters: {parameters}, domain: {domain}}}\n"
    text += f"equilibria: {{P: {point}}}\n" * bool(point) + f"claims: [{{id: claim, kind: {claim}}}]"
    paper = loads(text)
    result = check_claim(paper, paper.claims[0])
    assert not result.failed, (text, result)
    assert result.verdict in (("proved", "supported") if truth else ("refuted", "supported")), (text, result)
    for check in result.checks:
        exec(check.replay, {})
    return result.verdict


def polynomial(random, names, terms=3):
    return sum(random.choice([-3, -2, -1, 1, 2, 3]) * sp.prod(random.choices(names, k=k % 3)) for k in range(terms))


@seeds
def test_derivatives(seed):
    random = Random(seed)
    shapes = [x / (a + x), x * y / (1 + b * x + c * y), sp.sqrt(x + a * y), sp.exp(-b * y), sp.log(1 + c * x), x**a]
    rates = [polynomial(random, [x, y, a]) * random.choice(shapes) - random.choice(shapes) for _ in range(2)]
    matrix = sp.Matrix(rates).jacobian([x, y])
    assert hold_to(True, rates, f"jacobian, matrix: {matrix.tolist()}") == "proved"
    matrix[random.randrange(4)] += random.choice(shapes) / 10**9
    assert hold_to(False, rates, f"jacobian, matrix: {matrix.tolist()}") == "refuted"


@seeds
def test_a_sum_of_squares_with_a_planted_zero(seed):
    random = Random(seed)
    zero = {name: sp.Rational(random.randint(1, 200), random.randint(1, 20)) for name in (a, b, c)}
    parts = [polynomial(random, [a, b, c], 5) for _ in range(2)]
    total = sp.expand(sum((part - part.subs(zero)) ** 2 for part in parts))
    hold_to(True, [-x], f"relation, holds: {total} >= 0")
    hold_to(False, [-x], f"relation, holds: {total} > 0")
    hold_to(False, [-x], f"relation, holds: {total} >= 1e-9")


@pytest.mark.parametrize("seed", range(40))
def test_hypotheses_with_a_planted_point(seed):
    """Everything holds at the point, so the hypotheses are possible and do not imply the last one's opposite."""
    random = Random(seed)
    point = {a: sp.Rational(random.randint(1, 9), 2), b: sp.S(random.randint(0, 2)), c: sp.S(random.randint(-3, 3))}
    sides = [polynomial(random, [a, b, c], 4) / random.choice([1, a, a + b, c + sp.S.Half]) for _ in range(4)]
    forms = ["{} = {}", "{} <= {}", "{} >= {}", "{} < {} + 1/100", "{} != {} + 1"]
    *given, last = (random.choice(forms).format(side, side.subs(point)) for side in sides)
    signs = "{a: positive, b: nonnegative, c: real}"
    text = f"format: 1\nmodel: {{equations: {{x: -x}}, parameters: {signs}}}\n"
    paper = loads(text + f"claims: [{{id: claim, kind: relation, given: {given}, holds: not ({last})}}]")
    result = check_claim(paper, paper.claims[0])
    assert not result.failed
    assert result.verdict not in ("proved", "vacuous"), (given, last)
    exec(result.checks[0].replay, {})


@pytest.mark.parametrize("seed", range(24))
def test_stability_against_eigenvalues(seed):
    random, size = Random(seed), 2 + seed % 3
    while True:
        matrix = np.array([[random.randint(-3, 3) for _ in range(size)] for _ in range(size)])
        matrix -= random.randint(-2, 3) * np.eye(size, dtype=int)
        if np.abs(real := np.linalg.eigvals(matrix).real).min() > 0.01:
            break
    rates = a * sp.Matrix(matrix) * sp.Matrix(sp.symbols("x y z w")[:size])  # a only changes the unit of time
    truths = {"stable": real.max() < 0, "unstable": real.max() > 0, "saddle": real.min() < 0 < real.max()}
    for word, truth in truths.items():
        verdict = hold_to(truth, rates, f"stability, at: P, is: {word}", point=[0] * size, domain="real")
        assert verdict != "supported"


@seeds
def test_counts_of_planted_roots(seed):
    random = Random(seed)
    roots = [random.randint(-2, 4) for _ in range(random.randint(2, 4))]
    rate = sp.expand(sp.prod(x - root * a for root in roots))
    count = len({root for root in roots if root > 0})
    for claimed in range(3):
        hold_to(count == claimed, [-x], f"root_count, variable: u, polynomial: {rate.subs(x, 'u')}, exactly: {claimed}")
        hold_to(count <= claimed, [rate], f"equilibrium_count, at: P, at_most: {claimed}", point="[xs]")
    hold_to(count > 0, [rate], "existence, at: P", point="[xs]")


@seeds
def test_the_outcomes_of_competition(seed):
    """Two competitors coexist if each can invade the other; one wins if only it can."""
    random = Random(seed)
    p, q = (sp.Rational(random.choice([1, 2, 3, 5, 7]), 4) for _ in range(2))
    rates = [a * x * (1 - x - p * y), b * y * (1 - y - q * x)]
    hold_to(p < 1 and q < 1, rates, "persistence")
    hold_to(p < 1 < q, rates, "global_stability, at: P", point="[1, 0]")
    hold_to((1 - p) * (1 - q) > 0, rates, "existence, at: P", point="[xs, ys]")
    hold_to(True, rates, "bounded, function: x, limit: 1")
    hold_to(False, rates, "bounded, function: x, limit: 0.999")


@pytest.mark.parametrize("seed", range(9))
def test_a_normal_form_in_other_coordinates(seed):
    """A smooth change of coordinates, which may move with the parameter, keeps the type of a bifurcation."""
    random = Random(seed)
    u, v, m = sp.symbols("u v m")
    forms = {"saddle-node": m - u**2, "transcritical": m * u + u**2, "pitchfork": m * u - u**3}
    true = list(forms)[seed % 3]
    p, q, r = (random.choice([-2, -1, 1, 2]) for _ in range(3))
    forward = sp.Matrix([u + p * (v + q * u**2) + r * m, v + q * u**2])
    back = {u: x - p * y - r * m, v: y - q * (x - p * y - r * m) ** 2}
    rates = (forward.jacobian([u, v]) * sp.Matrix([forms[true], -v])).subs(back).expand()
    for claimed in forms:
        claim = f"bifurcation, at: P, parameter: m, value: 0, is: {claimed}"
        assert (
            hold_to(claimed == true, rates, claim, parameters="{m: real}", point=[0, 0], domain="real") != "supported"
        )
