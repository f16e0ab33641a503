"""The Jacobian, in general and at each equilibrium, with its eigenvalues and characteristic coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from verifier.algebra.factoring import factors
from verifier.algebra.lowering import is_transcendental
from verifier.algebra.matrices import Matrix, blocks, characteristic, principal
from verifier.algebra.polynomials import TooLarge, coefficients, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import size
from verifier.derive.analysis import Analysis, Proposal
from verifier.derive.site import Site
from verifier.derive.topics import Topic
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.model.rational_functions import Algebra, addends, plain, summands
from verifier.model.vector_field import System
from verifier.paper.entries import Entry

_MOST_NAMED = 9  # variables: beyond that, a12 could be read in two ways
_LONGEST_POLYNOMIAL = 1500  # at effort 1: longer characteristic coefficients are of no use to a reader
_LARGEST_BLOCK = 5  # rows, at effort 1: a determinant's terms grow as their factorial
_MOST_DISPLAYED = 6  # rows: a larger matrix is too wide for a page, and is listed by entries


@dataclass
class Block:
    """A diagonal block of the block-triangular form. `names` are those of its characteristic coefficients."""

    rows: tuple[int, ...]
    names: list[str] = field(default_factory=list)
    proposal: Proposal | None = None

    @property
    def polynomial(self) -> tuple[t.Term, ...]:
        return (t.ONE, *map(t.Name, self.names))


def derivatives(parts: Sequence[t.Term], *variables: str) -> list[t.Term]:
    for x in variables:
        parts = [plain(part.diff(x)) for part in parts if x in t.names(part)]
    return list(parts)


def _fields(rows: Sequence[Sequence[t.Term]]) -> dict[str, Any]:
    if len(rows) <= _MOST_DISPLAYED:
        return {"matrix": [list(row) for row in rows]}
    entries = {}
    for i, row in enumerate(rows, 1):
        for j, entry in enumerate(row, 1):
            if entry != t.ZERO:
                entries[f"{i},{j}"] = entry
    return {"entries": entries}


def _abbreviated(analysis: Analysis, rows: Sequence[Sequence[t.Term]]) -> list[list[t.Term]]:
    entries = iter(analysis.abbreviated([entry for row in rows for entry in row]))
    return [[next(entries) for _ in row] for row in rows]


def _by_names(matrix: Matrix, prefix: str) -> Matrix:
    """With a name, such as a12, for each entry that is not zero."""
    rows = []
    for i, row in enumerate(matrix, 1):
        rows.append(tuple(e if e == t.ZERO else t.Name(f"{prefix}{i}{j}") for j, e in enumerate(row, 1)))
    return tuple(rows)


def general_jacobian(analysis: Analysis) -> None:
    paper = analysis.paper
    system, algebra = System.of(paper), Algebra(paper)
    rates = [summands(plain(rate), system.variables) for rate in system.field]
    rows = []
    for parts in rates:
        rows.append([algebra.gathered(map(algebra, derivatives(parts, x))) for x in system.variables])
    if any(entry != t.ZERO for row in rows for entry in row):
        claim = {"id": "jacobian", "kind": "jacobian", **_fields(_abbreviated(analysis, rows))}
        analysis.propose(Topic.STABILITY, "the Jacobian", claim)


class Linearisation:
    """`formulas` are the Jacobian's entries at the site. In `named`, all but the shortest go by their names."""

    def __init__(self, site: Site, prefix: str | None) -> None:
        self.site, self.variables = site, site.system.variables
        self.rates = [summands(plain(rate), self.variables) for rate in site.system.field]
        indices = range(len(self.variables))
        self.formulas: Matrix = tuple(tuple(self._entry(i, j) for j in indices) for i in indices)
        self.blocks = [Block(rows) for rows in blocks(site.system.jacobian(site.name))]
        self.named = self.formulas
        self.proposals: list[Proposal] = []
        if len(indices) <= _MOST_NAMED and any(size(e) > 2 for row in self.formulas for e in row):
            prefix = prefix or site.analysis.family("abcfghjlmnpqsuABCFGH", [""])[0]
            site.analysis.sheet.jacobians[prefix] = site.name
            self.named = _by_names(self.formulas, prefix)

    def _entry(self, i: int, j: int) -> t.Term:
        """Where the rate is zero, so is the rate per head, and so is the rate's numerator."""
        site, x, parts = self.site, self.variables[j], self.rates[i]
        sums = [derivatives(parts, x)]
        if not sums[0]:
            return t.ZERO
        own = t.Name(self.variables[i])
        if own.name in site.kind.present and site.system.paper.model.domain == "orthant":
            if i == j:
                sums.append([own * each for each in derivatives([site.algebra.short(p / own) for p in parts], x)])
            if not is_transcendental(*parts):
                value = site.algebra(t.total(parts) / own)
                slope = Ratio.of(value.top.derivative(site.algebra.index(x)), value.bottom)
                sums.append([own * site.algebra.write(slope)])
        return site.simplest(*([site.at(part) for part in each] for each in sums))

    @cached_property
    def meanings(self) -> dict[str, t.Term]:
        found = {}
        for names, formulas in zip(self.named, self.formulas, strict=True):
            for name, formula in zip(names, formulas, strict=True):
                if isinstance(name, t.Name) and name != formula:
                    found[name.name] = formula
        return found

    def explicit(self, term: t.Term) -> t.Term:
        """A polynomial in the named entries, in the parameters and coordinates."""
        return self.site.clearest(addends(t.substitute(term, self.meanings)))

    def coefficients(self, block: Block) -> list[t.Term]:
        """A1, ..., An of the block, in the named entries."""
        matrix = principal(self.named, block.rows)
        algebra = self.entry_algebra
        return [algebra.write(algebra(c)) for c in characteristic(matrix)[1:]]

    @cached_property
    def entry_algebra(self) -> Algebra:
        signs: dict[str, Sign] = dict(self.site.context.signs) | dict.fromkeys(self.meanings, "real")
        return Algebra(self.site.system.paper, signs)

    @property
    def is_confirmed(self) -> bool:
        """Whether the checker has passed the formulas."""
        return not self.proposals or bool(self.proposals[0].kept)

    def is_absent(self, block: Block) -> bool:
        orthant = self.site.system.paper.model.domain == "orthant"
        return orthant and all(self.variables[i] in self.site.kind.absent for i in block.rows)

    def propose(self) -> None:
        site, analysis = self.site, self.site.analysis
        rows = _abbreviated(analysis, self.formulas)
        if any(entry != t.ZERO for row in rows for entry in row):
            self._propose(f"the Jacobian at `{site.name}`", site.claim("jacobian", "jacobian", **_fields(rows)))
        values = []
        for block in self.blocks:
            i = block.rows[0]
            values += [rows[i][i]] if len(block.rows) == 1 else self._factored_roots(block)
        if values:
            self._propose(f"the eigenvalues at `{site.name}`", site.claim("eigenvalues", "eigenvalues", values=values))
        large = [block for block in self.blocks if len(block.rows) > 1]
        for number, block in enumerate(large, 1):
            with analysis.attempt(f"the characteristic polynomial at `{site.name}`"):
                suffix = f"-{number}" if len(large) > 1 else ""
                self._polynomial(block, suffix)

    def _propose(self, what: str, claim: Entry) -> Proposal:
        self.proposals.append(self.site.analysis.propose(Topic.STABILITY, what, claim))
        return self.proposals[-1]

    def _factored_roots(self, block: Block) -> list[t.Term]:
        """The eigenvalues of a block that are rational in its entries."""
        algebra, found = self.site.algebra, []
        with suppress(TooLarge, NowhereDefined):
            if len(block.rows) <= _LARGEST_BLOCK:
                unknown = algebra(t.Name("_eigenvalue"))
                parts = [algebra(c) for c in characteristic(principal(self.formulas, block.rows))]
                whole = self.site.total([c * unknown ** (len(parts) - k) for k, c in enumerate(parts, 1)])
                for factor in factors(whole.top):
                    if len(line := coefficients(factor, used(unknown.top)[0])) == 2:
                        found.append(algebra.write(Ratio.of(-line[0], line[1])))
        return found

    def _polynomial(self, block: Block, suffix: str) -> None:
        analysis = self.site.analysis
        if len(block.rows) > _LARGEST_BLOCK + analysis.effort - 1:
            raise TooLarge
        written = self.coefficients(block)
        if size(*written) > _LONGEST_POLYNOMIAL * analysis.effort:
            raise TooLarge
        block.names = analysis.family("ABCFGHKLMNTUY", range(1, len(written) + 1))
        members = [self.variables[i] for i in block.rows] if len(block.rows) < len(self.variables) else []
        coefficients = dict(zip(block.names, written, strict=True))
        claim = self.site.claim(f"polynomial{suffix}", "charpoly", block=members, coefficients=coefficients)
        block.proposal = self._propose(f"the characteristic polynomial at `{self.site.name}`", claim)
