"""Undefined is neither true nor false, in the prover, the re-check and the replay alike."""

import math
import operator
from fractions import Fraction
from itertools import product
from random import Random

import pytest

from verifier.formula import terms as t
from verifier.kernel.logic import defined, defined_and_holds, fails_or_undefined
from verifier.kernel.obligation import Context, Side
from verifier.kernel.replay import replay
from verifier.prover.proving import find_point, holds_at, implied, implied_where_defined, is_impossible, prove

a, b = t.Name("a"), t.Name("b")
PLANE = Context((("a", "real"), ("b", "real")))
COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt}


def sqrt(term):
    return t.Call("sqrt", (t.term(term),))


def log(term):
    return t.Call("log", (term,))


# Each with its value in plain Python, which raises where there is none. On the grid all but logarithms are exact.
TERMS = [
    (a - b, lambda a, b: a - b),
    (1 / a, lambda a, b: 1 / a),
    (a / (a - b), lambda a, b: a / (a - b)),
    (sqrt(a), lambda a, b: math.sqrt(a)),
    (sqrt(-b) - a, lambda a, b: math.sqrt(-b) - a),
    (a / sqrt(b), lambda a, b: a / math.sqrt(b)),
    (log(b), lambda a, b: math.log(b)),
    (t.Call("max", (a, 1 / b)), lambda a, b: max(a, 1 / b)),
]
GRID = list(product([-4, -1, 0, 1, 4], repeat=2))


def drawn(random, depth):
    """A relation, and its truth as 1, 0 or 1/2: `and` is then the least, and `or` the greatest."""
    if not depth:
        (term, value), sign, number = random.choice(TERMS), random.choice(list(COMPARISONS)), random.choice([0, 0, 1])

        def truth(*point):
            try:
                return int(COMPARISONS[sign](value(*point), number))
            except (ValueError, ZeroDivisionError):
                return 0.5

        return t.Compare(term, sign, t.term(number)), truth
    (left, first), (right, second) = drawn(random, depth - 1), drawn(random, random.randrange(depth))
    return random.choice(
        [
            (left & right, lambda *point: min(first(*point), second(*point))),
            (left | right, lambda *point: max(first(*point), second(*point))),
            (~(left & right), lambda *point: 1 - min(first(*point), second(*point))),
            (~(left | right), lambda *point: 1 - max(first(*point), second(*point))),
        ]
    )


@pytest.mark.parametrize("seed", range(12))
def test_every_reader_of_a_relation_agrees_with_kleene(seed):
    random = Random(seed)
    relation, truth = drawn(random, 2)
    for x, y in GRID:
        point, expected = {"a": Fraction(x), "b": Fraction(y)}, truth(x, y)
        assert holds_at(relation, point) == {1: True, 0: False, 0.5: None}[expected]
        assert holds_at(fails_or_undefined(relation), point) == (expected != 1)
    for x, y in random.sample(GRID, 4):
        there = PLANE.assuming(a.equals(x), b.equals(y))
        assert bool(find_point(there, relation).points) == (truth(x, y) == 1)
        script = replay(PLANE, defined_and_holds(relation), {"a": Fraction(x), "b": Fraction(y)})
        if truth(x, y) == 1:
            exec(script, {})
        else:
            with pytest.raises(AssertionError):
                exec(script, {})
    if any(truth(*point) == 1 for point in GRID):
        assert not find_point(PLANE, relation, thorough=False).proof


def test_an_alternative_holds_where_the_other_has_no_value():
    context = PLANE.assuming((a > 1) | (sqrt(1 - a) < b), role="stated")
    outcome = prove(context, a <= 1)
    assert outcome.verdict == "refuted"
    exec(replay(context, a > 1, outcome.witness), {})
    assert not is_impossible(context.assuming(a > 2))


def test_a_lemma_must_be_defined_and_a_printed_formula_need_not():
    assert implied_where_defined(PLANE, sqrt(a) >= 0)
    assert not implied(PLANE, sqrt(a) >= 0)
    assert implied(PLANE.assuming(a > b**2), sqrt(a) >= 0)
    assert implied(PLANE, (a < 0) | (sqrt(a) >= 0))
    assert prove(PLANE, sqrt(a) >= 0).verdict == "proved"
    assert prove(PLANE, defined_and_holds(sqrt(a) >= 0)).witness["a"] < 0


def test_what_the_checker_computes_is_owed_where_it_is_undefined():
    assert prove(PLANE, 1 / a**2 > 0, owed=[1 / a**2]).verdict == "supported"
    assert prove(PLANE.assuming(a > b**2), 1 / a**2 > 0, owed=[1 / a**2]).verdict == "proved"
    assert prove(PLANE, (a >= 0) & (sqrt(a) >= 0), owed=[sqrt(a)]).verdict == "supported"
    assert prove(PLANE, sqrt(a).diff("a") > 0).verdict == "supported"
    assert prove(PLANE, log(a).diff("a") > 0).verdict == "proved"


def test_zero_over_the_root_of_zero_is_not_zero():
    slope = sqrt(a**2 + b**2).diff("a").at({"a": t.ZERO, "b": t.ZERO})
    assert prove(PLANE, slope.equals(0)).verdict == "undecided"
    assert is_impossible(PLANE.assuming(defined(slope)))


def test_a_power_with_a_named_exponent_has_a_derivative_at_zero():
    context = Context((("a", "positive"),)).assuming(a > 1)
    slope = (b**a / (1 + b**a)).diff("b").at({"b": t.ZERO})
    assert prove(context, slope.equals(0)).verdict == "proved"


def test_a_point_supports_a_claim_only_if_the_claim_was_tested_there():
    never_sure = Side(confirm=lambda point: False)
    assert prove(PLANE, t.FALSE, never_sure).verdict == "undecided"
    assert prove(PLANE, t.FALSE, Side(lambda point: False, deny=lambda point: True)).verdict == "supported"
