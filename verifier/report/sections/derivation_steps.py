"""Each kind of claim as a step of a worked analysis: a sentence, its formulas, and the names that they introduce."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, TypeAlias

from verifier.derive.topics import Topic
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule
from verifier.model.vector_field import vanishes
from verifier.paper import Claim, Paper
from verifier.paper.wording import capitalised, qualified
from verifier.report import document as d
from verifier.report.math.notation import is_word
from verifier.report.sections.derivation_names import Names, is_short, series
from verifier.report.sections.derivation_theorems import attractor_row, theorem
from verifier.report.sections.proofs import proof_blocks
from verifier.results import ClaimResult, Verdict
from verifier.theory.local import hurwitz

Blocks: TypeAlias = Iterator[d.Block]
_D = t.Name("d")


def _said(*text: d.Text) -> d.Paragraph:
    return d.Paragraph(tuple(d.prose(each) if isinstance(each, str) else each for each in text))


def _is_sign(claim: Any) -> bool:
    """Whether a claim is only short inequalities, which can share a sentence with others."""
    trees = [condition.tree for condition in getattr(claim, "holds", ())]
    return bool(trees) and all(isinstance(x, t.Compare) and x.operator != "=" and is_short(x) for x in trees)


def _argument(result: ClaimResult) -> ClaimResult:
    """The proofs as an author would give them: the theorems and their formulas, without the routine algebra."""
    checks = [replace(check, proof=_without_algebra(check.proof)) for check in result.checks if check.proof]
    return replace(result, checks=tuple(checks))


def _without_algebra(proof: Proof) -> Proof:
    kept = [each for each in proof.premises if any(step.rule is Rule.THEOREM for step in each.steps())]
    if proof.rule is not Rule.THEOREM and not kept:
        reason = proof.reason if not proof.premises else "by algebra"
        return replace(proof, reason=reason, formulas=(), premises=())
    return replace(proof, premises=tuple(map(_without_algebra, kept)))


class Steps(Names):
    def __init__(self, paper: Paper, results: Mapping[str, ClaimResult]) -> None:
        super().__init__(paper)
        self.results = results
        self._vectors = {"right": self.letter("v", "p", "u", "varphi"), "left": self.letter("w", "q", "ell", "psi")}
        self._last: Any = None  # the claim before this one

    def blocks(self, claims: Sequence[Claim]) -> Blocks:
        if at := claims[0].at:
            yield from self.where(*(c.tree for c in self.paper.equilibria[at].coordinates), word="Here")
        for claim in self._merged(claims):
            tell: Callable[[Any], Blocks] = getattr(self, f"_{claim.kind}", self._other)
            blocks = list(self._theorem(claim) if claim.is_theorem else tell(claim))
            if (verdict := self.results[claim.id].verdict) is not Verdict.PROVED:
                blocks.append(d.Paragraph((d.Badge.of(verdict), " The checker has not proved this."), small=True))
            yield from blocks
            yield from [_said(claim.note)] if claim.note and not claim.is_theorem else []
            self._last = self._last if claim.kind == "sotomayor" else claim

    def _merged(self, claims: Sequence[Claim]) -> Iterator[Claim]:
        """Neighbouring signs under the same hypotheses become one step."""

        def key(claim: Claim) -> object:
            plain = _is_sign(claim) and not claim.note and self.results[claim.id].verdict is Verdict.PROVED
            return [c.tree for c in claim.given] if plain else claim.id

        for _, group in groupby(claims, key):
            first, *rest = same = list[Any](group)
            yield replace(first, holds=tuple(c for each in same for c in each.holds)) if rest else first

    def _under(self, claim: Claim, otherwise: str = "") -> d.Text:
        """The opening of a sentence. Hypotheses that the step before had too are not repeated."""
        if not claim.given:
            return d.prose(otherwise)
        if self._last and [c.tree for c in self._last.given] == [c.tree for c in claim.given]:
            return "There, "
        return "Where ", self.conditions(claim), " holds, " if isinstance(claim.given[-1].tree, t.Label) else ", "

    def _assumed(self, claim: Claim) -> Blocks:
        if displays := self.new_conditions(claim):
            yield d.Paragraph("Consider the conditions" if len(displays) > 1 else "Consider the condition")
            yield from displays
        yield from self.where(*(each.tree for each in displays), *(c.tree for c in claim.given), word="Here")

    def _theorem(self, claim: Claim) -> Blocks:
        displays = self.new_conditions(claim)
        numbered = claim.ref and claim.ref not in list(Topic)
        head = d.Styled(f"{claim.ref}. ", "bold") if numbered else ""
        sentence = theorem(self, claim)
        if displays:
            stop, note = ":", ""
        else:
            stop, note = ".", f" {claim.note}"
        yield d.Paragraph((head, sentence, stop, d.prose(note)))
        yield from displays
        formulas = [f.tree for key in ("function", "limit", "value") if (f := getattr(claim, key, None))]
        yield from self.where(*(each.tree for each in displays), *(c.tree for c in claim.given), *formulas, word="Here")
        yield from [_said(claim.note)] if claim.note and displays else []
        if numbered and (proof := proof_blocks(_argument(self.results[claim.id]))):
            yield d.Paragraph(d.Styled("Proof.", "italic"))
            yield from proof

    def _other(self, claim: Claim) -> Blocks:
        yield from self._assumed(claim)
        yield _said(f"The file also states {qualified(claim)}.")

    def _equilibrium(self, claim: Any) -> Blocks:
        trees = [f.tree for f in (*claim.roots.values(), *claim.values.values())]
        if trees:
            yield from self._assumed(claim)
            yield _said(self._under(claim), "the" if claim.given else "The", " equilibrium equations give")
            yield from (d.Display(f.tree.equals(0)) for f in claim.roots.values())
            yield from (d.Display(f.tree, lead=d.formula(name)) for name, f in claim.values.items())
            yield from self.where(*trees)

    def _reproduction_number(self, claim: Any) -> Blocks:
        gains = [(d.Math(f.tree), " for ", d.formula(x)) for x, f in claim.infected.items() if f.tree != t.ZERO]
        infected = series([d.formula(x) for x in claim.infected])
        yield _said("Take ", infected, " as infected, with the new infections ", series(gains), ".")
        yield from self.where(*(f.tree for f in claim.infected.values()), word="Here")
        printed = {name: rows for name in ("F", "V", "K") if (rows := getattr(claim, name))}
        if printed:
            yield _said(f"At `{claim.at}`, the Jacobians of the new infections and of the other transitions give")
        for name, rows in printed.items():
            yield d.Matrix([[f.tree for f in row] for row in rows], lead=d.formula(name), names=name)
        yield from self.where(*(f.tree for rows in printed.values() for row in rows for f in row))
        if claim.value:
            yield _said(f"The spectral radius of the next-generation matrix at `{claim.at}` is")
            yield from self._named(claim.value.tree)

    def _sensitivity(self, claim: Any) -> Blocks:
        quantity = d.Math(claim.of.tree)
        if claim.data:
            yield _said(f"At the data {claim.data}, the indices of ", quantity, " have these values.")
        else:
            meaning = " is the relative change in it for a small relative change in that parameter."
            yield _said("The sensitivity index of ", quantity, " to a parameter", meaning)
        rows = [(d.formula(parameter), d.Math(index.tree)) for parameter, index in claim.indices.items()]
        yield d.Table(("Parameter", "Index"), rows, widths=(1, 5))
        yield from self.where(claim.of.tree, *(index.tree for index in claim.indices.values()), word="Here")

    def _named(self, tree: t.Term) -> Blocks:
        """A formula, or a name with its meaning."""
        meaning = self.introduce(tree.name) if isinstance(tree, t.Name) else None
        yield d.Display(tree) if meaning is None else d.Display(meaning, lead=d.Math(tree))
        yield from self.where(meaning or tree)

    def _relation(self, claim: Any) -> Blocks:
        trees = [condition.tree for condition in claim.holds]
        yield from self._assumed(claim)
        state = set(t.names(*map(self.paper.expand, trees))) & set(self.paper.model.variables)
        opening = self._under(claim, f"Wherever `{claim.at}` exists, " if claim.at else "For all parameters, ")
        if labels := [tree.label for tree in trees if isinstance(tree, t.Label)]:
            yield _said(opening, f"`{claim.at}` can exist only under " if claim.at else "", series(labels), ".")
        elif _is_sign(claim) or (len(trees) == 1 and is_short(*trees) and not t.names(trees[0])[1:]):
            everywhere = " at every interior point" if state else ""
            yield _said(opening, "we have ", series([d.Math(tree) for tree in trees]), f"{everywhere}.")
        else:
            identities = all(isinstance(tree, t.Compare) and tree.operator == "=" for tree in trees)
            worked = identities and claim.ref == Topic.STABILITY
            yield _said("With the entries and the equilibrium equations," if worked else (opening, "we have"))
            yield from map(d.Display, trees)
        yield from self.where(*trees, word="Here")

    def _jacobian(self, claim: Any) -> Blocks:
        name = next((n[: -len("11")] for n, cell in self.paper.entries.items() if cell == (claim.at, 0, 0)), None)
        called = f", whose entries we call `{name}_ij`," if name else ""
        if claim.parameter:
            yield from self._other(claim)
            return
        if claim.matrix:
            rows = [[f.tree for f in row] for row in claim.matrix]
            yield _said(f"The Jacobian at `{claim.at}`{called} is" if claim.at else "The Jacobian is")
            yield d.Matrix(rows, lead=d.Math(self.letter("J", "DF")), names=name or "J")
        else:
            rows = [[f.tree] for f in claim.entries.values()]
            yield _said(
                f"The Jacobian at `{claim.at}`{called} has" if claim.at else "The Jacobian has", " these entries."
            )
            cells = [(str(i + 1), str(j + 1), d.Math(f.tree)) for (i, j), f in claim.entries.items()]
            yield d.Table(("Row", "Column", "Entry"), cells, widths=(1, 1, 8))
        yield from self.where(*(entry for row in rows for entry in row))

    def _eigenvalues(self, claim: Any) -> Blocks:
        trees, every = [f.tree for f in claim.values], len(claim.values) == len(self.paper.model.variables)
        yield from self._assumed(claim)
        words = (
            "its eigenvalues are"
            if every
            else "among its eigenvalues are"
            if len(set(trees)) > 1
            else "one eigenvalue is"
        )
        opening = (self._under(claim), words) if claim.given else capitalised(words)
        if is_short(*trees):
            counted = []
            for tree, multiplicity in Counter(trees).items():
                remark = f" (of multiplicity {multiplicity})" if multiplicity > 1 else ""
                counted.append((d.Math(tree), remark))
            yield _said(opening, " ", series(counted), ".")
        else:
            yield _said(opening)
            letter = self.letter("lambda", "zeta", "xi", "s").name
            yield from (d.Display(x, lead=d.Math(t.Name(f"{letter}{i}"))) for i, x in enumerate(trees, 1))
        yield from self.where(*trees)

    def _charpoly(self, claim: Any) -> Blocks:
        block = series([d.formula(x) for x in claim.block or ()])
        subject = ("The characteristic polynomial", (" of the block of ", block) if claim.block else "")
        if claim.polynomial:
            yield _said(subject, " is")
            yield d.Display(claim.polynomial.tree)
            yield from self.where(claim.polynomial.tree)
            return
        x, a = self.letter("lambda", "zeta", "xi", "s"), (t.ONE, *map(t.Name, claim.coefficients))
        degree = len(claim.block or self.paper.model.variables)
        polynomial = t.total(c * x ** (degree - k) if k < degree else c for k, c in enumerate(a))
        yield _said(subject, " is " if len(a) > degree else " begins ", d.Math(polynomial), ", where")
        yield from (d.Display(f.tree, lead=d.formula(name)) for name, f in claim.coefficients.items())
        yield from self.where(*(f.tree for f in claim.coefficients.values()), word="and")
        if len(a) > degree:
            tests = [d.Math(each) for each in self._hurwitz(a)]
            yield _said(
                "By the Routh–Hurwitz criterion its roots have negative real parts exactly when ", series(tests), "."
            )

    def _hurwitz(self, a: tuple[t.Term, ...]) -> Iterator[t.Relation]:
        """Each determinant goes by the file's name for it, if it has one."""
        own = {n: f.tree for n, f in self.paper.definitions.items() if set(t.names(f.tree)) <= set(t.names(*a))}
        for test in hurwitz.positives(a):
            name = next((name for name, tree in own.items() if vanishes(tree - test)), None)
            if name is None:
                yield test > 0
            else:
                self.introduce(name)
                yield t.Name(name).equals(own[name]) & (own[name] > 0)

    def _lyapunov(self, claim: Any) -> Blocks:
        function = claim.function.tree
        yield from self._assumed(claim)
        name = function if isinstance(function, t.Name) else self.letter("V", "L", "U")
        again = getattr(self._last, "kind", "") == "lyapunov" and self._last.function.tree == function
        if name == function and not again:
            yield from list(self.where(function, word="Let")) or [_said("Take ", d.Math(function), ".")]
        elif not again:
            yield d.Paragraph("Let")
            yield d.Display(function, lead=d.Math(name))
            yield from self.where(function)
        rate = _D * name / (_D * t.Name("t"))
        using = ""
        if claim.at and self.paper.equilibria[claim.at].unknowns:
            using = ", by the equilibrium equations"
        opening = self._under(claim), "along" if claim.given else "Along", f" solutions{using},"
        yield _said("Hence") if again and not claim.given else _said(*opening)
        relations = [compare(f.tree) for compare, f in ((rate.equals, claim.equals), (rate.__le__, claim.at_most)) if f]
        yield from map(d.Display, relations)
        yield from self.where(*(each.right for each in relations))

    def _dulac(self, claim: Any) -> Blocks:
        plane = "In the plane of `{}` and `{}`".format(*claim.plane)
        yield from self._assumed(claim)
        if claim.divergence:
            yield _said(f"{plane}, the field times ", d.Math(claim.multiplier.tree), " has the divergence")
            yield from self._named(claim.divergence.tree)
        if claim.one_sign:
            opening = (
                "It keeps"
                if claim.divergence
                else (f"{plane}, with the multiplier ", d.Math(claim.multiplier.tree), ", the divergence keeps")
            )
            yield _said(opening, " one sign, so by Dulac's criterion no closed orbit lies inside that quadrant.")

    def _eigenvector(self, claim: Any) -> Blocks:
        trees = [f.tree for f in claim.vector]
        yield from self._assumed(claim)
        value = ("eigenvector for ", d.Math(claim.eigenvalue.tree)) if claim.eigenvalue else "null vector"
        if claim.side == "left" and self._last and self._last.kind == "eigenvector":
            yield _said("A left ", value, " is")
        else:
            yield _said(self._under(claim, "Here "), f"the Jacobian has the {claim.side} ", value)
        yield d.Matrix(
            [trees] if claim.side == "left" else [[tree] for tree in trees], lead=d.Math(self._vectors[claim.side])
        )
        yield from (d.Display(f.tree, lead=d.formula(name)) for name, f in claim.components.items())
        yield from self.where(*trees)

    def _sotomayor(self, claim: Any) -> Blocks:
        v, w, field = self._vectors["right"], self._vectors["left"], self.letter("F", "f", "G", "X")
        fits = claim.parameter.isalpha() and not is_word(claim.parameter)  # as a subscript
        mu = t.Name(claim.parameter) if fits else self.letter("mu", "nu", "theta", "epsilon", "rho")
        renamed = "" if fits else f" and `{mu.name} = {claim.parameter}`"
        moved, capital = t.Name(f"{field.name}_{mu.name}"), t.Name("D")
        leads: dict[str, d.Text] = {
            "wF": d.Math(w * moved),
            "wDFv": d.Math(w * capital * moved * v),
            "wD2F": (d.Math(w * capital**2 * field), "(", d.joined([d.Math(v)] * 2, ","), ")"),
            "wD3F": (d.Math(w * capital**3 * field), "(", d.joined([d.Math(v)] * 3, ","), ")"),
        }
        yield _said(f"With `{field.name}` the vector field{renamed}, Sotomayor's quantities are")
        trees = []
        for word, lead in leads.items():
            if formula := getattr(claim, word):
                tree = formula.tree
                meaning = self.introduce(tree.name) if isinstance(tree, t.Name) else None
                trees.append(meaning or tree)
                yield d.Display(tree if meaning is None else tree.equals(meaning), lead=lead)
        yield from self.where(*trees)

    def attractors(self, claims: Sequence[Any]) -> Blocks:
        for name, group in groupby(claims, key=lambda claim: claim.data):
            values = [d.formula(f"{p} = {float(value):.10g}") for p, value in self.paper.data[name].items()]
            yield d.Paragraph((f"The data set {name}", (" has ", series(values)) if values else " is empty", "."))
            rows = [attractor_row(claim, self.results[claim.id]) for claim in group]
            yield d.Table(("Parameters", "Attractor", "Verdict"), rows, widths=(30, 56, 14))
