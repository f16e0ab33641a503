"""The steps that refute a case, with no search in floats to cover for them: a solvable system is never refuted."""

from random import Random

import pytest
from flint import fmpz_mpoly_ctx

from verifier.prover.signs import Refuter
from verifier.prover.systems import SignSystem

RING = fmpz_mpoly_ctx.get(("v", 3), "lex")


def polynomial(random):
    terms = {tuple(random.choice([0, 0, 1, 1, 2]) for _ in range(3)): random.choice([-2, -1, 1, 2]) for _ in range(3)}
    return RING.from_dict(terms)


def signs_around(random, value):
    """Its own sign, and perhaps another."""
    own = (value > 0) - (value < 0)
    return frozenset({own, random.choice([own, own, -1, 0, 1])})


def planted(random):
    point = [random.choice([1, 1, 2, 3, 0, -1]) for _ in range(3)]
    polys = [polynomial(random) * random.choice([1, 1, polynomial(random)]) for _ in range(4)]
    polys[0] -= random.choice([0, polys[0](*point)])
    conditions = tuple((poly, signs_around(random, poly(*point))) for poly in polys)
    return SignSystem(tuple(signs_around(random, value) for value in point), conditions)


@pytest.mark.parametrize("seed", range(4))
def test_a_system_with_a_solution_is_never_refuted(seed):
    random = Random(seed)
    for _ in range(100):
        system = planted(random)
        assert Refuter(3000).refute(system) is None, system


def test_most_systems_with_a_condition_and_its_opposite_are():
    random = Random(0)
    refuted = 0
    for _ in range(50):
        system = planted(random)
        poly, signs = system.conditions[1]
        refuted += Refuter(3000).refute(system.adding((poly, frozenset({-1, 0, 1}) - signs))) is not None
    assert refuted > 40
