"""The paper's results as they ought to read. Each line is a claim of the corrected file, with its verdict."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from verifier.derive.topics import is_derived
from verifier.findings import standing
from verifier.findings.standing import COMPARE, Finding
from verifier.formula import show
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import entry_of, trees
from verifier.paper.result import PaperResult
from verifier.paper.wording import capitalised, hypotheses, listed, statement
from verifier.repair import Correction, Repair
from verifier.report import document as d
from verifier.report.sections.entries import finding_link
from verifier.report.words import clipped, counted
from verifier.results import worst

FILE = "corrected.yaml"
_TITLE = "Corrected results"
_NONE = d.Badge("no repair found", "muted")
_QUANTITIES = {"wF": "w·Fμ", "wDFv": "w·DFμ v", "wD2F": "w·D²F(v, v)"}
_V = t.Name("V")


def corrected_part(result: PaperResult, correction: Correction) -> d.Part:
    if not correction.repairs:
        nothing = d.Paragraph("No claim is refuted or vacuous, so there is nothing to correct.")
        return d.Part([] if is_derived(result.paper) else [d.Section(_TITLE, [nothing], anchor="corrected")])
    writer = _Writer(result, correction)
    found = [repair for repair in correction.repairs if repair.candidate]
    simulated = [repair for repair in found if repair.claim.kind == "attractor"]
    theorems = [repair for repair in found if repair.claim.is_theorem]
    formulas = [repair for repair in found if not repair.claim.is_theorem and repair.claim.kind != "attractor"]
    sections: dict[str, list[d.Block]] = {
        "Theorems": [writer.entry(repair, writer.theorem(repair)) for repair in theorems],
        "Formulas": [*writer.abbreviations(), *(writer.entry(repair, writer.formulas(repair)) for repair in formulas)],
        "Simulations": list(writer.simulations(simulated)),
        "Without a repair": list(writer.failures([repair for repair in correction.repairs if not repair.candidate])),
    }
    opening = d.Paragraph(
        (
            f"Of {counted(len(correction.repairs), 'claim')} in need of repair, {len(found)} ",
            f"{'is' if len(found) == 1 else 'are'} restated here. Each restatement was checked as a claim of its own, "
            "and shows its verdict. They are this tool's statements, not the authors'. The file ",
            d.Styled(FILE, "code"),
            " holds them, with the claims that stand as printed.",
        )
    )
    blocks: list[d.Block] = [opening, *(d.Section(title, inner) for title, inner in sections.items() if inner)]
    return d.Part([d.Section(_TITLE, blocks, anchor="corrected")])


class _Writer:
    def __init__(self, result: PaperResult, correction: Correction) -> None:
        self.original, self.paper, self.correction = result, correction.paper, correction
        self.findings: Mapping[str, Finding] = {each.claim.id: each for each in standing.findings(result)}

    def _source(self, repair: Repair) -> d.Text:
        finding = self.findings.get(repair.claim.id)
        name = clipped(repair.claim.ref, 80) or d.Styled(clipped(repair.claim.id, 80), "code")
        return (name, " [", finding_link(finding), "]") if finding else name

    def _doubt(self, repair: Repair) -> str:
        doubted = repair.claim.doubt or self.paper.model.doubt
        return f" The fault may lie in the transcription: please {COMPARE}." * bool(doubted)

    def entry(self, repair: Repair, blocks: Iterator[d.Block]) -> d.Entry:
        claim = self.paper.claim(repair.claim.id)
        how = f"{repair.candidate.how if repair.candidate else ''}{self._doubt(repair)}"
        if claim.kind == "bifurcation":
            how += " The critical eigenvalue, or pair, is taken to be simple and alone on the imaginary axis."
        if repair.claim.id not in self.findings:
            how = f"The printed statement is not refuted, but its proof fails. {how}"
        remark = [d.Paragraph(d.Styled(d.prose(how), "muted"), small=True)] if how else []
        title = (self._source(repair), ": ", d.prose(_said(claim)))
        return d.Entry(title, [*blocks, *remark], _badge(repair))

    def abbreviations(self) -> Iterator[d.Block]:
        if self.correction.definitions:
            yield d.Paragraph("Throughout this part, these abbreviations have their corrected meanings.")
        for name, meaning in self.correction.definitions.items():
            yield d.Display(meaning, lead=d.formula(name))

    def formulas(self, repair: Repair) -> Iterator[d.Block]:
        if given := hypotheses(self.paper.claim(repair.claim.id).given):
            yield d.Paragraph(d.prose(f"Given: {'; '.join(given)}."), small=True)
        for change in repair.candidate.changes if repair.candidate else ():
            if change.formula is None:
                yield d.Paragraph((d.prose(f"{capitalised(change.subject)} is left out: "), _NONE))
            else:
                verb = "reads" if isinstance(change.formula, t.Relation) else "is"
                yield d.Paragraph(d.prose(f"{capitalised(change.subject)} {verb}"))
                yield d.Display(change.formula)

    def theorem(self, repair: Repair) -> Iterator[d.Block]:
        claim: Any = self.paper.claim(repair.claim.id)
        given = [part for condition in claim.given for part in t.conjuncts(condition.tree)]
        critical = (
            [t.Name(claim.parameter).equals(claim.value.tree)] if claim.kind == "bifurcation" and claim.value else []
        )
        said = _said(claim)
        if claim.kind == "bounded" and claim.limit:
            said = f"solutions are bounded, and the limit superior of `{show(claim.function.tree)}` is at most"
        if claim.kind in ("stability", "global_stability", "bifurcation"):
            said = f"where `{claim.at}` exists{' and is hyperbolic' * (claim.kind == 'stability')}, {said}"
        link = " if and only if" if getattr(claim, "iff", False) else " if"
        if claim.kind == "existence" and self._is_on_solutions(claim.at, given):
            link += ", at some real solution of its equations,"
        link += " all of these hold:" * (len(given) + len(critical) > 1)
        if claim.kind == "bounded" and claim.limit:
            yield from (d.Paragraph(d.prose(capitalised(said))), d.Display(claim.limit.tree))
            yield from [d.Paragraph(link.strip())] * bool(given)
        else:
            yield d.Paragraph(d.prose(capitalised(said) + (link if given or critical else ".")))
        for relation in (*critical, *given):
            yield self._condition(relation)
        entries = repair.candidate.entries if repair.candidate else ()
        for step in entries[:-1]:
            yield from _step(step)
        yield from self._names(list(trees([entries, entry_of(claim)])))

    def _is_on_solutions(self, at: str, given: Sequence[t.Relation]) -> bool:
        return not set(self.paper.equilibria[at].unknowns).isdisjoint(_reached(self.paper, given))

    def _condition(self, relation: t.Relation) -> d.Display:
        if isinstance(relation, t.Label):
            return d.Display(self.paper.conditions[relation.label].tree, label=relation.label)
        return d.Display(relation)

    def _names(self, formulas: Sequence[t.Node]) -> Iterator[d.Block]:
        """The meanings of the abbreviations, and of Jacobian entries that the paper does not name."""
        names = _reached(self.paper, formulas)
        if defined := [name for name in self.paper.definitions if name in names]:
            yield d.Paragraph("Here")
            yield from (d.Display(self.paper.definitions[name].tree, lead=d.formula(name)) for name in defined)
        new = {n[:-2].rstrip("_"): self.paper.entries[n][0] for n in names if n in self.paper.entries}
        if new:
            homes = listed(f"`{prefix}_ij` at `{point}`" for prefix, point in new.items())
            yield d.Paragraph(d.prose(f"The Jacobian's true entries are {homes}."))

    def simulations(self, repairs: Sequence[Repair]) -> Iterator[d.Block]:
        rows = []
        for repair in repairs:
            claim: Any = self.paper.claim(repair.claim.id)
            point = ", ".join(f"`{show(each.tree)}`" for each in claim.value or ())
            said = capitalised(statement(claim)).replace("the printed coordinates", f"({point})")
            how = f"{repair.candidate.how if repair.candidate else ''}{self._doubt(repair)}"
            rows.append((self._source(repair), (d.prose(f"{said}. "), d.Styled(d.prose(how), "muted")), _badge(repair)))
        if rows:
            yield d.Table(("Where", "As it should read", "Verdict"), rows, widths=(19, 67, 14))

    def failures(self, repairs: Sequence[Repair]) -> Iterator[d.Block]:
        rows = []
        for repair in repairs:
            kept = " It is not refuted, so it stays." * (repair.claim.id not in self.findings)
            said = f"{capitalised(statement(repair.claim))}. {repair.remark}{kept}"
            rows.append((self._source(repair), d.prose(said), _NONE))
        if rows:
            yield d.Paragraph("A repair may still exist. The refuted and vacuous ones are left out of the file.")
            yield d.Table(("Where", "Claim", ""), rows, widths=(22, 59, 19))
        if lost := [d.Styled(clipped(name, 80), "code") for name in self.correction.lost]:
            yield d.Paragraph(
                ("Also left out, as they use names that those declare: ", d.joined(lost), "."), small=True
            )


def _said(claim: Claim) -> str:
    """A bifurcation's critical value is displayed below."""
    return statement(claim).partition(" for ")[0] if claim.kind == "bifurcation" else statement(claim)


