"""What a claim says, in a few words. Text between backticks is a formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from verifier.formula import show
from verifier.formula import terms as t
from verifier.paper import Claim, Condition

_SHORT = 48  # characters: a longer formula is named, not quoted
_ORDINALS = {1: "first", 2: "second", 3: "third"}
_STABILITIES = {"stable": "locally stable", "saddle": "a saddle"}
_ATTRACTORS = {"cycle": "a cycle", "chaos": "a chaotic attractor"}


def statement(claim: Claim) -> str:
    """A clause or a noun phrase that starts in lower case. A kind that is not listed here goes by its name."""
    describe = None if claim.unreadable else _KINDS.get(claim.kind)
    return describe(claim) if describe else f"{claim.kind.replace('_', ' ')}{_at(claim)}"


def qualified(claim: Claim) -> str:
    """The statement with its hypotheses, which are spelled out if that is brief."""
    iff = getattr(claim, "iff", False)
    if not claim.given:
        return statement(claim)
    given = listed(hypotheses(claim.given))
    if len(given) > _SHORT or any(isinstance(node, t.Stable) for c in claim.given for node in t.walk(c.tree)):
        given = "the stated conditions"
    return f"{statement(claim)} {'if and only if' if iff else 'under'} {given}{_verb(claim, given) * iff}"


def _verb(claim: Claim, given: str) -> str:
    return "" if given.endswith("`") else " hold" if len(claim.given) > 1 or given.startswith("the ") else " holds"


def hypotheses(conditions: Iterable[Condition]) -> list[str]:
    """Labels as they stand, and relations as formulas."""
    return [_condition(condition.tree) for condition in conditions]


def listed(items: Iterable[str], last: str = "and") -> str:
    *rest, final = [*items] or [""]
    return f"{', '.join(rest)} {last} {final}" if rest else final


def capitalised(sentence: str) -> str:
    return sentence[:1].upper() + sentence[1:] if sentence[:1].isascii() else sentence


def _condition(relation: t.Node) -> str:
    if isinstance(relation, t.Stable):
        return f"`{relation.equilibrium}` locally stable"
    if not any(isinstance(node, t.Label) for node in t.walk(relation)):
        return f"`{show(relation)}`"
    if isinstance(relation, t.And | t.Or):
        parts = (f"[{_condition(p)}]" if isinstance(p, t.And | t.Or) else _condition(p) for p in relation.parts)
        return (" and " if isinstance(relation, t.And) else " or ").join(parts)
    return f"not [{_condition(relation.part)}]" if isinstance(relation, t.Not) else show(relation)


def _short(tree: t.Node, otherwise: str) -> str:
    return f"`{text}`" if len(text := show(tree)) <= _SHORT else otherwise


def _at(claim: Claim) -> str:
    return f" at `{claim.at}`" if claim.at else ""


def _names(names: Iterable[str]) -> str:
    return listed(f"`{name}`" for name in names)


def _relation(claim: Any) -> str:
    trees = [condition.tree for condition in claim.holds]
    if len(text := listed(hypotheses(claim.holds))) <= _SHORT:
        return ("" if "`" in text else "condition ") + text + _at(claim)
    comparisons = [node for node in t.walk(*trees) if isinstance(node, t.Compare)]
    if comparisons and all(node.operator == "=" for node in comparisons):
        if all(isinstance(node.left, t.Name) for node in comparisons) and len(comparisons) <= 4:
            plural = "s" * (len(comparisons) > 1)
            return f"the formula{plural} for {_names(show(node.left) for node in comparisons)}{_at(claim)}"
        return ("an identity" if len(comparisons) == 1 else "a set of identities") + _at(claim)
    return ("an inequality" if len(comparisons) == 1 else "a set of inequalities") + _at(claim)


def _equilibrium(claim: Any) -> str:
    parts = [f"the formula{'s' * (len(claim.values) > 1)} for {_names(claim.values)}"] if claim.values else []
    parts += [f"the equation{'s' * (len(claim.roots) > 1)} for {_names(claim.roots)}"] if claim.roots else []
    return listed(parts) + _at(claim) if parts else f"`{claim.at}` is an equilibrium"


def _derivative(claim: Any) -> str:
    order = _ORDINALS.get(claim.order, f"{claim.order}th")
    if not claim.order:
        return (f"the derivative in `{claim.parameter}`" if claim.parameter else "the vector field") + _at(claim)
    mixed = f", differentiated in `{claim.parameter}`" if claim.parameter else ""
    return f"the {order} derivative{_at(claim)}{mixed}"


def _lyapunov(claim: Any) -> str:
    derivative = f"the derivative of {_short(claim.function.tree, 'the Lyapunov function')}"
    return f"the bound on {derivative}" if claim.at_most else derivative


def _bounded(claim: Any) -> str:
    if not claim.function or not claim.limit:
        return "solutions are bounded"
    function, limit = _short(claim.function.tree, "the given function"), _short(claim.limit.tree, "the printed bound")
    return f"{function} has limit superior at most {limit}"


def _bifurcation(claim: Any) -> str:
    kinds = listed(claim.is_not or [claim.is_], "or").replace("hopf", "Hopf")
    where = f"in `{claim.parameter}`"
    if claim.value:
        critical = t.Name(claim.parameter).equals(claim.value.tree)
        where = (
            f"for `{show(critical)}`" if len(show(critical)) <= _SHORT // 2 else f"for the printed `{claim.parameter}`"
        )
    return f"{'there is no' if claim.is_not else 'there is a'} {kinds} bifurcation{_at(claim)} {where}"


def _root_count(claim: Any) -> str:
    counts = {"exactly": claim.exactly, "at least": claim.at_least, "at most": claim.at_most}
    bounds = listed(f"{word} {number}" for word, number in counts.items() if number is not None)
    return f"the polynomial in `{claim.variable}` has {bounds} positive root{'s' * (not bounds.endswith(' 1'))}"


def _attractor(claim: Any) -> str:
    ends = listed(_ATTRACTORS.get(name, f"`{name}`") for name in claim.is_)
    values = [f"`{name} = {float(value):.10g}`" for name, value in claim.set_.items()]
    where = listed([*values, *hypotheses([claim.range_] if claim.range_ else [])])
    ends += " at the printed coordinates" * bool(claim.value)
    ends += f" with {claim.maxima} {'maximum' if claim.maxima == 1 else 'maxima'} a period" if claim.maxima else ""
    ends += f" without {_names(claim.absent)}" if claim.absent else ""
    which = "all solutions" if claim.global_ else "the paper's runs" if claim.from_ else "solutions"
    said = f"{ends} coexist" if len(claim.is_) > 1 else f"{which} approach {ends}"
    return f"{said} {'throughout' if claim.range_ and not values else 'for'} {where or f'the data {claim.data}'}"


_KINDS: dict[str, Callable[[Any], str]] = {
    "attractor": _attractor,
    "bifurcation": _bifurcation,
    "bounded": _bounded,
    "charpoly": lambda c: f"the characteristic polynomial{_at(c)}",
    "derivative": _derivative,
    "dulac": lambda c: f"Dulac's {'criterion' if c.one_sign else 'divergence'} in the plane of {_names(c.plane)}",
    "eigenvalues": lambda c: f"the eigenvalues{_at(c)}",
    "eigenvector": lambda c: f"the {c.side} eigenvector{_at(c)}",
    "equilibrium": _equilibrium,
    "equilibrium_count": lambda c: (
        f"there {'is at most one equilibrium' if c.at_most == 1 else f'are at most {c.at_most} equilibria'}"
        + (f" of the type `{c.at}`" if c.at else "")
    ),
    "existence": lambda c: f"`{c.at}` exists{' and is unique' * c.unique}",
    "global_stability": lambda c: f"`{c.at}` " + ("attracts the given region" if c.region else "is globally stable"),
    "jacobian": lambda c: "the Jacobian" + (f"'s derivative in `{c.parameter}`" if c.parameter else "") + _at(c),
    "lyapunov": _lyapunov,
    "persistence": lambda c: (
        "the system is uniformly persistent" + " if it has no boundary cycles" * c.no_boundary_cycles
    ),
    "positivity": lambda _: "solutions stay non-negative",
    "relation": _relation,
    "reproduction_number": lambda c: f"the reproduction number{_at(c)}",
    "rescaling": lambda _: "the change of variables",
    "root_count": _root_count,
    "sotomayor": lambda c: f"Sotomayor's quantities for `{c.parameter}`{_at(c)}",
    "stability": lambda c: f"`{c.at}` is {_STABILITIES.get(c.is_, c.is_)}",
}
