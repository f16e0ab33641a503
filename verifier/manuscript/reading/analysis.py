"""Reads one model's passage: its equilibria, its formulas, its theorems, and the inequalities that lean on them."""

from __future__ import annotations

from verifier.manuscript.prose.sentences import Statement
from verifier.manuscript.reading.formulas.equilibria import read_equilibria
from verifier.manuscript.reading.formulas.inequalities import read_inequalities
from verifier.manuscript.reading.formulas.jacobians import read_jacobian
from verifier.manuscript.reading.formulas.links import read_links
from verifier.manuscript.reading.formulas.spectra import read_eigenvalues, read_invariant, read_polynomial
from verifier.manuscript.reading.formulas.thresholds import read_next_generation, read_reproduction_number
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.theorems.properties import link_proofs, read_sentence


def read_formulas(passage: Passage) -> None:
    passage.read.update(passage.model.system.statements)
    passage.read.update(each.statement for each in passage.model.definitions)
    read_equilibria(passage)
    for statement in passage.statements:
        if statement not in passage.read:
            _read_object(passage, statement)
    for statement in passage.statements:
        if (
            statement not in passage.model.system.statements
            and statement not in passage.atlas.printed
            and "=" in statement.operators
        ):
            read_links(passage, statement)


def _read_object(passage: Passage, statement: Statement) -> None:
    """Whatever the model can compute that the statement may be."""
    if read_next_generation(passage, statement):
        return
    read_jacobian(passage, statement)
    if not read_polynomial(passage, statement):
        read_eigenvalues(passage, statement)
        read_invariant(passage, statement)
        read_reproduction_number(passage, statement)


def read_passage(passage: Passage) -> None:
    read_formulas(passage)
    for sentence in passage.sentences:
        read_sentence(passage, sentence)
    for statement in passage.statements:
        read_inequalities(passage, statement)
    for name, (meant, where) in passage.mistyped.items():
        passage.ask(f"Is {name} meant to be {meant}? The model has no {name}, so it was read as {meant}.", where)
    link_proofs(passage)
