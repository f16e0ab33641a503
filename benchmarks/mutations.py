"""Seeded small changes to the five papers' proved formulas. Exactly those that change a value must be refuted.

SymPy, not the prover or its re-check, says whether a value changed: it evaluates both formulas exactly at
admissible points. The checker proposes the points, and SymPy keeps those at which it finds the hypotheses true.

    python benchmarks/mutations.py [--count N] [--seed N] [--cap SECONDS]
"""

import argparse
import random
import re
import time
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache

import sympy
from printed import Capped, capped, identities

from verifier.claims.identities import identity as check_identity
from verifier.formula import parse_term, show
from verifier.formula import terms as t
from verifier.formula.symbolic import symbol, to_sympy
from verifier.prover.proving import prove, sample
from verifier.results import Verdict

POINTS = 8
SIGNS = {"positive": lambda x: x > 0, "nonnegative": lambda x: x >= 0, "real": lambda x: x.is_real}


def sign(node, parent, _names):
    return [-node] if parent is None or isinstance(parent, t.Sum) else []


def subscript(node, _parent, names):
    if not isinstance(node, t.Name):
        return []
    stem = re.sub(r"\d+", "0", node.name)
    return [t.Name(name) for name in names if name != node.name and re.sub(r"\d+", "0", name) == stem]


def exponent(node, parent, _names):
    if isinstance(node, t.Power) and (power := t.constant(node.exponent)):
        return [node.base ** (power + step) for step in (-1, 1) if power + step]
    return [node**2] if isinstance(node, t.Name | t.Sum) and not isinstance(parent, t.Power) else []


def factor(node, parent, _names):
    if isinstance(node, t.Product):
        return [2 * node, *(t.product(node.factors[:i] + node.factors[i + 1 :]) for i in range(len(node.factors)))]
    return [2 * node] if isinstance(node, t.Name) and not isinstance(parent, t.Product | t.Power) else []


def dropped_term(node, _parent, _names):
    terms = node.terms if isinstance(node, t.Sum) else ()
    return [t.total(terms[:i] + terms[i + 1 :]) for i in range(len(terms))]


CHANGES = (sign, subscript, exponent, factor, dropped_term)


def mutants(node, change, names, parent=None):
    """Every tree that differs from this one by one change."""
    yield from change(node, parent, names)
    for i, child in enumerate(node.children):
        for new in mutants(child, change, names, node):
            children = iter([*node.children[:i], new, *node.children[i + 1 :]])
            yield node.map(lambda _, rest=children: next(rest))


@cache
def expression(node):
    return to_sympy(node)


def value(term, point):
    """None where the term has no real value."""
    result = expression(term).xreplace(point)
    return result if result.is_number and result.is_real else None


def holds(relation, point):
    match relation:
        case t.And(parts):
            return all(holds(part, point) for part in parts)
        case t.Or(parts):
            return any(holds(part, point) for part in parts)
        case t.Not(part):
            return not holds(part, point)
    gap = difference(relation.left, relation.right, point)
    return gap is not None and bool(sympy.Rel(gap, 0, "==" if relation.operator == "=" else relation.operator))


def difference(left, right, point):
    """Exact for rationals. With logarithms or roots, a difference counts as zero if 60 digits cancel."""
    a, b = value(left, point), value(right, point)
    if a is None or b is None:
        return None
    gap = a - b
    return gap if gap.is_Rational or abs(gap.evalf(80)) > 1e-60 * (abs(a.evalf()) + 1) else sympy.S.Zero


def admissible(context, points):
    exact = [{symbol(name): sympy.S(x) for name, x in point.items()} for point in points]
    return [
        point
        for point in exact
        if all(SIGNS[kind](point[symbol(name)]) for name, kind in context.signs) and holds(context.relation(), point)
    ]


@cache
def points_of(context):
    """Rational points if there are any, since SymPy is slow with algebraic ones."""
    points = sample(context, POINTS)
    rational = [point for point in points if all(isinstance(x, Fraction | int) for x in point.values())]
    return admissible(context, rational or points[:2])


