"""Convergence by a Lyapunov function and LaSalle's principle (Khalil, Nonlinear Systems, 4.2).

If V' ≤ 0, and solutions stay in a compact set on which V and F are smooth, then each limit set is an
invariant subset of V' = 0. It remains to show that the equilibrium is the only such set.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from verifier.algebra.field import Field
from verifier.algebra.lowering import domain, is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Hypothesis
from verifier.model.vector_field import vanishes
from verifier.prover.cases import is_long
from verifier.prover.proving import implied, refutable
from verifier.theory.asymptotic.dissipation import bounded_variables, stays_in_orthant
from verifier.theory.lyapunov.volterra import means_certificate

_CLOSED: dict[str, t.Operator] = {"<": "<=", ">": ">=", "<=": "<=", ">=": ">=", "=": "="}


def closed(relation: t.Relation) -> t.Relation:
    """A relation that holds at the limits of points at which this one does."""
    if isinstance(relation, t.Compare) and relation.operator in _CLOSED:
        return replace(relation, operator=_CLOSED[relation.operator])
    if isinstance(relation, t.And | t.Or):
        return replace(relation, parts=tuple(map(closed, relation.parts)))
    return t.TRUE


def converges(setting: Setting, function: t.Term, bounds: Sequence[t.Term] = ()) -> bool:
    """Whether `function` proves that every solution converges. `bounds` may lie between V' and zero."""
    system, context = setting.scope.system, setting.narrowed(setting.context)
    context = context.declaring({n: setting.scope.sign(n) for n in t.names(function) if n not in setting.variables})
    orthant = setting.scope.paper.model.domain == "orthant"
    rate = lower(system.along_solutions(function))
    walls = _invariant_walls(setting, context)
    usable = [h.relation for h in setting.everywhere] if len(walls) == len(t.conjuncts(setting.region)) else []
    inside = _assuming(context.declaring(setting.state), [*walls, *usable])
    if refutable(inside, rate <= 0) or (orthant and not stays_in_orthant(system, context)):
        return False
    kept = _confinement(setting, context, function)
    if kept is None:
        return False
    signs: dict[str, Sign] = {x: "nonnegative" if orthant and x not in kept else s for x, s in setting.state.items()}
    space = context.declaring(signs)
    if not all(implied(space, each, True) for term in (rate, *system.field) for each in domain(term)):
        return False
    space = _assuming(space, [*map(closed, walls), *(_on_limit_sets(setting, each, walls, kept) for each in usable)])
    if (equalities := means_certificate(context, system, setting.scope.point, rate)) is not None:
        return _only_equilibrium(setting, space, equalities)
    for bound in (*map(lower, bounds), rate):
        if not set(t.names(bound)) <= dict(space.signs).keys() or not all(implied(space, c) for c in domain(bound)):
            continue
        for parts in (bound.terms, (bound,)) if isinstance(bound, t.Sum) else ((bound,),):  # term by term, or whole
            decreasing = all(implied(inside, goal, True) for goal in (*(part <= 0 for part in parts), rate <= bound))
            if decreasing and _only_equilibrium(setting, space, [part >= 0 for part in parts]):
                return True
    return False


def _assuming(context: Context, relations: Sequence[t.Relation]) -> Context:
    """Only relations that are proved defined are added, since a hypothesis leaves out the points where it is not."""
    for relation in sorted(relations, key=lambda each: is_transcendental(lower(each))):
        if all(implied(context, each) for each in domain(lower(relation))):
            context = context.assuming(relation)
    return context


def _on_limit_sets(setting: Setting, relation: t.Relation, walls: Sequence[t.Relation], kept: set[str]) -> t.Relation:
    """A hypothesis on the open region holds weakly on its closure, and as stated where its own variables are inside."""
    own = [x for x in setting.variables if x in t.names(relation)]
    edges = [t.Name(x).equals(0) for x in own if x not in kept and setting.state[x] == "positive"]
    edges += [wall.left.equals(wall.right) for wall in walls if isinstance(wall, t.Compare)]
    return closed(relation) & t.some([relation, *edges])


def _invariant_walls(setting: Setting, context: Context) -> list[t.Relation]:
    """The largest set of the region's inequalities that no solution leaves (Nagumo's condition)."""
    parts = [p for p in t.conjuncts(setting.region) if isinstance(p, t.Compare) and p.operator not in ("=", "!=")]
    inside = context.declaring(setting.state)

    def holds(wall: t.Compare, others: Sequence[t.Compare]) -> bool:
        excess = wall.left - wall.right if "<" in wall.operator else wall.right - wall.left
        slopes = [lower(excess.diff(x)) for x in setting.variables]
        rate = lower(setting.scope.system.along_solutions(excess))
        curved = any(map(setting.mentions_state, slopes))
        if is_long(rate) or (curved and len(parts) > 2):
            return False
        if not all(implied(inside, each) for each in domain(lower(excess) + rate)):
            return False
        on_wall = inside.assuming(excess.equals(0), *map(closed, others))
        return implied(on_wall, rate < 0 if curved else rate <= 0, True)

    while leaky := [wall for wall in parts if not holds(wall, parts)]:
        parts = [wall for wall in parts if wall not in leaky]
    return list(parts)


