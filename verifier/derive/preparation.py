"""Puts a model into the form in which an author would analyse it, and says what was done."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.conservation import conserved_totals
from verifier.model.vector_field import System
from verifier.paper import Condition, Paper
from verifier.paper.model import Written
from verifier.paper.wording import listed, named
from verifier.prover.proving import implied, is_impossible

_TOTALS = ("N", "T", "N0", "T0", "Ntot")


def prepared(paper: Paper) -> tuple[Paper, list[str]]:
    remarks: list[str] = []
    paper = _reduced(_with_fractions(paper, remarks), remarks)
    for _ in paper.model.variables[1:]:
        totals = conserved_totals(System.of(paper)) if paper.model.domain == "orthant" else []
        if not totals:
            break
        paper = _reduced(_with_total(paper, totals[0]), remarks)
    return paper, remarks


def _assuming(paper: Paper, *relations: t.Relation) -> Paper:
    place = next(iter(paper.model.equations.values())).place
    added: list[Condition] = [Written(relation, show(relation), place) for relation in relations]
    return replace(paper, model=replace(paper.model, assume=(*paper.model.assume, *added)))


def _with_fractions(paper: Paper, remarks: list[str]) -> Paper:
    """A parameter p is a fraction if 1 − p multiplies or divides a rate, unless the file says otherwise."""
    model = paper.model
    assumed = [paper.expand(condition.tree) for condition in model.assume]
    on_parameters = [each for each in assumed if set(t.names(each)) <= set(model.parameters)]
    context = Context(tuple(model.parameters.items())).assuming(*on_parameters)
    fractions = []
    for node in t.walk(*(paper.expand(formula.tree) for formula in model.equations.values())):
        for name in model.parameters if isinstance(node, t.Product | t.Quotient) else ():
            p = t.Name(name)
            if 1 - p not in node.children or (p < 1) in fractions or model.parameters[name] == "real":
                continue
            is_open = not implied(context, p <= 1) and not is_impossible(context.assuming(p < 1))
            if is_open and all(values[name] < 1 for values in paper.data.values()):
                fractions.append(p < 1)
    if fractions:
        said = listed(f"`{show(each)}`" for each in fractions)
        remarks.append(f"It is assumed that {said}, as the equations suggest and the file does not say.")
    return _assuming(paper, *fractions) if fractions else paper


def _with_total(paper: Paper, total: t.Term) -> Paper:
    """The total becomes a parameter. At the data it has the value of the first start."""
    taken = {*paper.model.variables, *paper.model.parameters, *paper.symbols, *paper.definitions, *paper.equilibria}
    name = next((each for each in _TOTALS if each not in taken), System.of(paper).fresh("N", "0"))
    data: dict[str, dict[str, Fraction]] = {}
    for start in [start for starts in paper.starts.values() for start in starts][:1]:
        value = t.constant(t.substitute(total, dict(zip(paper.model.variables, map(t.term, start), strict=True))))
        data = {label: {**values, name: value} for label, values in paper.data.items() if value}
    model = replace(paper.model, parameters={**paper.model.parameters, name: "positive"})
    return _assuming(replace(paper, model=model, data=data), total.equals(t.Name(name)))


def _reduced(paper: Paper, remarks: list[str]) -> Paper:
    system = System.of(paper)
    reduced, space = system.reduced(), system.space
    if reduced is system:
        return paper
    for x, value in space.eliminated.items():
        total = show(space.conserved[x].tree)
        remarks.append(f"Solutions keep `{total}`, so `{x} = {show(value)}` is eliminated from the model.")
    if tallies := [x for x in space.tallies if x not in space.eliminated]:
        remarks.append(f"The model is analysed without {named(tallies)}, on which nothing depends.")
    return reduced.paper
