"""An endemic equilibrium by way of its force of infection.

With the force held fixed the equations are linear, so each coordinate is a function of it. Putting those
functions back into the force's own definition leaves one equation.
"""

from __future__ import annotations

from collections.abc import Mapping

from verifier.algebra.polynomials import coefficients
from verifier.algebra.ratios import Ratio
from verifier.algebra.writing import shortest, weight
from verifier.derive.site import Site
from verifier.derive.threshold import Strain
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.model.rational_functions import Algebra, cleaned, plain, summands

_FORCE = "_force"  # its name until the method is known to apply


class Endemic:
    """Raises `Unsupported` unless one force of infection accounts for all that is not linear."""

    def __init__(self, site: Site, strain: Strain) -> None:
        self.site, self.strain, self.analysis = site, strain, site.analysis
        self.present = site.kind.present
        zeros = dict.fromkeys(site.kind.absent, t.ZERO)
        rates = dict(zip(site.system.variables, site.system.field, strict=True))
        self.rates = {x: cleaned(t.substitute(plain(rates[x]), zeros)) for x in self.present}
        self.number = self.analysis.spelled_out(strain.number, keep=t.names(*strain.exits.values()))
        signs: dict[str, Sign] = dict.fromkeys([*t.names(self.number, *strain.exits.values()), _FORCE], "positive")
        signs[strain.number.name] = "positive"
        self.algebra = Algebra(site.system.paper, signs | dict(site.system.paper.model.parameters))
        self.force = self._force()
        self.linear = {x: self._linear(x) for x in self.present}
        self.solution = self._solved()
        self.polynomial = self._consistency()  # of the force, from the constant upwards
        self.middle: t.Term | None = None  # of a quadratic whose other coefficients have known signs

    def _degree(self, value: Ratio) -> int:
        """In the state; 2 for anything that is not linear."""
        algebra, state = self.algebra, [self.algebra.index(x) for x in self.present]
        if set(self.present) & (algebra.names(value.bottom) | algebra.hidden(value.top)):
            return 2
        return min(2, max((sum(powers[i] for i in state) for powers in value.top.monoms()), default=0))

    def _split(self, x: str) -> tuple[Ratio, Ratio]:
        """The part of a rate that is linear in the state, and the rest."""
        parts = [self.algebra(part) for part in summands(self.rates[x], self.present)]
        zero = self.algebra.field.number(0)
        linear = sum((part for part in parts if self._degree(part) < 2), zero)
        return linear, sum(parts, zero) - linear

    def _force(self) -> Ratio:
        """The rate per head at which the first susceptible class is infected."""
        for x in self.present:
            if x not in self.strain.infected and (rest := self._split(x)[1]).top:
                force = -rest / self.algebra(t.Name(x))
                if set(self.strain.infected) & self.algebra.names(force.top):
                    return force
                break
        raise Unsupported("there is no force of infection")

    def _linear(self, x: str) -> Ratio:
        algebra = self.algebra
        linear, rest = self._split(x)
        exposed = rest / self.force
        if self._degree(exposed) > 1:
            raise Unsupported("the model has other terms that are not linear")
        if isinstance(leaving := self.strain.exits.get(x), t.Name):
            linear += algebra((self.analysis.spelled_out(leaving) - leaving) * t.Name(x))
        return linear + exposed * algebra(t.Name(_FORCE))

    def _isolated(self, equation: Ratio, x: str) -> Ratio:
        parts = coefficients(equation.top, self.algebra.index(x))
        if len(parts) != 2:
            raise Unsupported("the equations do not fix the coordinates")
        return Ratio.of(-parts[0], parts[1])

    def _solved(self) -> dict[str, Ratio]:
        """Each coordinate as a function of the force, by Gaussian elimination."""
        equations, found = dict(self.linear), dict[str, Ratio]()
        for x in reversed(self.present):
            value, index = self._isolated(equations.pop(x), x), self.algebra.index(x)
            equations = {y: each.at(index, value) for y, each in equations.items()}
            found = {x: value} | {y: each.at(index, value) for y, each in found.items()}
        return found

    def _consistency(self) -> list[Ratio]:
        algebra, force = self.algebra, self.force
        if algebra.hidden(force.top, force.bottom) & set(self.present):
            raise Unsupported("the force of infection is not rational")
        for x, value in self.solution.items():
            force = force.at(algebra.index(x), value)
        equation = algebra.field.number(1) - force / algebra(t.Name(_FORCE))
        found = [algebra.field.whole(each) for each in coefficients(equation.top, algebra.index(_FORCE))]
        if len(found) not in (2, 3):
            raise Unsupported("the equation for the force of infection is neither linear nor quadratic")
        return found

    def _with_number(self, value: Ratio) -> t.Term:
        """A multiple of R0 − 1, written so."""
        number = self.strain.number
        cofactor = self.algebra.write(value / self.algebra(self.number - 1))
        if isinstance(cofactor, t.Neg):
            return _times(cofactor.operand, 1 - number)
        return _times(cofactor, number - 1)

    def propose(self) -> None:
        site, analysis = self.site, self.analysis
        force = site.at(self.algebra.write(self.force))
        closed = None
        if len(self.polynomial) == 2:
            closed = self._with_number(-self.polynomial[0] / self.polynomial[1])
            name = analysis.define(closed, *self._names())
            equation = force.equals(name)
        else:
            name = analysis.define(force, *self._names())
            equation = self._quadratic(name)
        note = f"So `{name.name}` is the force of infection at `{site.name}`."
        values = {}
        for x, value in self._values(closed).items():
            values[t.names(site.kind.point[x])[0]] = site.at(t.substitute(value, {_FORCE: name}))
        claims = [
            site.claim("force", "relation", holds=equation, note=note if closed else ""),
            site.claim("coordinates", "equilibrium", values=values),
        ]
        analysis.propose(Topic.EQUILIBRIA, f"the coordinates of `{site.name}`", claims)
        exists = site.claim("exists", "existence", given=[self.strain.number > 1], unique=True)
        options = [exists, {**exists, "unique": False}]
        if closed is not None:
            options.insert(0, {**exists, "iff": True})
        analysis.propose(Topic.EQUILIBRIA, f"the conditions for `{site.name}` to exist", *options)

    def _names(self) -> list[str]:
        """For the force: starred if the coordinates are, and otherwise with the equilibrium's number."""
        number = "".join(filter(str.isdigit, self.site.name))
        marks = ["star", number] if all(name.endswith("star") for name in self.site.unknowns) else [number]
        return [letter + mark for mark in marks for letter in ("lambda", "phi", "psi", "theta", "xi")]

    def _quadratic(self, force: t.Name) -> t.Compare:
        algebra, analysis = self.algebra, self.analysis
        constant, middle, leading = self.polynomial
        if isinstance(algebra.write(leading), t.Neg):
            constant, middle, leading = -constant, -middle, -leading
        written = [algebra.write(leading), algebra.write(middle), self._with_number(constant)]
        names = analysis.family("apqnu", (2, 1, 0))
        analysis.sheet.definitions |= dict(zip(names, written, strict=True))
        a2, a1, a0 = map(t.Name, names)
        self.middle = a1
        return (a2 * force**2 + a1 * force + a0).equals(0)

    def _values(self, force: t.Term | None) -> Mapping[str, t.Term]:
        """Each coordinate from its own equation, once those that feed it are known; in R0, where that is shorter."""
        algebra, found = self.algebra, dict[str, t.Term]()
        while left := [x for x in self.present if x not in found]:
            ready = [x for x in left if algebra.names(self.linear[x].top) & set(left) == {x}]
            x = (ready or left)[0]
            options = [self._isolated(self.linear[x], x)] if ready else []
            options.append(self.solution[x])
            found[x] = shortest(map(algebra.write, options))
            if force is not None:
                closed = algebra.write(self.solution[x].at(algebra.index(_FORCE), algebra(force)))
                if weight(closed) <= weight(found[x]) + 0.5:
                    found[x] = closed
        return found


def _times(factor: t.Term, bracket: t.Term) -> t.Term:
    if isinstance(factor, t.Quotient):
        return factor.numerator * bracket / factor.denominator
    return factor * bracket
