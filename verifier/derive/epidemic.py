"""The theorems of an epidemic paper, each with its condition in the reproduction numbers.

They are conjectured from the usual pattern, and the checker finds each proof, with its Lyapunov function.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.derive.analysis import Analysis, Proposal
from verifier.derive.force import Endemic
from verifier.derive.sensitivity import Indices
from verifier.derive.site import Site
from verifier.derive.threshold import Strain
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra, addends
from verifier.model.vector_field import vanishes
from verifier.paper.entries import Entry, trees

_MOST_WORKED = 4  # variables, up to which an author would still print each Jacobian and its Routh–Hurwitz conditions
_MOST_ATTEMPTED = 8  # variables, at effort 1; beyond that a search for a proof that fails takes minutes


@dataclass
class Epidemic:
    analysis: Analysis
    free: Site
    strains: Sequence[Strain]
    endemic: dict[str, Endemic] = field(default_factory=dict)  # by the equilibrium's name
    _replacing: list[tuple[Proposal, str]] = field(default_factory=list)

    @property
    def is_large(self) -> bool:
        return len(self.free.system.variables) > _MOST_WORKED

    def strain_of(self, site: Site) -> Strain | None:
        """The strain that is present at an equilibrium, if just one is."""
        present = [strain for strain in self.strains if set(strain.variables) & set(site.kind.present)]
        return present[0] if len(present) == 1 and not site.kind.given else None

    def by_force(self, site: Site) -> bool:
        """Proposes the coordinates and the existence of an equilibrium through its force of infection, if it can."""
        strain = self.strain_of(site)
        if strain is None or strain.number.name not in self.analysis.thresholds or len(site.unknowns) < 2:
            return False
        with suppress(Unsupported, TooLarge, NowhereDefined):
            endemic = Endemic(site, strain)
            endemic.propose()
            self.endemic[site.name] = endemic
        return site.name in self.endemic

    def is_tied(self, site: Site) -> bool:
        """Whether several strains are proved to coexist there only if their numbers are equal, which is then said."""
        present = [strain.number for strain in self.strains if set(strain.variables) & set(site.kind.present)]
        if len(present) < 2:
            return False
        note = f"So `{site.name}` is exceptional: for almost all parameters, these strains do not coexist at rest."
        claim = site.claim("needs", "relation", holds=[present[0].equals(each) for each in present[1:]], note=note)
        proposal = self.analysis.propose(Topic.EQUILIBRIA, "", claim)
        self.analysis.settle()
        return proposal.proved

    def propose(self, sites: Sequence[Site]) -> None:
        """What has not been derived yet in the reproduction numbers alone. `settle` follows."""
        free, numbers = self.free, [strain.number for strain in self.strains]
        below = [number < 1 for number in numbers]
        self._local(free, free.claim("stability", "stability", given=below, is_="stable", iff=True))
        if len(free.system.variables) > _MOST_ATTEMPTED * self.analysis.effort:
            self._global(free, below)
            self.analysis.missing.append("the stability of the endemic equilibria, as the model is large")
            sites = []
        else:
            self._global(free, [number <= 1 for number in numbers], below)
        for site in sites:
            if strain := self.strain_of(site):
                ahead = [strain.number > number for number in numbers if number != strain.number]
                self._local(site, site.claim("stability", "stability", given=ahead, is_="stable"))
                self._global(site, ahead)
        if len(numbers) == 1:
            persistence = {"id": "persistence", "kind": "persistence", "given": [numbers[0] > 1]}
            self.analysis.propose(Topic.GLOBAL, "the persistence of the infection", persistence, tentative=False)
            with self.analysis.attempt(f"the direction of the bifurcation at `{free.name}`"):
                self._bifurcation(self.strains[0])
        for strain in self.strains:
            with self.analysis.attempt(f"the sensitivity indices of `{strain.number.name}`"):
                Indices(self.analysis, strain).propose()

    def _local(self, site: Site, claim: Entry) -> None:
        self._instead(Topic.STABILITY, f"the local stability of `{site.name}`", [claim])

    def _global(self, site: Site, *conditions: Sequence[t.Relation]) -> None:
        claims = [site.claim("global", "global_stability", given=given) for given in conditions]
        self._instead(Topic.GLOBAL, f"conditions under which `{site.name}` is globally stable", claims)

    def _instead(self, topic: Topic, what: str, options: Sequence[Entry]) -> None:
        """In the place of a theorem with the same id, unless that already speaks of reproduction numbers alone."""
        analysis = self.analysis
        earlier = [entry for entry in analysis.kept if entry["id"] == options[0]["id"]]
        for entry in earlier:
            labels = any(isinstance(node, t.Label) for node in t.walk(*trees(entry["given"])))
            if not labels and set(t.names(*trees(entry["given"]))) <= set(analysis.thresholds):
                return
        is_listed = bool(earlier) or any(each.startswith(what) for each in analysis.missing)
        self._replacing.append((analysis.propose(topic, "" if is_listed else what, *options, tentative=False), what))

    def settle(self) -> None:
        analysis = self.analysis
        analysis.settle()
        for proposal, what in self._replacing:
            if proposal.proved:
                analysis.missing = [each for each in analysis.missing if not each.startswith(what)]
                analysis.withdraw(proposal.kept[-1]["id"], but=proposal)

    def _bifurcation(self, strain: Strain) -> None:
        free, analysis = self.free, self.analysis
        if any(entry["kind"] == "bifurcation" and entry["at"] == free.name for entry in analysis.kept):
            return
        parameter, value = self._critical(strain)
        critical = analysis.define(value, f"{parameter}star", f"{parameter}_c", "p_c")

        def claim(direction: str, *given: t.Relation) -> Entry:
            fields = {"parameter": parameter, "value": critical, "is": "transcritical", "direction": direction}
            return {**free.claim(direction, "bifurcation", given=given), **fields}

        what = f"the direction of the bifurcation at `{free.name}`"
        middle = next((each.middle for each in self.endemic.values() if each.middle), None)
        options: list[Sequence[Entry]] = [[claim("forward")]]
        if middle:  # its sign decides whether the quadratic has positive roots just below the threshold
            options.append([claim("forward", middle > 0), claim("backward", middle < 0)])
        analysis.propose(Topic.BIFURCATIONS, what, *options, tentative=False)

    def _critical(self, strain: Strain) -> tuple[str, t.Term]:
        """A rate of transmission that does not move the equilibrium, and its value where the number is 1."""
        analysis, free = self.analysis, self.free
        number = analysis.spelled_out(strain.number, keep=t.names(*strain.exits.values()))
        if isinstance(number, t.Call) and number.function == "sqrt":
            number = number.arguments[0]
        algebra = Algebra(free.system.paper, dict.fromkeys(t.names(number), "positive"))
        excess = algebra(number - 1)
        for parameter in self._transmission_rates(strain):
            parts = coefficients(excess.top, algebra.index(parameter)) if parameter in t.names(number) else []
            if len(parts) == 2 and parameter not in algebra.names(excess.bottom) | algebra.hidden(excess.top):
                routes = t.total(algebra.write(algebra(route / t.Name(parameter))) for route in addends(number))
                if isinstance(routes, t.Sum) and parameter not in t.names(routes):
                    return parameter, 1 / routes
                return parameter, algebra.write(Ratio.of(-parts[0], parts[1]))
        raise Unsupported("no rate of transmission enters the reproduction number linearly")

    def _transmission_rates(self, strain: Strain) -> Iterator[str]:
        """The positive parameters of the new infections. Those that multiply all of them come first."""
        analysis, free = self.analysis, self.free
        signs = free.system.paper.model.parameters
        elsewhere = [*free.kind.point.values(), *free.kind.branch.values.values(), *strain.exits.values()]
        taken = t.names(*map(analysis.spelled_out, elsewhere))
        terms = list(strain.infected.values())
        names = [name for name in t.names(*terms) if signs.get(name) == "positive" and name not in taken]
        yield from sorted(names, key=lambda name: not vanishes(t.total(terms).at({name: t.ZERO})))