def really_changed(context, original, mutant, witness):
    """None if there is no point at which to tell. A witness is one more point, since a change may show rarely."""
    points = points_of(context)
    if witness and all(re.fullmatch(r"-?\d+(/\d+)?", x) for x in witness.values()):
        points = [*points, *admissible(context, [{name: Fraction(x) for name, x in witness.items()}])]
    answer = None
    for point in points:
        if (gap := difference(original, mutant, point)) is not None:
            if gap != 0:
                return True
            answer = False
    return answer


def shape(node):
    """A formula's text, up to the order of terms and factors."""
    node = node.map(shape)
    if isinstance(node, t.Sum):
        whole = t.total(node.terms)
        return t.total(sorted(whole.terms, key=show)) if isinstance(whole, t.Sum) else whole
    if isinstance(node, t.Product):
        return t.product(sorted(node.factors, key=show))
    return node


@cache
def is_proved(identity):
    printed = identity.scope.resolve(identity.tree)
    context = identity.scope.context(identity.true, printed)
    return prove(context, identity.true.equals(printed)).verdict is Verdict.PROVED


def drawn(count, seed):
    """Distinct mutants, the kinds of change in turn, grouped by formula."""
    rng, pool, chosen, size = random.Random(seed), identities(), defaultdict(dict), 0
    while size < count:
        index, change = rng.randrange(len(pool)), CHANGES[size % len(CHANGES)]
        each = pool[index]
        paper = each.scope.paper
        names = [*paper.model.parameters, *paper.entries, *t.names(each.tree)]
        options = [m for m in mutants(each.tree, change, names) if m != each.tree and m not in chosen[index]]
        if options and is_proved(each):
            chosen[index][rng.choice(options)] = change.__name__
            size += 1
    return [(pool[index], mutant, kind) for index in sorted(chosen) for mutant, kind in chosen[index].items()]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cap", type=float, default=120, help="the checker's CPU seconds for one mutant")
    options = parser.parse_args()
    began, tally, wrong = time.process_time(), defaultdict(Counter), 0
    trials = drawn(options.count, options.seed)
    for each, tree, kind in trials:
        scope = each.scope
        original, mutant = scope.resolve(each.tree), scope.resolve(tree)
        try:
            with capped(options.cap):
                check = check_identity(scope, "", "", each.true, mutant)
        except Capped:
            print(f"CAPPED: {each.label} as {show(tree)}", flush=True)
            for row in (kind, "all"):
                tally[row]["capped"] += 1
            continue
        context = scope.context(each.true, original, mutant)
        witness = check.witness if set(check.witness) >= set(dict(context.signs)) else None
        changed, refuted = really_changed(context, original, mutant, witness), check.verdict is Verdict.REFUTED
        marks = [{True: "changed", False: "same", None: "no point"}[changed]]
        if changed is None or changed != refuted:
            wrong += changed is not None
            word = "NO POINT" if changed is None else "WRONG"
            print(f"{word}: {each.label} is {check.verdict} ({marks[0]}) as {show(tree)}", flush=True)
        if refuted and changed is not None:
            marks.append("caught" if changed else "accused")
        if changed and check.edit:
            marks.append("an edit")
            if not check.edit.definition and shape(parse_term(check.edit.after)) == shape(parse_term(show(original))):
                marks.append("undone")
        for row in (kind, "all"):
            tally[row].update(marks)
    columns = ("changed", "caught", "same", "accused", "no point", "capped", "an edit", "undone")
    print(f"{len(trials)} mutants of {len({each.label for each, _, _ in trials})} formulas")
    print(f"{'':14}" + "".join(f"{column:>10}" for column in columns))
    for row in (*(change.__name__ for change in CHANGES), "all"):
        print(f"{row:14}" + "".join(f"{tally[row][column]:10}" for column in columns))
    print(f"wrong verdicts: {wrong}; {time.process_time() - began:.0f} CPU s")
    return bool(wrong)


if __name__ == "__main__":
    raise SystemExit(main())
