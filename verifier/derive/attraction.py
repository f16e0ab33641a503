"""Global stability: by a Lyapunov function, or in the plane by Dulac's criterion."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, compress, islice

from verifier.algebra.writing import size
from verifier.claims.standalone import lyapunov_certificates
from verifier.derive.analysis import Option, Proposal
from verifier.derive.linear import derivatives
from verifier.derive.site import Site
from verifier.derive.stability import Criterion
from verifier.derive.topics import Topic
from verifier.formula import terms as t
from verifier.model.rational_functions import plain, summands
from verifier.model.vector_field import vanishes
from verifier.theory.asymptotic.dulac import dulac_multiplier
from verifier.theory.dynamics import Dynamics
from verifier.theory.lyapunov.certificate import Certificate

_MOST_TRIED = 2  # Lyapunov functions, at effort 1: each costs a proof
_LONGEST_COEFFICIENT = 20  # a longer one gets a name, so that the derivative stays legible


def dulac(site: Site) -> bool:
    """In an invariant plane with an equilibrium inside. Says whether a multiplier was found."""
    system, plane = site.system, site.kind.present
    zeros = dict.fromkeys(site.kind.absent, t.ZERO)
    rates = dict(zip(system.variables, system.rates(zeros), strict=True))
    if len(plane) != 2 or system.paper.model.domain == "real" or not all(vanishes(rates[x]) for x in zeros):
        return False
    found = dulac_multiplier(Dynamics.of(system, site.general).with_values(zeros))
    if found is None:
        return False
    slopes = []
    for x in plane:
        slopes += derivatives([found.function * part for part in summands(plain(rates[x]), plane)], x)
    claim = {"id": f"{site.name}-dulac", "kind": "dulac", "plane": plane, "multiplier": found.function}
    claim |= {"divergence": site.algebra.gathered(map(site.algebra, slopes)), "one_sign": True}
    site.analysis.propose(Topic.GLOBAL, "", claim)
    return True


class Attraction:
    """For an equilibrium that can be stable. `lemma` follows once the theorem has been judged."""

    def __init__(self, criterion: Criterion) -> None:
        self.criterion, self.site, self.analysis = criterion, criterion.site, criterion.analysis
        self.proposal: Proposal | None = None
        self._signs: dict[t.Term, list[t.Relation]] = {}  # by the function's name

    def propose(self) -> None:
        site, analysis, local = self.site, self.analysis, self.criterion.conditions
        coupled = any(
            len(block.rows) == 2 and not self.criterion.linear.is_absent(block)
            for block in self.criterion.linear.blocks
        )
        planar = coupled and dulac(site) and not site.kind.absent
        if local is None or site.kind.given or site.kind.branch.fixed:
            return
        certificates = lyapunov_certificates(site.system.paper, site.name, effort=analysis.effort)
        found = islice(certificates, _MOST_TRIED * analysis.effort)
        best = list(islice(found, 1))
        options: Iterator[Option] = map(self._option, chain(best, found))
        what = f"conditions under which `{site.name}` is globally stable"
        if (planar or len(site.kind.point) == 1) and (not best or best[0].conditions):
            given = [analysis.label(t.every(local))] if local else []
            by_dimension = site.claim("global", "global_stability", given=given, uses=[f"{site.name}-dulac"])
            options = chain([[by_dimension]], options)
        elif not best:
            what += ", as no Lyapunov function of Volterra's or of quadratic type was found"
        self.proposal = analysis.propose_each(Topic.GLOBAL, what, options, tentative=False)

    def lemma(self) -> None:
        """The signs of the coefficients and minors of the quadratic form."""
        theorem = self.proposal.kept[-1] if self.proposal and self.proposal.kept else {}
        if signs := self._signs.get(theorem.get("function", t.ZERO)):
            claim = self.site.claim("global-signs", "relation", given=theorem["given"], holds=signs)
            self.analysis.propose(Topic.GLOBAL, "", claim)

    def _option(self, certificate: Certificate) -> Option:
        """The weights, the function and the long coefficients of its derivative get names."""
        site, analysis = self.site, self.analysis
        conditions = tuple(self._by_threshold(each, certificate) for each in certificate.conditions)
        stems = ("c", "p", "k", "w", "kappa", "omega")
        names: dict[str, t.Term] = {}
        for old, weight in certificate.weights.items():
            names[old] = analysis.numbered(t.substitute(weight, names), stems)
        certificate = replace(certificate, conditions=conditions).substituted(names)
        number = "".join(filter(str.isdigit, site.name))
        function = analysis.define(certificate.function, analysis.stem(("V", "L", "U")) + number)
        given = [analysis.label(t.every(certificate.conditions))] if conditions else []
        parts = [replace(part, coefficient=self._coefficient(part.coefficient)) for part in certificate.parts]
        certificate = replace(certificate, parts=tuple(parts))
        open_ones = [
            not self._is_evident(t.substitute(each, analysis.sheet.definitions)) for each in certificate.signs()
        ]
        long = [part for part in certificate.parts if size(part.coefficient) > _LONGEST_COEFFICIENT]
        written = dict(zip(long, analysis.abbreviated([part.coefficient for part in long]), strict=True))
        named = {}
        for part, coefficient in written.items():
            named[part] = replace(part, coefficient=analysis.numbered(coefficient, "QMGU"))
        certificate = replace(certificate, conditions=(), parts=tuple(named.get(p, p) for p in certificate.parts))
        self._signs[function] = [each.map(site.algebra.short) for each in compress(certificate.signs(), open_ones)]
        step, theorem = certificate.claims(f"{site.name}-global", given, function)
        return [step, {**theorem, "uses": [step["id"], f"{site.name}-global-signs"]}]

    def _coefficient(self, term: t.Term) -> t.Term:
        """In a reproduction number, where that shows its sign."""
        return self.site.or_threshold(term, self.site.algebra(t.substitute(term, self.analysis.sheet.definitions)))

    def _is_evident(self, sign: t.Compare) -> bool:
        value = self.site.algebra(sign.left - sign.right)
        return self.site.algebra.is_positive(value.top * value.bottom)

    def _by_threshold(self, condition: t.Relation, certificate: Certificate) -> t.Relation:
        spelled = certificate.spelled(condition)
        short = self.site.by_threshold(spelled) if isinstance(spelled, t.Compare) else spelled
        return condition if short == spelled else short
