"""The basic reproduction number, by the next-generation matrix at each equilibrium without infection."""

from __future__ import annotations

from collections.abc import Sequence

from verifier.algebra.writing import weight
from verifier.claims.kinds.reproduction_number import next_generation, spectral_radius
from verifier.derive.site import Site
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.spelling import is_name
from verifier.model.rational_functions import plain, summands


def new_infections(site: Site, infected: Sequence[str]) -> dict[str, t.Term]:
    """The gains that take an uninfected variable as well as an infected one, or failing those, a variable's own.

    A gain that is linear in another infected variable is a transfer between stages.
    """
    system, algebra = site.system, site.algebra
    rates = dict(zip(system.variables, system.field, strict=True))
    gains = {x: [p for p in summands(plain(rates[x]), system.variables) if not isinstance(p, t.Neg)] for x in infected}
    gains = {x: [p for p in parts if set(t.names(p)) & set(infected)] for x, parts in gains.items()}
    healthy = set(system.variables) - set(infected)
    chosen = {x: [p for p in parts if healthy & algebra.names(algebra(p).top)] for x, parts in gains.items()}
    if not any(chosen.values()):  # the susceptibles have been eliminated, as in beta*(N - I)*I
        saturating = [x for x in infected if _is_nonlinear(site, rates[x])]
        chosen = {x: parts if x in saturating else [] for x, parts in gains.items()}
    if not any(chosen.values()):
        raise Unsupported("no term of the infected variables' equations brings new infections")
    return {x: algebra.gathered(map(algebra, parts)) for x, parts in chosen.items()}


def _is_nonlinear(site: Site, rate: t.Term) -> bool:
    value, state = site.algebra(rate), [site.algebra.index(x) for x in site.system.variables]
    return any(sum(m[i] for i in state) > 1 for m in value.top.monoms())


def reproduction_number(site: Site, infected: Sequence[str]) -> None:
    terms = new_infections(site, infected)
    radius = spectral_radius(site.context, next_generation(site.scope, terms))
    if radius is None:
        raise Unsupported("the next-generation matrix's largest eigenvalue has no closed form")
    value, closed = (_tidied(site, t.substitute(plain(radius), known)) for known in ({}, site.kind.branch.closed()))
    value = closed if weight(closed) < weight(value) + 4 else value
    if value != t.ZERO:
        analysis = site.analysis
        name = analysis.define(value, "R0", f"R0_{site.name}" if is_name(f"R0_{site.name}") else "R0_a")
        claim = site.claim("reproduction-number", "reproduction_number", infected=terms, value=name)
        analysis.propose(Topic.EQUILIBRIA, f"the reproduction number at `{site.name}`", claim)
        if set(t.names(value)) <= set(site.system.paper.model.parameters):
            analysis.thresholds[name.name] = value


def _tidied(site: Site, term: t.Term) -> t.Term:
    if isinstance(term, t.Call):
        return t.Call(term.function, tuple(_tidied(site, argument) for argument in term.arguments))
    inner = t.rewrite(term, lambda node: _tidied(site, node) if isinstance(node, t.Call) else None)
    return site.algebra.short(inner)
