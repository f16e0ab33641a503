"""The differential equations that an SBML model stands for.

A species' id means its concentration, unless it has only substance units or its compartment has no
dimensions. A kinetic law is an amount per time. So a concentration x in a compartment of size V obeys
x' = (sum of stoichiometry * law)/V - x V'/V.
"""

from __future__ import annotations

from fractions import Fraction

from verifier import limits
from verifier.errors import InputError
from verifier.formula import terms as t
from verifier.sbml.document import Document, Element, Refusal
from verifier.sbml.mathml import exact, number
from verifier.sbml.network import AMOUNT, Network
from verifier.sbml.values import Values


class System:
    """Only what the equations use is read, so a rule that merely computes an output cannot get a model refused."""

    def __init__(self, document: Document) -> None:
        self.network = Network(document)
        self.equations: dict[str, t.Term] = {}
        self.definitions: dict[str, t.Term] = {}
        self.parameters: dict[str, Fraction | None] = {}
        self.start: list[Fraction | None] = []
        self._values = Values(self.network)
        self._moving: dict[str, bool] = {}
        self._assemble()
        if self.network.problems:
            raise InputError(self.network.problems[: limits.PROBLEMS])

    def _assemble(self) -> None:
        for key in self.network.elements:
            with self.network.recording():
                if (rate := self._rate(key)) is not None:
                    self.equations[key + AMOUNT if self._by_amount(key) else key] = rate
        if not self.network.problems and not 0 < len(self.equations) <= limits.VARIABLES:
            cause = f"the model has {len(self.equations)} variables that change; it needs from 1 to {limits.VARIABLES}"
            self.network.refuse(self.network.model, cause)
        used = t.names(*self.equations.values())
        for key in used:  # the list grows as definitions bring in more names
            if key in self.equations or key in self.definitions or key in self.parameters:
                continue
            with self.network.recording():
                if (formula := self._definition(key)) is None:
                    self.parameters[key] = self._values.of(key)
                else:
                    self.definitions[key] = formula
                    used += t.names(formula)
        with self.network.recording():
            self.start = [] if self.network.problems else [self._values.of(key) for key in self.equations]

    def _rate(self, key: str) -> t.Term | None:
        """The derivative, if this is a state variable."""
        if key in self.network.rates:
            return self.network.translator.read(self.network.rates[key])
        if not self.network.free_species(key):
            return None
        species, size = self.network.elements[key], None if self._by_amount(key) else self.network.size(key)
        factor = species.getConversionFactor() or self.network.model.getConversionFactor()
        if factor and self.network.kind(factor) != "parameter":
            raise Refusal(species, f"the conversion factor {factor!r} is not a parameter of the model")
        flows = [
            (t.Name(factor) if factor else t.ONE) * count * self.network.law(reaction)
            for reaction, count in self._stoichiometry(key)
        ]
        if size is not None:
            flows = [_per(flow, t.Name(size)) for flow in flows]
            if size in self.network.rates:
                flows.append(-_per(t.Name(key) * self.network.translator.read(self.network.rates[size]), t.Name(size)))
        return t.total(flows) if flows or self._by_amount(key) else None

    def _by_amount(self, key: str) -> bool:
        """Where an assignment rule moves the compartment, V' is not given, so the amount is the variable."""
        size = self.network.size(key) if self.network.free_species(key) else None
        return size is not None and size in self.network.assignments and self._moves(size)

    def _stoichiometry(self, key: str) -> list[tuple[Element, t.Term]]:
        """Each reaction that changes the species, with the net number that it makes."""
        counts: dict[str, list[t.Term]] = {}
        for reaction, reference, side in self.network.changes.get(key, ()):
            name = reference.getId()
            if reference.isSetStoichiometryMath():
                count = self.network.translator.read(reference.getStoichiometryMath())
            elif name in self.network.rates or name in self.network.assignments or name in self.network.initials:
                count = t.Name(name)
            elif (value := exact(reference.getStoichiometry())) is None:
                raise Refusal(reference, f"the stoichiometry of {key!r} is not given")
            else:
                count = number(value / (reference.getDenominator() or 1))
            counts.setdefault(reaction.getId(), []).append(side * count)
        net = []
        for name, parts in counts.items():
            plain = all(isinstance(each, t.Number | t.Neg | t.Sum) for each in t.walk(*parts))
            total = number(t.constant(t.total(parts)) or Fraction()) if plain else t.total(parts)
            net += [(self.network.elements[name], total)] if total != t.ZERO else []
        return net

    def _definition(self, key: str) -> t.Term | None:
        """The formula of an id that is not a state variable, unless it is a parameter."""
        if self._by_amount(key):
            return t.Name(key + AMOUNT) / t.Name(self.network.elements[key].getCompartment())
        formula = self.network.formula(key)
        if formula is None and key in self.network.initials:
            formula = self.network.translator.read(self.network.initials[key], initial=True)
            if any(map(self._moves, t.names(formula))):
                return None  # it keeps the value that the formula has at the start
        if formula is None or not t.names(formula):
            return None
        self._moves(key)  # refuses a circle
        return formula

    def _moves(self, key: str, trail: tuple[str, ...] = ()) -> bool:
        """Whether the id's value changes with time."""
        if key in trail:
            raise Refusal(
                self.network.assignments.get(key, self.network.elements[key]), f"{key!r} is defined in terms of itself"
            )
        if key not in self._moving:
            if (formula := self.network.formula(key)) is not None:
                inputs = t.names(formula)
            else:
                inputs = [size] if self.network.free_species(key) and (size := self.network.size(key)) else []
            driven = key in self.network.rates or (self.network.free_species(key) and bool(self._stoichiometry(key)))
            self._moving[key] = driven or sum(self._moves(each, (*trail, key)) for each in inputs) > 0
        return self._moving[key]


def _per(flow: t.Term, size: t.Term) -> t.Term:
    """flow/size. Most kinetic laws have the size as a factor, and it cancels."""
    return flow / size if (rest := _without(flow, size)) is None else rest


def _without(term: t.Term, factor: t.Term) -> t.Term | None:
    match term:
        case t.Neg(operand) if (rest := _without(operand, factor)) is not None:
            return -rest
        case t.Quotient(numerator, denominator) if (rest := _without(numerator, factor)) is not None:
            return rest / denominator
        case t.Product(factors):
            for i, each in enumerate(factors):
                if (rest := _without(each, factor)) is not None:
                    return t.product([*factors[:i], rest, *factors[i + 1 :]])
        case t.Sum(terms):
            rests = [rest for each in terms if (rest := _without(each, factor)) is not None]
            return t.total(rests) if len(rests) == len(terms) else None
    return t.ONE if term == factor else None
