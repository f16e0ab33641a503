"""The Bendixson–Dulac criterion (Perko, Differential Equations and Dynamical Systems, 3.9).

If div(B F) keeps one sign in a convex part of the plane, and is zero on no open set, then no cycle lies there,
nor a loop of orbits and equilibria.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from verifier.algebra.lowering import domain
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, by_theorem
from verifier.model.rational_functions import plain
from verifier.model.vector_field import vanishes
from verifier.prover.proving import implied, shown_defined
from verifier.theory.dynamics import Coordinates, Dynamics, proved_unless_refuted, put

DULAC = "the Bendixson–Dulac criterion"
_MOST_THOROUGH = 4  # multipliers for which the costly proofs are tried


@dataclass(frozen=True)
class Multiplier:
    function: t.Term
    proof: Proof  # that there is no cycle


def divergence(rates: Coordinates, multiplier: t.Term) -> t.Term:
    """div(B F), from the rate of each variable."""
    return t.total((multiplier * rate).diff(x) for x, rate in rates.items())


def dulac_multiplier(
    plane: Dynamics, region: Context | None = None, equilibrium: Coordinates | None = None
) -> Multiplier | None:
    """The first usual multiplier that is proved to work in a convex region, by default the open quadrant or plane."""
    region = region or plane.states(plane.variables)
    slopes = [plain(rate.diff(x)) for rate in plane.rates for x in plane.variables]
    if not shown_defined(region, *plane.rates, *slopes):
        return None
    fluxes = {}
    for function in _multipliers(plane):
        if implied(region, function > 0):
            fluxes[function] = flux = plane.simplified(
                divergence({x: plane.rate(x) for x in plane.variables}, function)
            )
            if sign := implied(region, flux < 0) or implied(region, flux > 0):
                return _with_proof(plane, function, sign)
    for function, flux in list(fluxes.items())[:_MOST_THOROUGH]:
        if sign := proved_unless_refuted(region, flux < 0):
            return _with_proof(plane, function, sign)
    if equilibrium:
        return _of_gause_type(plane, region, equilibrium)
    return None


def _with_proof(plane: Dynamics, function: t.Term, *signs: Proof) -> Multiplier:
    name = plane.fresh("B", "D", "H")
    x, y = plane.variables
    statement = f"the plane of `{x}` and `{y}` has no cycle, as the divergence of `{name}` times the field has one sign"
    return Multiplier(function, by_theorem(DULAC, statement, *signs, formulas=(f"{name} = {show(function)}",)))


def _multipliers(plane: Dynamics) -> Iterator[t.Term]:
    if not plane.orthant:
        yield t.ONE
        return
    x, y = map(t.Name, plane.variables)
    yield from (1 / (x * y), 1 / y, 1 / x, t.ONE)
    for denominator in _denominators(plane):
        yield from (denominator / (x * y), denominator / y, denominator / x)


def _denominators(plane: Dynamics) -> Sequence[t.Term]:
    conditions = [each for rate in plane.rates for each in domain(rate) if each.operator == "!="]
    return list(dict.fromkeys(each.left for each in conditions if isinstance(each.left, t.Sum) and plane.among(each)))


def _of_gause_type(plane: Dynamics, region: Context, equilibrium: Coordinates) -> Multiplier | None:
    """For x' = p(x)(h(x) − y) and y' = y·g(x), the multiplier yᵃ⁻¹/p(x) gives the divergence yᵃ⁻¹(h' + a·g/p).

    The exponent makes the bracket stationary at the equilibrium (Hsu, Math. Biosci. 39, 1978).
    """
    for x, y in (plane.variables, plane.variables[::-1]) if plane.orthant else ():
        response = plane.simplified(-plain(plane.rate(x).diff(y)))
        growth = plane.simplified(plane.rate(y) / t.Name(y))
        if plane.among(response) != (x,) or plane.among(growth) != (x,):
            continue
        slope = plain((put(plane.rate(x), {y: t.ZERO}) / response).diff(x))
        turning = plane.simplified(put(plain((growth / response).diff(x)), equilibrium))
        if vanishes(turning):
            continue
        exponent = plane.simplified(-put(plain(slope.diff(x)), equilibrium) / turning)
        bracket = slope + exponent * growth / response
        sign = proved_unless_refuted(region.assuming(t.Name(x).differs(equilibrium[x])), bracket < 0)
        if sign and implied(region, (response > 0) & (t.Name(y) > 0)):
            return _with_proof(plane, t.Power(t.Name(y), exponent - 1) / response, sign)
    return None
