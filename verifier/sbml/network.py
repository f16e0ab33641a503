"""The parts of an SBML model, looked up by id, and the refusals met so far."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from verifier.errors import Problem
from verifier.formula import terms as t
from verifier.sbml.document import Document, Element, Refusal
from verifier.sbml.mathml import Translator

AMOUNT = ".amount"  # follows a species' id; a local parameter is 'id.reaction.'


class Network:
    def __init__(self, document: Document) -> None:
        self.document, self.model = document, document.model
        self.problems: list[Problem] = []
        self.elements: dict[str, Element] = {}
        self.rates: dict[str, Element] = {}
        self.assignments: dict[str, Element] = {}
        self.initials: dict[str, Element] = {}
        self.changes: dict[str, list[tuple[Element, Element, int]]] = {}  # species: its reaction, reference and side
        self.translator = Translator(self.model, self.elements.__contains__)
        self._formulas: dict[str, t.Term] = {}
        self._index()

    @contextmanager
    def recording(self) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.refuse(refusal.element, refusal.cause)

    def refuse(self, element: Element, cause: str) -> None:
        self.problems.append(self.document.problem(element, cause))

    def _index(self) -> None:
        model = self.model
        for each in (*model.getListOfSpecies(), *model.getListOfParameters(), *model.getListOfCompartments()):
            self._declare(each.getId(), each)
        for reaction in model.getListOfReactions():
            self._index_reaction(reaction)
        for event in model.getListOfEvents():
            self.refuse(event, "an event is not supported: the state must change only by differential equations")
        for rule in model.getListOfRules():
            if rule.isAlgebraic():
                self.refuse(rule, "an algebraic rule is not supported: write it as an assignment rule")
            else:
                self._attach(rule.getVariable(), rule, self.rates if rule.isRate() else self.assignments)
        for initial in model.getListOfInitialAssignments():
            self._attach(initial.getSymbol(), initial, self.initials)

    def _declare(self, key: str, element: Element) -> None:
        if self.elements.setdefault(key, element) is not element:
            self.refuse(element, f"the id {element.getId()!r} is already used on line {self.elements[key].getLine()}")

    def _index_reaction(self, reaction: Element) -> None:
        self._declare(reaction.getId(), reaction)
        if self.elements[reaction.getId()] is not reaction:
            return
        if reaction.isSetFast() and reaction.getFast():
            self.refuse(reaction, "a fast reaction is not supported: it stands for an algebraic rule")
        for local in _locals(reaction):
            self._declare(f"{local.getId()}.{reaction.getId()}.", local)
        for side, references in ((-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())):
            for reference in references:
                if reference.isSetId() and self.model.getLevel() > 2:
                    self._declare(reference.getId(), reference)
                if self.kind(reference.getSpecies()) != "species":
                    self.refuse(reference, f"{reference.getSpecies()!r} is not a species of the model")
                elif not self.elements[reference.getSpecies()].getBoundaryCondition():
                    self.changes.setdefault(reference.getSpecies(), []).append((reaction, reference, side))

    def _attach(self, key: str, rule: Element, table: dict[str, Element]) -> None:
        lasting = table is not self.initials
        if self.kind(key) in ("", "reaction"):
            self.refuse(rule, f"{key!r} is not a species, parameter or compartment of the model")
        elif key in table or key in self.assignments or (lasting and key in self.rates):
            self.refuse(rule, f"{key!r} already has a rule")
        elif lasting and key in self.changes:
            self.refuse(rule, f"both this rule and a reaction change {key!r}; is it a boundary species?")
        else:
            table[key] = rule

    def kind(self, key: str) -> str:
        word: str = self.elements[key].getElementName() if key in self.elements else ""
        return "species" if word == "specie" else word  # Level 1's spelling

    def free_species(self, key: str) -> bool:
        """Whether this is a species whose amount only reactions can change."""
        ruled = key in self.rates or key in self.assignments
        return self.kind(key) == "species" and not ruled and not self.elements[key].getConstant()

    def size(self, key: str) -> str | None:
        """The compartment of a species whose id means a concentration."""
        species = self.elements[key]
        if self.kind(home := species.getCompartment()) != "compartment":
            raise Refusal(species, f"{home!r} is not a compartment of the model")
        return (
            None
            if species.getHasOnlySubstanceUnits() or self.elements[home].getSpatialDimensionsAsDouble() == 0
            else home
        )

    def law(self, reaction: Element) -> t.Term:
        if (law := self._formulas.get(key := reaction.getId())) is None:
            if not reaction.isSetKineticLaw():
                raise Refusal(reaction, f"the reaction {key!r} has no kinetic law, so it gives no equation")
            local = {each.getId(): f"{each.getId()}.{key}." for each in _locals(reaction)}
            law = t.ONE
            with self.recording():  # so that the other reactions of the same species are still read
                law = self.translator.read(reaction.getKineticLaw(), local)
            self._formulas[key] = law
        return law

    def formula(self, key: str) -> t.Term | None:
        """What the id equals at all times."""
        if self.kind(key) == "reaction":
            return self.law(self.elements[key])
        if key in self.assignments and key not in self._formulas:
            self._formulas[key] = self.translator.read(self.assignments[key])
        return self._formulas.get(key)


def _locals(reaction: Element) -> list[Element]:
    if not reaction.isSetKineticLaw():
        return []
    law = reaction.getKineticLaw()
    return list(law.getListOfLocalParameters() if law.getLevel() > 2 else law.getListOfParameters())