def _badge(repair: Repair) -> d.Badge:
    return d.Badge.of(worst(each.verdict for each in repair.results))


def _step(step: Mapping[str, Any]) -> Iterator[d.Block]:
    if step["kind"] == "lyapunov":
        letter = t.Name("d")
        yield d.Paragraph("The proof is by this function, whose derivative along solutions is then at most zero.")
        yield d.Display(step["function"], lead=d.Math(_V))
        yield d.Display(step["equals"], lead=d.Math(letter * _V / (letter * t.Name("t"))))
    elif step["kind"] == "charpoly":
        block = f" of the block in {listed(f'`{x}`' for x in step['block'])}" if step.get("block") else ""
        yield d.Paragraph(d.prose(f"After the leading 1, the characteristic polynomial{block} has the coefficients"))
        yield from (d.Display(formula, lead=d.formula(name)) for name, formula in step["coefficients"].items())
    elif step["kind"] == "sotomayor":
        yield d.Paragraph("The right and left null vectors, and Sotomayor's quantities, are")
        yield from (d.Matrix([step[side]], lead=d.formula(name)) for side, name in (("right", "v"), ("left", "w")))
        yield from (d.Display(step[word], lead=lead) for word, lead in _QUANTITIES.items() if word in step)


def _reached(paper: Paper, formulas: Sequence[t.Node]) -> list[str]:
    labels = [paper.conditions[node.label].tree for node in t.walk(*formulas) if isinstance(node, t.Label)]
    names = t.names(*formulas, *labels)
    for name in names:  # which grows
        if name in paper.definitions:
            names += [each for each in t.names(paper.definitions[name].tree) if each not in names]
    return names
