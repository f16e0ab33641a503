"""Exact admissible points, and the truth of relations at them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from verifier.algebra.exact import Inconclusive, Undefined, sign
from verifier.algebra.lowering import Signs
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Found, Point
from verifier.kernel.recheck import Evaluator
from verifier.prover.decision import Decision
from verifier.prover.points import PointSearch
from verifier.prover.search import Margins

FEW = 3  # points: a wrong proof is nearly always wrong at the first
_SEVERAL = 16  # points, at which a sign that varies will usually be seen to
_MOST_EVALUATORS = 100


def sample(context: Context, count: int = FEW, thorough: bool = True) -> tuple[Point, ...]:
    """Up to `count` exact admissible points."""
    if not thorough:
        return _searched(context, count)
    few = satisfiability(context).points
    if count <= FEW or not few:
        return few
    return _decided(context, count).points or few


def several_points(context: Context) -> tuple[Point, ...]:
    """Points that a short search finds, at which a guess is tried before its proof is."""
    return _searched(context, _SEVERAL)


def satisfiability(context: Context) -> Found:
    """A few admissible points, or a proof from all the hypotheses at once that there is none, or neither."""
    found = quick_satisfiability(context)
    return found if found.points or found.proof else _decided(context, FEW)


@lru_cache(maxsize=1024)
def quick_satisfiability(context: Context) -> Found:
    return Decision(context, t.TRUE, samples=FEW).run_quickly()


@lru_cache(maxsize=512)
def _decided(context: Context, count: int) -> Found:
    return Decision(context, t.TRUE, samples=count).run()


@lru_cache(maxsize=512)
def _searched(context: Context, count: int) -> tuple[Point, ...]:
    return Decision(context, t.TRUE, samples=count).search(thorough=False).points


@lru_cache(maxsize=64)
def float_charts(context: Context) -> list[Margins]:
    """Charts of the admissible points, for a search in floats."""
    return Decision(context, t.TRUE).float_charts()


def exact_point(context: Context, margins: Margins, free: Sequence[Fraction], rank: float) -> Point | None:
    """The point of one of the `float_charts` with these free values, if the re-check finds it admissible."""
    return PointSearch(context, t.TRUE, None, budget=0, samples=1, exact=True).confirmed(margins, free, rank)


def holds_at(relation: t.Relation, point: Point) -> bool | None:
    """None where the relation is undefined, or too close to call."""
    try:
        return _evaluator(point).holds(relation)
    except (Undefined, Inconclusive):
        return None


def signs_at(term: t.Term, points: Iterable[Point]) -> Signs:
    """The signs that a term is seen to take."""
    found = set()
    for point in points:
        with suppress(Undefined, Inconclusive):
            found.add(sign(_evaluator(point).value(term)))
    return frozenset(found)


_evaluators: dict[int, Evaluator] = {}  # by the identity of their points, which they keep alive


def _evaluator(point: Point) -> Evaluator:
    """The same sample points meet many statements with parts in common."""
    if len(_evaluators) > _MOST_EVALUATORS:
        _evaluators.clear()
    if id(point) not in _evaluators:
        _evaluators[id(point)] = Evaluator(point)
    return _evaluators[id(point)]
