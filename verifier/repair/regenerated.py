"""Theorems derived afresh from the model, and put into the paper's notation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import count, islice

from verifier.claims.repairs.candidate import Candidate
from verifier.claims.standalone import lyapunov_certificates
from verifier.derive import bounds, existence, linear
from verifier.derive.analysis import Analysis, Judge
from verifier.derive.bifurcations import Bifurcations
from verifier.derive.kinds import Kind, declare
from verifier.derive.outline import bare
from verifier.derive.site import Site
from verifier.derive.stability import Criterion
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import Entry, mapped, trees
from verifier.repair.revision import Revision, exported

_MOST_FUNCTIONS = 2  # each costs a proof, and the first is nearly always the simplest


class Regeneration:
    """The parts of the standard analysis that are asked for, each derived once. Its names are new to the paper."""

    def __init__(self, revision: Revision, judge: Judge, effort: int) -> None:
        self.revision, self.paper = revision, revision.paper
        self.analysis = Analysis(bare(self.paper), judge, effort)
        self._criteria: dict[str, Criterion | None] = {}
        self._done: set[tuple[str, ...]] = set()

    @cached_property
    def _kinds(self) -> dict[str, Kind]:
        own = {name for point in self.paper.equilibria.values() for name in (point.name, *point.unknowns)}
        for name in sorted(self.revision.names() - own - self.analysis.taken()):
            self.analysis.fresh(name)
        return {kind.name: kind for kind in declare(self.analysis, self.paper)}

    def _site(self, at: str) -> Site | None:
        kind = self._kinds.get(at)
        return Site(self.analysis, self.analysis.paper, kind) if kind else None

    def _criterion(self, at: str) -> Criterion | None:
        if at not in self._criteria:
            self._criteria[at] = None
            if (site := self._site(at)) and site.probe.count:
                prefix = next((prefix for prefix, point in self.revision.sheet.jacobians.items() if point == at), None)
                linearisation = linear.Linearisation(site, prefix)
                linearisation.propose()
                self.analysis.settle()
                if linearisation.is_confirmed:
                    self._criteria[at] = criterion = Criterion(linearisation)
                    criterion.lemmas()
                    self.analysis.settle()
        return self._criteria[at]

    def _once(self, key: tuple[str, ...], propose: Callable[[], None]) -> None:
        if key not in self._done:
            self._done.add(key)
            propose()
            self.analysis.settle()

    def bound(self) -> Iterator[Entry]:
        if self._kinds:
            self._once(("bound",), lambda: bounds.propose(self.analysis))
        return (each for each in self._proved("bounded", None) if each.get("limit"))

    def existence(self, at: str) -> Iterator[Entry]:
        """Conditions on the parameters come before those on a root of the equations, and then the sharp ones first."""
        if site := self._site(at):
            self._once(("coordinates", at), lambda: existence.coordinates(site))
            self._once(("existence", at), lambda: existence.conditions(site))
        theorems = self._proved("existence", at)
        return iter(sorted(theorems, key=lambda each: (self._is_on_a_root(each), not each.get("iff"))))

    def _is_on_a_root(self, theorem: Entry) -> bool:
        sheet = self.analysis.sheet
        given = [sheet.conditions[each.label] if isinstance(each, t.Label) else each for each in theorem["given"]]
        names = t.names(*(self.analysis.spelled_out(t.Name(name)) for name in t.names(*given)))
        return not set(names) <= set(self.paper.model.parameters)

    def stability(self, at: str) -> Iterator[Entry]:
        if criterion := self._criterion(at):
            self._once(("stability", at), criterion.theorems)
        return (each for each in self._proved("stability", at) if each["id"] == f"{at}-stability")

    def bifurcations(self, at: str, parameter: str) -> Iterator[Entry]:
        if (criterion := self._criterion(at)) and not criterion.is_degenerate:
            study = Bifurcations(criterion)
            study.parameters = [parameter]
            earlier = [p for p in self.analysis.proposals if any(e["kind"] == "bifurcation" for e in p.kept)]
            if ("bifurcations", at, parameter) not in self._done:  # their ids would be used again
                self.analysis.proposals = [p for p in self.analysis.proposals if p not in earlier]
                self._done = {key for key in self._done if key[0] != "bifurcations"}
            self._once(("bifurcations", at, parameter), study.propose)
        return (each for each in self._proved("bifurcation", at) if each["parameter"] == parameter)

    def _proved(self, kind: str, at: str | None) -> list[Entry]:
        kept = (each for proposal in self.analysis.proposals if proposal.proved for each in proposal.kept)
        return [each for each in kept if each["kind"] == kind and each.get("at") == at]

    def candidate(self, theorem: Entry, place: Entry, how: str) -> Candidate:
        """The theorem in the place of a claim, after the claims that give its names their meaning."""
        sheet, known = self.analysis.sheet, self.revision.sheet
        coordinates = {
            c.name: own
            for at, point in sheet.equilibria.items()
            for c, own in zip(point, known.equilibria.get(at, ()), strict=False)
            if isinstance(c, t.Name) and c.name not in self.paper.model.parameters
        }

        def translated(tree: t.Node) -> t.Node:
            opened = t.rewrite(tree, lambda node: sheet.conditions[node.label] if isinstance(node, t.Label) else None)
            return t.substitute(opened, coordinates)

        steps = [
            each for each in self.analysis.kept if each["kind"] == "sotomayor" and each["id"] in theorem.get("uses", ())
        ]
        declared = {name for each in self.revision.entries() for name in exported(each)}
        exporters = {name: each for each in self.analysis.kept for name in exported(each) if name not in declared}
        needed = t.names(*trees(mapped([theorem, *steps], translated)))
        for name in needed:  # which grows
            if name in exporters and exporters[name] not in steps:
                steps.insert(0, exporters[name])
            meaning = mapped([sheet.definitions.get(name), exporters.get(name)], translated)
            needed += [each for each in t.names(*trees(meaning)) if each not in needed]
        ids = step_ids(self.revision, place["id"], len(steps))
        entries = [{**step, "id": name, "ref": place["ref"], "note": ""} for step, name in zip(steps, ids, strict=True)]
        entries.append({**theorem, "id": place["id"], "ref": place["ref"], "uses": ids})
        definitions = {
            n: meaning for n, meaning in sheet.definitions.items() if n in needed and n not in known.definitions
        }
        stems = {name[: -len("11")] for name in needed}
        jacobians = {prefix: at for prefix, at in sheet.jacobians.items() if prefix in stems}
        return Candidate(mapped(entries, translated), how, (), mapped(definitions, translated), jacobians)

    def by_lyapunov(self, paper: Paper, claim: Claim) -> Iterator[Candidate]:
        effort = self.analysis.effort
        certificates = lyapunov_certificates(paper, claim.at or "", effort=effort)
        for certificate in islice(certificates, _MOST_FUNCTIONS * effort):
            taken = self.revision.names() | self.analysis.taken() | set(certificate.weights)
            used = {name.rstrip("0123456789") for name in taken}
            stem = next((each for each in ("c", "w", "p", "kappa", "nu", "chi", "psi", "eta") if each not in used), "w")
            free = (name for i in count(1) if (name := f"{stem}{i}") not in taken)
            names = {old: t.Name(self.analysis.fresh(next(free))) for old in certificate.weights}
            weights = {names[old].name: t.substitute(weight, names) for old, weight in certificate.weights.items()}
            step, theorem = certificate.substituted(names).claims(claim.id)
            (name,) = step_ids(self.revision, claim.id, 1)
            entries = [{**step, "id": name, "ref": claim.ref}, {**theorem, "ref": claim.ref, "uses": [name]}]
            how = "A Lyapunov function is found afresh, and its conditions replace the printed hypotheses."
            yield Candidate(entries, how, definitions=weights)


def step_ids(revision: Revision, stem: str, number: int) -> Sequence[str]:
    free = (name for i in count(1) if (name := f"{stem}-step-{i}") not in revision.places)
    return [next(free) for _ in range(number)]
