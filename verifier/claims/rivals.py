"""Counterexamples to a global theorem: other places at which interior solutions can end."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

from verifier.algebra.exact import approximate
from verifier.algebra.lowering import lower
from verifier.claims.checks import refuted, spectrum
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Point
from verifier.kernel.recheck import Evaluator
from verifier.prover.proving import holds_at
from verifier.results import Check, Evidence, Verdict
from verifier.theory.equilibria.faces import Face, faces
from verifier.theory.local import hurwitz

_MOST_RIVALS = 8


def repelling_invaders(kind: Face) -> t.Relation:
    """The absent variables all decay, so that the equilibrium's stable manifold meets the interior."""
    variables, matrix = kind.system.variables, kind.jacobian
    apart = all(matrix[variables.index(x)][variables.index(y)] == t.ZERO for x in kind.absent for y in kind.present)
    return hurwitz.stable(kind.block(kind.absent) if apart else matrix)


def coordinates(state: Mapping[str, t.Term], point: Point) -> str:
    return "(" + ", ".join(spoken.briefly(Evaluator(point).value(c)) for c in state.values()) + ")"


def details(setting: Setting, point: Point, **states: Mapping[str, t.Term]) -> dict[str, Any]:
    """What a figure needs: the parameters, and the states in floats."""
    parameters = {name: point[name] for name in setting.scope.paper.model.parameters}
    found: dict[str, Any] = {
        name: [float(f"{approximate(Evaluator(point).value(c)):.10g}") for c in state.values()]
        for name, state in states.items()
    }
    rounded = {n: v if isinstance(v, Fraction) else Fraction(f"{approximate(v):.15g}") for n, v in parameters.items()}
    return {"parameters": {name: str(value) for name, value in rounded.items()}, **found}


def _touches(setting: Setting, kind: Face) -> t.Relation:
    """The region has interior points arbitrarily near the equilibrium: a cap on one variable may be met exactly."""

    def inside(part: t.Relation) -> t.Relation:
        if isinstance(part, t.And | t.Or):
            return replace(part, parts=tuple(map(inside, part.parts)))
        if not isinstance(part, t.Compare) or part.operator == "=":
            return t.FALSE
        cap = (
            part.operator == "<="
            and part.left in [t.Name(x) for x in kind.present]
            and not setting.mentions_state(part.right)
        )
        strict: Mapping[str, t.Operator] = {"<=": "<", ">=": ">"}
        return part if cap else replace(part, operator=strict.get(part.operator, part.operator))

    return t.substitute(inside(setting.region), kind.point)


def _rivals(setting: Setting) -> Iterator[tuple[Face, t.Relation, str]]:
    """Each kind of rival, with what it must satisfy and why that refutes; the most telling ones first."""
    scope = setting.scope
    target = Face.named(scope.system, scope.claim.at or "")
    taken = dict(setting.context.signs)
    kinds = [k.twin(scope) if taken.keys() & set(k.unknowns) else k for k in faces(scope, setting.context)]
    kinds = [k for k in kinds if k.unknowns or k.present != target.present]
    other = {
        k: _touches(setting, k)
        & (k.differs(target.point) if k.sign == "real" or k.present == target.present else t.TRUE)
        for k in kinds
    }
    for kind in kinds:
        name = f"a second equilibrium like {kind.spoken}" if kind.name == target.name else kind.spoken
        yield (
            kind,
            other[kind] & hurwitz.stable(kind.jacobian),
            f"{name} is locally stable, in which case it attracts part of the interior",
        )
    polynomials = hurwitz.factors(target.jacobian)
    unstable = t.every([~hurwitz.stable(target.jacobian), *map(hurwitz.surely_hyperbolic, polynomials)])
    yield target, unstable & _touches(setting, target), f"{target.spoken} is itself unstable"
    for kind in kinds:
        if not kind.absent:
            yield kind, other[kind], "another equilibrium lies in the interior"
        elif setting.region == t.TRUE and kind.present:
            yield (
                kind,
                other[kind] & repelling_invaders(kind),
                f"{kind.spoken} cannot be invaded, in which case it attracts some interior solutions",
            )


def rival_equilibrium(setting: Setting, subject: str, thorough: bool) -> Check | None:
    target = setting.scope.point
    for kind, relation, why in islice(_rivals(setting), _MOST_RIVALS * setting.scope.effort if thorough else None):
        context: Context = setting.context if kind.point == target else kind.within(setting.context)
        for point in setting.find(context, relation, thorough).points:
            check = refuted("global", subject, context, relation, point, f"The hypotheses can hold while {why}.")
            values = {f"`{setting.scope.claim.at}`": coordinates(target, point)}
            states: dict[str, Mapping[str, t.Term]] = {"target": target}
            if kind.point != target:
                values["the other equilibrium"], states["rival"] = coordinates(kind.point, point), kind.point
            values["its eigenvalues"] = spectrum(kind.jacobian, point)
            return replace(check, values=values, details=details(setting, point, **states), notes=_proved_too(setting))
    return None


def _proved_too(setting: Setting) -> tuple[str, ...]:
    labels = ", ".join(dict.fromkeys(h.label for h in setting.everywhere))
    return (f"At the witness, {labels} is proved to hold at every state concerned.",) if labels else ()


def rival_cycle(setting: Setting, name: str, subject: str, boundary_only: bool = False) -> Check | None:
    """A cycle or chaos that attracts an interior start, at parameters that meet the hypotheses."""
    from verifier.numerics.rivals import find_rival

    scope = setting.scope
    names = list(scope.paper.model.parameters)
    points = [p for p in (*setting.at_data(), *setting.points) if all(isinstance(p[n], Fraction) for n in names)]
    sets = [{name: point[name] for name in names} for point in points]

    def inside(parameters: Mapping[str, Fraction], start: Sequence[float]) -> bool:
        state = dict(zip(setting.variables, map(Fraction, start), strict=True))
        point = {**points[sets.index(dict(parameters))], **state}
        return all(holds_at(part, point) for part in t.conjuncts(lower(setting.region)))

    region = None if setting.region == t.TRUE else inside
    rival = (
        find_rival(scope.paper, sets, inside=region, boundary_only=boundary_only, effort=scope.effort) if sets else None
    )
    if rival is None:
        return None
    point = points[sets.index(dict(rival.parameters))]
    check = refuted(name, subject, setting.context, t.TRUE, point, "")
    found = details(setting, point, **({"target": scope.point} if scope.point else {}))
    return replace(
        check,
        verdict=Verdict.REFUTED,
        method="simulation, confirmed by a second integrator",
        evidence=Evidence.NUMERICAL,
        reason=f"The hypotheses can hold while a solution from the interior approaches {rival.description}.",
        values={"start": "(" + ", ".join(f"{x:.6g}" for x in rival.start) + ")"},
        replay=f"{check.replay}\n{rival.replay}",
        details=found | {"start": [float(x) for x in rival.start]},
        notes=_proved_too(setting),
    )
