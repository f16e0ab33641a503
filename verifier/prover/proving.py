"""The one prover: for all admissible values, these hypotheses imply this goal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from verifier.algebra.conditions import Atom
from verifier.algebra.exact import Inconclusive, Undefined
from verifier.algebra.lowering import domain, lower
from verifier.errors import CheckerFailure
from verifier.formula import terms as t
from verifier.kernel.logic import defined, defined_and_holds
from verifier.kernel.obligation import Context, Outcome, Point, Side
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.recheck import Evaluator
from verifier.kernel.spoken import quoted
from verifier.prover import abstraction, definedness, termwise
from verifier.prover.attack import METHODS, Attack, Result
from verifier.prover.cases import is_long
from verifier.prover.identity import is_identically_true, is_identity
from verifier.results import Verdict

_CROSS_CHECKS = 3
_SUPPORT = 24
_COSTLY_LEMMAS = 16


def prove(context: Context, goal: t.Relation, side: Side | None = None, *, owed: Sequence[t.Node] = ()) -> Outcome:
    """Decides a goal, leaving out the points at which a printed formula in it is undefined.

    `owed` is what the checker itself computed: where that is undefined there is no witness, and no proof either.
    Derivatives and entries of a Jacobian in the goal always count as owed.
    Raises `CheckerFailure` if a proof and an exact sample point disagree.
    """
    if impossible := impossibility(context):
        return impossible
    computed = (*owed, *definedness.computed_parts(goal))
    printed = definedness.printed_domain(goal, computed)
    smooth = shown_defined(context, *computed)
    if smooth is None and printed != t.TRUE:
        smooth = shown_defined(context.assuming(printed), *computed)
    if smooth:
        return _where_defined(context, goal, side)
    within = context.assuming(defined(*computed), label="what the method computes is defined")
    if is_impossible(within):
        reason = "Not decided: what the method computes is undefined at every admissible point."
        return Outcome(Verdict.UNDECIDED, "undefined", reason=reason)
    outcome = _where_defined(within, goal, side)
    if outcome.verdict is not Verdict.PROVED:
        return outcome
    reason = "It is proved wherever what the method computes is defined. That is not shown to be everywhere."
    verdict = Verdict.SUPPORTED if outcome.samples else Verdict.UNDECIDED
    return Outcome(verdict, "proved where defined", samples=outcome.samples, reason=reason)


def _where_defined(context: Context, goal: t.Relation, side: Side | None) -> Outcome:
    result = _decided(context, goal, side)
    if result.points:
        return Outcome(Verdict.REFUTED, "exact witness", witness=result.points[0])
    count = _CROSS_CHECKS if result.proof else _SUPPORT * context.effort
    tested = _tested(goal, sample(context, count))
    if not tested:
        within = context.assuming(defined(goal))
        if is_impossible(within):
            return Outcome(Verdict.UNDECIDED, "undefined", reason="The formula is undefined at every admissible point.")
        tested = _tested(goal, sample(within, count))
    agreeing = 0
    for point, truth in tested:
        if not truth and result.proof:
            raise CheckerFailure(f"a statement proved by {result.proof} is false at an exact sample point")
        if not truth and (side is None or side.confirm(point)):
            return Outcome(Verdict.REFUTED, "exact witness", witness=point)
        if truth or (side and (side.deny is None or side.deny(point))):
            agreeing += 1
    if result.proof and (tested or is_identity(goal)):
        return Outcome(Verdict.PROVED, result.proof, samples=agreeing, proof=_proof(goal, result.proof))
    return untested() if tested and not agreeing else unproved(agreeing, bool(result.proof))


def _proof(goal: t.Relation, method: str) -> Proof:
    rule = {METHODS[0]: Rule.NORMAL_FORM, METHODS[3]: Rule.SOLVER}.get(method, Rule.SIGNS)
    return Proof(rule, "the hypotheses cannot all hold" if goal == t.FALSE else quoted(goal), f"by {method}")


def _decided(context: Context, goal: t.Relation, side: Side | None) -> Result:
    if is_identically_true(context, goal):
        return Result(proof=METHODS[0])
    attack = _attack(context, ~goal, side)
    result = attack.run()
    if attack.overgrown and not result.points and sample(context):
        return _attack(context, ~goal, side).run_wide()
    return result


def untested() -> Outcome:
    """The outcome when there are admissible points, but the claim could be tested at none of them."""
    reason = "No proof or counterexample was found, and the claim could not be tested at any admissible point."
    return Outcome(Verdict.UNDECIDED, "not tested", reason=reason)


def unproved(samples: int, conditional: bool = False, *, how: str = "") -> Outcome:
    """The outcome when a search met no counterexample, and the claim itself held at so many exact points.

    `how` says what was found at each: "the equilibria were counted".
    """
    if samples:
        reason = f"No proof was found. A search met no counterexample, and {samples} exact admissible points agree"
        reason += f": at each, {how}." if how else "."
        return Outcome(Verdict.SUPPORTED, "search", samples=samples, reason=reason)
    reason = "No point was found at which the hypotheses hold, nor a proof that there is none."
    if conditional:
        reason += " If there is one, the claim holds there."
    return Outcome(Verdict.UNDECIDED, "no admissible point found", reason=reason)


def implied(context: Context, goal: t.Relation, thorough: bool = False) -> Proof | None:
    """A proof that a lemma is defined and holds at every admissible point. None says nothing."""
    proof = implied_where_defined(context, goal, thorough)
    if proof is None or shown_defined(context, goal, thorough=thorough):
        return proof
    if isinstance(goal, t.Compare):
        return None
    return implied_where_defined(context, defined_and_holds(goal), thorough)


def all_implied(context: Context, goals: Iterable[t.Relation], statement: str, thorough: bool = False) -> Proof | None:
    """One proof of several lemmas, which together say `statement`."""
    proofs = []
    for goal in goals:
        if (proof := implied(context, goal, thorough)) is None:
            return None
        proofs.append(proof)
    return Proof(Rule.CASES, statement, "part by part", premises=tuple(proofs))


def shown_defined(context: Context, *trees: t.Node, thorough: bool = True) -> Proof | None:
    """A proof that these terms or relations have a value at every admissible point."""
    proofs = []
    for condition in definedness.doubtful(context, trees):
        if (proof := implied_where_defined(context, condition, thorough)) is None:
            return None
        proofs.append(proof)
    reason = "by the signs of its names, and by the hypotheses"
    return Proof(Rule.SIGNS, "each formula is defined", reason, premises=tuple(proofs))


@lru_cache(maxsize=4000)
def implied_where_defined(context: Context, goal: t.Relation, thorough: bool = False) -> Proof | None:
    """A proof that a lemma is false at no admissible point, which is all that a printed formula owes."""
    glance = _glance(context)
    if glance.proof or goal == t.TRUE:
        return _proof(goal, glance.proof or METHODS[0])
    if any(holds_at(goal, point) is False for point in glance.points):
        return None
    if thorough and (proof := implied_where_defined(context, goal)):
        return proof
    method = _attack(context, ~goal, lemma=True).run(thorough).proof
    return _proof(goal, method) if method else None


@dataclass(frozen=True)
class Found:
    """With no points and no proof, the question is open. `method` names the proof in a few words."""

    points: tuple[Point, ...] = ()
    proof: Proof | None = None
    method: str = ""


def find_point(context: Context, target: t.Relation, side: Side | None = None, thorough: bool = True) -> Found:
    """A short admissible point at which `target` is true, or a proof that there is none, or neither."""
    result = find(context, target, side, thorough)
    return Found(result.points, _proof(~target, result.proof) if result.proof else None, result.proof)


def search_point(context: Context, target: t.Relation, thorough: bool = False) -> Found:
    """As `find_point`, without trying to prove that there is none. A `thorough` search uses other charts."""
    return Found(hunt(context, target, thorough).points)


@lru_cache(maxsize=1024)
def _glance(context: Context) -> Result:
    return Attack(context, t.TRUE, samples=_CROSS_CHECKS).glance()


def find(context: Context, target: t.Relation, side: Side | None = None, thorough: bool = True) -> Result:
    """A short admissible point at which `target` holds, or a proof that there is none, or neither."""
    return _attack(context, target, side).run(thorough)


@lru_cache(maxsize=256)
def hunt(context: Context, target: t.Relation, thorough: bool = False) -> Result:
    """As `find`, without trying to prove that there is no such point. A `thorough` hunt uses other charts."""
    return Attack(context, target).hunt(thorough)


def sample(context: Context, count: int = _CROSS_CHECKS, thorough: bool = True) -> tuple[Point, ...]:
    """Up to `count` exact admissible points."""
    if not thorough:
        return Attack(context, t.TRUE, samples=count).hunt(False).points
    few = _survey(context, _CROSS_CHECKS).points
    return few if count <= _CROSS_CHECKS or not few else _survey(context, count).points or few


def impossibility(context: Context) -> Outcome | None:
    """The outcome of any claim in a context that is proved to have no admissible point."""
    return _impossibility(context) if is_impossible(context) else None


@lru_cache(maxsize=256)
def _impossibility(context: Context) -> Outcome:
    core = [h for h in context.hypotheses if h.role != "caution"]
    proof = _survey(context, _CROSS_CHECKS).proof
    for hypothesis in sorted(core, key=lambda h: h.role != "stated")[::-1]:
        rest = [h for h in core if h is not hypothesis]
        if smaller := _survey(replace(context, hypotheses=tuple(rest)), _CROSS_CHECKS).proof:
            core, proof = rest, smaller
    conflict = tuple(dict.fromkeys(h.label for h in core if h.label))
    if any(h.role == "granted" for h in core):
        reason = f"A fair reading leaves no point to judge, since these never hold together: {'; '.join(conflict)}."
        return Outcome(Verdict.UNDECIDED, "no admissible point", conflict=conflict, reason=reason)
    nowhere = [c for h in core for c in domain(lower(h.relation))]
    if nowhere and is_impossible(Context(context.signs).assuming(*nowhere)):
        reason = f"A formula in the hypotheses is undefined everywhere: {'; '.join(conflict)}."
        return Outcome(Verdict.UNDECIDED, "undefined", reason=reason)
    verb = "These cannot hold together" if len(conflict) > 1 else "This can never hold"
    return Outcome(
        Verdict.VACUOUS,
        proof,
        conflict=conflict,
        reason=f"{verb}: {'; '.join(conflict)}.",
        proof=_proof(t.FALSE, proof),
    )


@lru_cache(maxsize=512)
def _survey(context: Context, count: int) -> Result:
    glance = _glance(context) if count == _CROSS_CHECKS else Result()
    return glance if glance.points or glance.proof else Attack(context, t.TRUE, samples=count).run()


def _attack(context: Context, target: t.Relation, side: Side | None = None, lemma: bool = False) -> Attack:
    def abstract(atoms: Sequence[Atom]) -> bool:
        if not any(map(abstraction.is_entry, t.walk(target))):
            return False
        declared = {name for name, _ in context.signs}

        parts = [replace(h, relation=part) for h in context.hypotheses for part in t.conjuncts(h.relation)]
        parts = [h for h in parts if not _is_long_equation(lower(h.relation))]
        light = replace(context, hypotheses=tuple(h for h in parts if not abstraction.is_on_entries(h.relation)))
        bare = replace(context, hypotheses=tuple(h for h in light.hypotheses if _is_basic(h.relation)))
        tries = iter(range(_COSTLY_LEMMAS * context.effort))

        def holds(lemma: t.Relation) -> bool:
            """Most signs need only the equilibrium's equations, and are then shared between claims."""
            if not declared.issuperset(t.names(lemma)):
                return False
            if any(holds_at(lemma, point) is False for point in _plenty(light)):
                return False
            if all(holds_at(lemma, point) is not False for point in _plenty(bare)) and _follows(bare, lemma):
                return True
            return bool(_plenty(light)) and next(tries, None) is not None and _follows(light, lemma)

        return abstraction.closes(atoms, dict(attack.signs), holds)

    def shortcut() -> str:
        if not isinstance(target, t.Not):
            return ""
        if termwise.by_tangents(context, target.part, _follows):
            return "tangents of the logarithm"
        plain = [h for h in context.hypotheses if not any(map(_is_long_equation, t.conjuncts(lower(h.relation))))]
        if is_identity(target.part) and len(plain) < len(context.hypotheses):
            lighter = replace(context, hypotheses=tuple(plain))
            if _follows(lighter, target.part):
                return METHODS[0]
        if termwise.by_names(context, target.part, _follows):
            return "signs of the named quantities"
        return "term by term" if termwise.by_terms(context, target.part, _follows) else ""

    attack = Attack(context, target, side=side, abstract=abstract, shortcut=shortcut, lemma=lemma)
    return attack


