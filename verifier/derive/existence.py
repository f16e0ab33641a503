"""The coordinates of each equilibrium, and the conditions under which they are positive."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import prod

import numpy as np

from verifier.algebra import floats
from verifier.algebra.factoring import factorisation, factors
from verifier.algebra.polynomials import Poly, TooLarge, coefficients
from verifier.algebra.ratios import Ratio
from verifier.algebra.writing import balanced, size, weight
from verifier.derive.analysis import Option
from verifier.derive.site import Site
from verifier.derive.topics import Topic
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.prover.proving import evidently_impossible, implied, is_impossible, sample
from verifier.theory.probe import Probe

_MOST_FACTORS = 7  # of open sign: each doubles the patterns to try
_LONGEST_CONDITION = 260  # a longer condition tells a reader nothing
_MOST_TERMS = 60  # of a closed form that is still worth writing out
_LONGEST_COUNTED = 220  # of a polynomial whose roots are counted, at effort 1: the proof is costly
_LONGEST_COEFFICIENT = 12  # with a longer one, the polynomial's coefficients get names


def coordinates(site: Site) -> None:
    analysis, branch = site.analysis, site.kind.branch
    what = f"the coordinates of `{site.name}`"
    if branch.fixed or branch.constraints:
        needs = [*(t.Name(p).equals(0) for p in branch.fixed), *(_equation(site, c) for c in branch.constraints)]
        analysis.propose(Topic.EQUILIBRIA, "", site.claim("needs", "relation", holds=needs))
    if not site.unknowns:
        zeros = [t.Name(p).equals(0) for p in branch.fixed] + [_equation(site, c) for c in branch.constraints]
        analysis.propose(Topic.EQUILIBRIA, what, site.claim("coordinates", "equilibrium", given=zeros))
        return
    values = _values(site)
    implicit = [x for x in site.unknowns if x not in branch.values]
    roots = {branch.lead: _polynomial(site)} if branch.lead else dict(zip(implicit, branch.equations, strict=False))
    written = analysis.abbreviated([*values.values(), *roots.values()])
    values, roots = dict(zip(values, written, strict=False)), dict(zip(roots, written[len(values) :], strict=True))
    claim = site.claim("coordinates", "equilibrium", values=values, roots=roots)
    if values or roots:
        analysis.propose(Topic.EQUILIBRIA, what, claim)


def _values(site: Site) -> dict[str, t.Term]:
    values = {x: _upright(site, _value(site, value)) for x, value in site.positives.items()}
    names = site.unknowns or list(site.kind.branch.values)
    return {x: values[x] for x in _in_order(names, values)}


def _in_order(names: Sequence[str], values: Mapping[str, t.Term]) -> Iterator[str]:
    """In the order of the variables, as far as each formula comes after those that it uses."""
    left = [x for x in names if x in values]
    while left:
        x = next(x for x in left if set(left).isdisjoint(t.names(values[x])))
        left.remove(x)
        yield x


def _equation(site: Site, term: t.Term) -> t.Relation:
    return site.algebra.compared(site.algebra(term).top, "=")


def _value(site: Site, value: t.Term) -> t.Term:
    """A closed form is worth a few more letters."""
    closed = site.algebra(t.substitute(value, site.kind.branch.closed()))
    if len(closed.top) + len(closed.bottom) > _MOST_TERMS:
        return value
    best = site.or_threshold(site.algebra.write(closed), closed)
    return best if weight(best) < weight(value) + 2 and best != site.algebra.write(site.algebra(value)) else value


def _upright(site: Site, value: t.Term) -> t.Term:
    """With a denominator that is positive where the equilibrium exists."""
    if isinstance(value, t.Quotient) and site.probe.signs(site.algebra(value.denominator)) == {-1}:
        return site.algebra.upturned(value)
    return value


def _polynomial(site: Site) -> t.Term:
    branch, analysis = site.kind.branch, site.analysis
    parts = list(branch.polynomial)
    if any(size(c) > _LONGEST_COEFFICIENT for c in parts):
        names = analysis.family("pqnu", range(len(parts) - 1, -1, -1))
        written = analysis.abbreviated(parts)
        analysis.sheet.definitions |= {name: c for name, c in zip(names, written, strict=True) if size(c) > 2}
        parts = [t.Name(name) if size(c) > 2 else c for name, c in zip(names, written, strict=True)]
    site.coefficients = parts
    powers = [*(t.Name(branch.lead) ** k for k in range(len(parts) - 1, 0, -1)), t.ONE]
    return t.total(c * power for c, power in zip(parts, powers, strict=True))


def conditions(site: Site) -> None:
    """Necessary and sufficient conditions on the parameters if it can, and else on a root of the equations."""
    branch, analysis = site.kind.branch, site.analysis
    what = f"the conditions for `{site.name}` to exist"
    fixed = [t.Name(p).equals(0) for p in branch.fixed]
    if site.system.paper.model.domain == "real" and not site.unknowns:
        return
    if branch.constraints or site.kind.given or branch.free:
        if site.kind.given:
            analysis.missing.append(what)
    elif not branch.lead and not branch.equations:
        analysis.propose_each(Topic.EQUILIBRIA, what, _explicit(site, fixed))
    else:
        complete = list(_positive_root(site, fixed))
        options = list(complete)
        if site.positives:
            options += _in_coordinates(site, fixed)
        if options:
            analysis.propose(Topic.EQUILIBRIA, what, *options)
        _by_sign_change(site, fixed, wanted=not complete)


def _explicit(site: Site, fixed: Sequence[t.Relation]) -> Iterator[Option]:
    algebra, closed = site.algebra, site.kind.branch.closed()
    values = [algebra(t.substitute(site.kind.point[x], closed)) for x in site.kind.present]
    try:
        condition = all_positive(site, values)
    except TooLarge:
        yield from _in_coordinates(site, fixed)
        return
    whole = t.every([*fixed, condition])
    given = [site.analysis.label(whole)] if whole != t.TRUE else []
    unique = bool(site.unknowns)
    yield [site.claim("exists", "existence", given=given, iff=bool(given), unique=unique)]
    # Where the equations are singular there may be a line of equilibria, of which the formulas say nothing.
    singular: list[Poly] = []
    for value in values:
        for f in factors(value.bottom):
            if 0 in algebra.signs(f) and f not in singular:
                singular.append(f)
    regular = [algebra.compared(f, "!=") for f in singular]
    sufficient = site.claim("exists", "existence", given=given, unique=unique)
    if given and regular:
        yield [sufficient, site.claim("exists-only-if", "relation", given=regular, holds=given)]
    yield [sufficient]


def _positive_root(site: Site, fixed: Sequence[t.Relation]) -> Iterator[Option]:
    """A quadratic that opens upwards has a positive root: one by itself, or one of two."""
    if len(site.coefficients) != 3 or len(_on_roots(site)) != 1:
        return
    (p, q, r), short = site.coefficients, site.algebra.short
    a, b, c = (site.undetermined(site.algebra(each), site.general) for each in site.kind.branch.polynomial)
    if a.is_one() and not b.is_one() and not (-c).is_one() and t.ZERO not in (q, r):
        two: t.Relation = short(q**2) >= short(4 * p * r)
        if not (-b).is_one():
            two = balanced(q, "<") & two
        condition = t.every([*fixed, two if c.is_one() else site.inequality(-c) | two])
        yield [site.claim("exists", "existence", given=[site.analysis.label(condition)], iff=True)]


def _in_coordinates(site: Site, fixed: Sequence[t.Relation]) -> Iterator[Option]:
    relations = _on_roots(site)
    if set(relations) <= {t.Name(x) > 0 for x in site.unknowns}:  # which would only repeat the definition
        return
    given = [site.analysis.label(t.every([*fixed, *relations]))]
    yield [site.claim("exists", "existence", given=given, iff=True)]


def all_positive(site: Site, values: Sequence[Ratio]) -> t.Relation:
    """The patterns of their factors' signs that make the values positive, each without what follows from the rest."""
    cores = [site.undetermined(value, site.general) for value in values]
    open_ones: list[Poly] = []
    for core in cores:
        for f in factors(core):
            if f not in open_ones:
                open_ones.append(f)
    if len(open_ones) > _MOST_FACTORS or any(size(site.algebra.polynomial(f)) > _LONGEST_CONDITION for f in open_ones):
        raise TooLarge
    cases = []
    for signs in product((1, -1), repeat=len(open_ones)):
        parts = [factorisation(core) for core in cores]
        if all(c * prod(signs[open_ones.index(f)] ** int(k) for f, k in powers) > 0 for c, powers in parts):
            literals = [site.inequality(f * sign) for f, sign in zip(open_ones, signs, strict=True)]
            case = site.general.assuming(*map(site.meant, literals))
            if not evidently_impossible(case) and (sample(case, 1, thorough=False) or not is_impossible(case)):
                cases.append(t.every(independent(site, site.general, literals)))
    if size(*cases) > _LONGEST_CONDITION:
        raise TooLarge
    return t.some(cases)


