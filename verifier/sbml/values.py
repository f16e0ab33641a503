"""The values that an SBML model's ids have at time zero."""

from __future__ import annotations

import math
from fractions import Fraction

from verifier import limits
from verifier.formula import terms as t
from verifier.paper.expansion import Excess, Expansion
from verifier.sbml.document import Refusal
from verifier.sbml.mathml import PI, exact
from verifier.sbml.network import AMOUNT, Network


class Values:
    def __init__(self, network: Network) -> None:
        self.network = network
        self._values: dict[str, Fraction | None] = {PI: exact(math.pi)}

    def of(self, key: str, trail: tuple[str, ...] = ()) -> Fraction | None:
        """The value at time zero, if the file gives one."""
        if key in trail:
            element = self.network.initials.get(key) or self.network.assignments.get(key) or self.network.elements[key]
            raise Refusal(element, f"the initial value of {key!r} depends on itself")
        if key not in self._values:
            formula = self._at_start(key)
            inputs = {name: self.of(name, (*trail, key)) for name in (t.names(formula) if formula else ())}
            known = {name: t.term(value) for name, value in inputs.items() if value is not None}
            try:
                value = Expansion().measure(t.substitute(formula, known)).value if formula else None
                if value and not 10**-limits.DIGITS <= abs(value) <= 10**limits.DIGITS:
                    raise Excess(f"the number is beyond the limit of {limits.DIGITS} digits")
            except Excess as excess:
                element = self.network.elements[key.removesuffix(AMOUNT)]
                raise Refusal(element, f"in the value of {element.getId()!r}, {excess}") from None
            self._values[key] = value
        return self._values[key]

    def _at_start(self, key: str) -> t.Term | None:
        if key.endswith(AMOUNT):
            species = self.network.elements[key.removesuffix(AMOUNT)]
            return t.Name(species.getId()) * t.Name(species.getCompartment())
        if rule := self.network.initials.get(key) or self.network.assignments.get(key):
            return self.network.translator.read(rule, initial=True)
        element, kind, scale = self.network.elements[key], self.network.kind(key), t.term(1)
        if kind == "reaction":
            return self.network.law(element)
        if kind == "species":
            home, concentration = t.Name(element.getCompartment()), self.network.size(key) is not None
            if element.isSetInitialAmount():
                given, scale = element.getInitialAmount(), 1 / home if concentration else scale
            else:
                given = element.getInitialConcentration() if element.isSetInitialConcentration() else math.nan
                scale = scale if concentration else home
        elif kind == "compartment":
            given = element.getSize() if element.isSetSize() or self.network.model.getLevel() == 1 else math.nan
        elif kind == "speciesReference":
            given = element.getStoichiometry()
        else:
            given = element.getValue() if element.isSetValue() else math.nan
        return None if (value := exact(given)) is None else t.term(value) * scale