def _follows(context: Context, goal: t.Relation) -> bool:
    return implied_where_defined(context, goal) is not None


def _tested(goal: t.Relation, points: Sequence[Point]) -> list[tuple[Point, bool]]:
    return [(point, truth) for point in points if (truth := holds_at(goal, point)) is not None]


@lru_cache(maxsize=256)
def _plenty(context: Context) -> tuple[Point, ...]:
    return sample(context, 16, thorough=False)


def _is_basic(part: t.Relation) -> bool:
    return (isinstance(part, t.Compare) and part.operator == "=") or len(t.names(part)) <= 2


def _is_long_equation(part: t.Relation) -> bool:
    return isinstance(part, t.Compare) and part.operator == "=" and is_long(part.left - part.right)


def holds_at(relation: t.Relation, point: Point) -> bool | None:
    """None where the relation is undefined, or too close to call."""
    try:
        return _evaluator(point).holds(relation)
    except (Undefined, Inconclusive):
        return None


_evaluators: dict[int, Evaluator] = {}  # by the identity of their points, which they keep alive


def _evaluator(point: Point) -> Evaluator:
    """The same sample points meet many statements with parts in common."""
    if len(_evaluators) > 100:
        _evaluators.clear()
    if id(point) not in _evaluators:
        _evaluators[id(point)] = Evaluator(point)
    return _evaluators[id(point)]


def is_impossible(context: Context) -> Proof | None:
    """A proof that the context has no admissible point."""
    method = _survey(context, _CROSS_CHECKS).proof
    return _proof(t.FALSE, method) if method else None


@lru_cache(maxsize=512)
def evidently_impossible(context: Context) -> Proof | None:
    """As `is_impossible`, by cheap steps alone."""
    method = Attack(context, t.TRUE, lemma=True).run(thorough=False).proof
    return _proof(t.FALSE, method) if method else None


def refutable(context: Context, goal: t.Relation) -> bool:
    """Whether a short search finds a point at which the goal fails."""
    return bool(Attack(context, ~goal, samples=1).hunt(False).points)