def independent(site: Site, context: Context, relations: Sequence[t.Relation]) -> list[t.Relation]:
    """Without those that follow from the others, the long ones being dropped first."""
    kept = list(dict.fromkeys(relations))
    for relation in sorted(kept, key=size, reverse=True):
        others = [site.meant(each) for each in kept if each != relation]
        if implied(context.assuming(*others), site.meant(relation)):
            kept.remove(relation)
    return kept


def _on_roots(site: Site) -> list[t.Relation]:
    """What makes a real solution positive, one coordinate after another."""
    branch, algebra = site.kind.branch, site.algebra
    found: list[t.Relation] = [t.Name(x) > 0 for x in site.unknowns if x not in branch.values]
    context = site.general.declaring(dict.fromkeys(site.unknowns, "positive"))
    for x, value in _values(site).items():
        ratio = algebra(t.substitute(value, site.analysis.thresholds))
        core = site.undetermined(ratio, context)
        if not core.is_constant():
            condition = site.inequality(core)
            plain = len(factors(core)) <= 2 and size(condition) <= _LONGEST_CONDITION // 2
            found.append(condition if plain else t.Name(x) > 0)
            context = context.assuming(site.meant(found[-1]))
    return found


def _by_sign_change(site: Site, fixed: Sequence[t.Relation], *, wanted: bool) -> None:
    """The polynomial changes sign between two values of its unknown at which the other coordinates are positive."""
    analysis, polynomial = site.analysis, site.kind.branch.polynomial
    what = f"conditions on the parameters alone under which `{site.name}` exists" if wanted else ""
    if not polynomial or (found := next(_intervals(site), None)) is None:
        if wanted:
            analysis.missing.append(what)
        return
    relations, necessary = found
    given = [analysis.label(t.every([*fixed, *relations]))] if fixed or relations else []
    claim = site.claim("exists-if", "existence", given=given)
    proposal = analysis.propose(Topic.EQUILIBRIA, what, claim, tentative=False)
    if len(polynomial) <= 4 and size(*polynomial) <= _LONGEST_COUNTED * analysis.effort:
        flags = [True, False] if necessary and given else [False]
        proposal.stronger = [[{**claim, "iff": iff, "unique": True}] for iff in flags]