def _confinement(setting: Setting, context: Context, function: t.Term) -> set[str] | None:
    """The variables that V ≤ constant keeps away from zero, if solutions are bounded and V is otherwise smooth."""
    system, variables = setting.scope.system, setting.variables
    orthant = setting.scope.paper.model.domain == "orthant"
    if not all(implied(context.declaring(setting.state), each) for each in domain(lower(function))):
        return None
    slopes = {x: lower(function.diff(x)) for x in variables}
    field = Field(dict(context.signs) | setting.state, is_transcendental(*slopes.values()))
    space = context.declaring(dict.fromkeys(variables, "nonnegative" if orthant else "real"))
    state, kept, proper = {field.index[x] for x in variables}, set(), True

    def positive(top: Poly, bottom: Poly) -> bool:
        return not state & {*used(top), *used(bottom)} and implied(context, field.term(top * bottom) > 0, True)

    with suppress(TooLarge, NowhereDefined):
        for x, slope in slopes.items():
            value, index = field(slope), field.index[x]
            if state & field.frozen():
                return None
            tops, bottoms = coefficients(value.top, index), coefficients(value.bottom, index)
            alone = state & {*used(value.top), *used(value.bottom)} <= {index}
            if orthant and bottoms[0].is_zero():  # a pole at zero, where V must tend to +∞
                order = next(k for k, part in enumerate(bottoms) if not part.is_zero())
                if not positive(-tops[0], bottoms[order]) and not (
                    order == 1 and _log_pole(field, context, value, x, state)
                ):
                    return None
                value = value * field(t.Name(x) ** order)
                kept.add(x)
                if not alone and (order > 1 or not _log_pole(field, context, field(slope), x, state)):
                    return None
            if not implied(space, field.term(value.bottom).differs(0), True):
                return None
            gap = len(tops) - len(bottoms)
            proper = proper and alone and gap >= -1 and (orthant or gap % 2 == 1) and positive(tops[-1], bottoms[-1])
        if proper or len(bounded_variables(system, context, (function,)).variables) == len(variables):
            return kept
    return None


def _log_pole(field: Field, context: Context, slope: Ratio, x: str, state: set[int]) -> bool:
    """Whether ∂V/∂x is −c/x plus a regular part, for a constant c > 0."""
    residue = (slope * field(t.Name(x))).at(field.index[x], field.number(0))
    return not state & {*used(residue.top), *used(residue.bottom)} and implied(
        context, field.factored(residue) < 0, True
    )


def _only_equilibrium(setting: Setting, space: Context, conditions: Sequence[t.Relation]) -> bool:
    """On a compact invariant set where the conditions hold, a variable that is constant has a zero rate.

    Any other has a zero rate where it is largest and where it is smallest, which may pin it too.
    """
    system, target = setting.scope.system, setting.scope.point
    rates = dict(zip(system.variables, system.field, strict=True))
    pinned: dict[str, t.Term] = {}
    facts = list(conditions)
    for _ in system.variables:
        known = replace(space, hypotheses=tuple(_moved(space, pinned))).assuming(
            *(t.substitute(lower(fact), pinned) for fact in facts)
        )
        more = {x: c for x, c in target.items() if x not in pinned and implied(known, t.Name(x).equals(c), True)}
        for x in () if more else (x for x in target if x not in pinned):
            if implied(known.assuming(t.substitute(rates[x], pinned).equals(0)), t.Name(x).equals(target[x])):
                more[x] = target[x]
        if not more:
            break
        pinned |= more
        facts += [rates[x].equals(0) for x in more]
        changes = [
            lower(system.along_solutions(rates[x])) for x in more if not vanishes(t.substitute(rates[x], pinned))
        ]
        # A fact leaves out the points where it is undefined, and a rate with a root has no derivative at zero.
        facts += [each.equals(0) for each in changes if all(implied(space, c, True) for c in domain(each))]
    return len(pinned) == len(target)


def _moved(space: Context, pinned: dict[str, t.Term]) -> Iterator[Hypothesis]:
    return (replace(h, relation=t.substitute(h.relation, pinned)) for h in space.hypotheses)
