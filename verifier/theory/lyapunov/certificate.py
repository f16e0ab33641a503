"""A Lyapunov function with its derivative, written so that its sign can be seen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from verifier.formula import terms as t
from verifier.paper.entries import Entry


@dataclass(frozen=True)
class Part:
    """dV/dt holds the term −coefficient·u·v: a square, a cross term, or an absent variable times 1."""

    coefficient: t.Term
    u: t.Term
    v: t.Term

    @property
    def is_cross(self) -> bool:
        return self.v not in (self.u, t.ONE)

    @property
    def term(self) -> t.Term:
        return self.coefficient * (self.u**2 if self.u == self.v else self.u * self.v)


@dataclass(frozen=True)
class Certificate:
    """`conditions` make dV/dt at most zero. A formula may use the names in `weights`, and a weight those before it."""

    weights: Mapping[str, t.Term]
    function: t.Term
    conditions: tuple[t.Relation, ...] = ()
    parts: tuple[Part, ...] = ()
    means: t.Term = t.ZERO  # the rest of dV/dt, whose sign follows from the inequality of the means
    at: str = ""  # the equilibrium's name in the paper

    @property
    def rate(self) -> t.Term:
        """dV/dt, as a sum of terms that are each at most zero."""
        pairs = list(self._pairs())
        paired = {u for _, cross, _ in pairs for u in (cross.u, cross.v)}
        forms = [t.total(part.term for part in pair) for pair in pairs]
        squares = [part.term for part in self.parts if part.u == part.v and part.u not in paired]
        losses = [part.term for part in self.parts if part.v == t.ONE]
        return t.total([self.means, *(-each for each in (*forms, *squares, *losses))])

    def _pairs(self) -> Iterator[tuple[Part, Part, Part]]:
        """Each cross term between its squares. A square that is in several pairs is shared equally."""
        crosses = [part for part in self.parts if part.is_cross]
        shares = Counter(u for cross in crosses for u in (cross.u, cross.v))
        squares = {part.u: part.coefficient for part in self.parts if part.u == part.v}
        for cross in crosses:
            first, second = (Part(squares.get(u, t.ZERO) / shares[u], u, u) for u in (cross.u, cross.v))
            yield first, cross, second

    def signs(self) -> list[t.Compare]:
        """The coefficients of the squares and of the absent variables are positive, and so is each pair's minor."""
        found = [part.coefficient > 0 for part in self.parts if not part.is_cross]
        for first, cross, second in self._pairs():
            size = -cross.coefficient if isinstance(cross.coefficient, t.Neg) else cross.coefficient
            found.append(4 * first.coefficient * second.coefficient > size**2)
        return found

    def spelled(self, node: t.N) -> t.N:
        """With no names for the weights."""
        for name, weight in reversed(list(self.weights.items())):
            node = t.substitute(node, {name: weight})
        return node

    def spelled_out(self) -> Certificate:
        return self.substituted({name: self.spelled(weight) for name, weight in self.weights.items()})

    def substituted(self, weights: Mapping[str, t.Term]) -> Certificate:
        """With these terms in place of the weights' names."""
        parts = tuple(replace(part, coefficient=t.substitute(part.coefficient, weights)) for part in self.parts)
        conditions = tuple(t.substitute(each, weights) for each in self.conditions)
        function, means = (t.substitute(each, weights) for each in (self.function, self.means))
        return Certificate({}, function, conditions, parts, means, self.at)

    def claims(self, name: str, given: Sequence[t.Relation] = (), function: t.Term | None = None) -> list[Entry]:
        """The derivative, then the theorem, whose id is `name`. The file must define the `weights`."""
        function = self.function if function is None else function
        step = {"id": f"{name}-derivative", "kind": "lyapunov", "at": self.at, "function": function}
        theorem = {"id": name, "kind": "global_stability", "at": self.at, "given": [*given, *self.conditions]}
        return [step | {"equals": self.rate}, theorem | {"function": function, "uses": [step["id"]]}]