def _intervals(site: Site) -> Iterator[tuple[list[t.Relation], bool]]:
    """Conditions that seem to be sufficient, and whether they seem to be necessary too. The widest come first."""
    algebra, branch, probe = site.algebra, site.kind.branch, site.probe
    lead, closed = algebra.index(branch.lead), [algebra(branch.closed()[x]) for x in site.positives]
    cuts: list[Poly] = []  # the factors at which a coordinate may change its sign
    for coordinate in closed:
        for f in (*factors(coordinate.top), *factors(coordinate.bottom)):
            if 0 in algebra.signs(f) and f not in cuts:
                cuts.append(f)
    if any(len(coefficients(f, lead)) > 2 for f in cuts):
        return
    free = [algebra.field.whole(f) for f in cuts if len(coefficients(f, lead)) == 1]
    ends = [Ratio.of(-parts[0], parts[1]) for f in cuts if len(parts := coefficients(f, lead)) == 2]
    a = [algebra(c) for c in branch.polynomial]

    def height(x: Ratio | None) -> Ratio:
        return a[0] if x is None else site.total([c * x ** (len(a) - k) for k, c in enumerate(a, 1)])

    root, guesses = probe.term(t.Name(branch.lead)), []
    for low, high in product([algebra.field.number(0), *ends[:4]], [None, *ends[:4]]):
        inside = (probe(low) >= 0) & (probe(low) < root) & (root < (np.inf if high is None else probe(high)))
        values = list(free)
        if low.top:
            values.append(low)
        if high is not None:
            values.append(high - low)
        values += [height(low), height(high)]
        if low is not high and all(value.top for value in values):
            signs = np.sign([probe(value) for value in values]).T[inside]
            for pattern, times in Counter(tuple(row) for row in signs if row[-1] * row[-2] < 0).most_common(1):
                guesses.append((times, [v if s > 0 else -v for v, s in zip(values, pattern, strict=True)]))
    for times, values in sorted(guesses, key=lambda guess: (-guess[0], sum(len(v.top) for v in guess[1]))):
        literals = _literals(site, values)
        context = site.general.assuming(*map(site.meant, literals))
        if size(*literals) <= _LONGEST_CONDITION and _always_solved(site, Probe.of(algebra, context)):
            yield independent(site, site.general, literals), times == probe.count


def _literals(site: Site, values: Sequence[Ratio]) -> list[t.Relation]:
    """That each value is positive, with the sign of a factor taken from the conditions before it where it can be."""
    found: list[t.Relation] = []
    for value in values:
        core = site.undetermined(value, site.general.assuming(*map(site.meant, found)))
        parts: list[Poly] = factors(core)
        seen = [site.probe.signs(site.algebra.field.whole(f)) for f in parts]
        if all(each in ({1}, {-1}) for each in seen):
            found += [site.inequality(f * min(each)) for f, each in zip(parts, seen, strict=True)]
        else:
            found.append(site.inequality(core))
    return found


def _always_solved(site: Site, probe: Probe) -> bool:
    """Whether, in floats, some root gives positive coordinates at each of the probe's parameters."""
    branch = site.kind.branch
    if not probe.count:
        return False
    solved = np.zeros(probe.count, dtype=bool)
    for root in floats.roots([probe.term(c) for c in reversed(branch.polynomial)], probe.count).T:
        values = [root, *(probe.term(branch.closed()[x], {branch.lead: root}) for x in site.positives)]
        solved |= np.all(np.nan_to_num(values) > 0, axis=0)
    return bool(solved.all())
