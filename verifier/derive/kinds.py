"""Finds every kind of equilibrium, face by face, and names it as a paper would."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, islice, product

from verifier.algebra.lowering import domain
from verifier.algebra.matrices import horner
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.algebra.writing import size
from verifier.claims.standalone import scope_at
from verifier.derive.analysis import Analysis
from verifier.derive.solving import Branch, Solver
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context
from verifier.model.rational_functions import Algebra, fractions, plain
from verifier.model.vector_field import System, vanishes
from verifier.paper import Equilibrium, Paper
from verifier.paper.wording import listed
from verifier.prover.proving import evidently_impossible, is_impossible, sample
from verifier.theory.equilibria.faces import Face
from verifier.theory.equilibria.supports import possible_supports

_FACE_BUDGET = 1600  # faces times the square of the number of variables, at effort 1
_MOST_SIGNS = 8  # patterns of signs in the whole space: all of them, for three coordinates
_LONGEST_INLINE = 7  # a coordinate of this size is about as short as a name
_MARKS = ("bar", "hat", "tilde")


@dataclass(frozen=True)
class Kind:
    """`branch` is in the names of the coordinates. `given` sets it apart from the other kinds on its face."""

    name: str
    point: Mapping[str, t.Term]
    branch: Branch
    given: tuple[t.Relation, ...] = ()

    @property
    def present(self) -> list[str]:
        return [x for x, coordinate in self.point.items() if coordinate != t.ZERO]

    @property
    def absent(self) -> list[str]:
        return [x for x in self.point if x not in self.present]


@dataclass(frozen=True)
class _Found:
    present: tuple[str, ...]
    branch: Branch
    siblings: tuple[Branch, ...]  # the others on the face
    explicit: Mapping[str, t.Term] | None  # every coordinate, in the parameters alone
    negative: tuple[str, ...] = ()  # in the whole space, the unknowns that stand for minus their coordinates


def declare(analysis: Analysis, original: Paper) -> list[Kind]:
    """Writes the equilibria into the sheet, with the names that `original` gives them where it has any."""
    algebra, found, orthant = Algebra(original), [], original.model.domain == "orthant"
    with analysis.attempt("the list of equilibria"):
        for each in _found(analysis, algebra):
            found.append(each)
    declared = _matched(original, found)
    if lost := [f"`{name}`" for name in original.equilibria if all(e.name != name for e in declared.values())]:
        analysis.remarks.append(f"The file's {listed(lost)} matched no further equilibrium of the model.")
    own = {name for each in declared.values() for name in (each.name, *each.unknowns)}
    own_stems = [name.rstrip("0123456789") for name in original.equilibria if name[-1].isdigit()]
    stems = [*own_stems, "E", "P", "Q", "X"]
    used = {name.rstrip("0123456789") for name in analysis.taken()}
    stem = next((each for each in stems if each not in used or each in own_stems), "Eq")
    names = (name for i in count() if (name := f"{stem}{i}") not in own | analysis.taken())
    for name in own:
        analysis.fresh(name)
    inline = [
        _is_inline(each, algebra, orthant) and not (i in declared and declared[i].unknowns)
        for i, each in enumerate(found)
    ]
    marks = iter(_marks(sum(not flag for flag in inline)))
    kinds = []
    for i, each in enumerate(found):
        name = declared[i].name if i in declared else next(names)
        unknowns = {} if inline[i] else _unknowns(analysis, each, declared.get(i), next(marks), i)
        kinds.append(_kind(analysis, name, each, unknowns))
        analysis.sheet.equilibria[name] = list(kinds[-1].point.values())
    return kinds


def _found(analysis: Analysis, algebra: Algebra) -> Iterator[_Found]:
    paper = analysis.paper
    system, context = System.of(paper), scope_at(paper, None, analysis.effort).context()
    orthant = paper.model.domain == "orthant"
    faces = _supports(paper) if orthant else [system.variables]
    if len(faces) > (most := analysis.effort * max(8, _FACE_BUDGET // len(system.variables) ** 2)):
        analysis.missing.append(f"the equilibria on {len(faces) - most} of the {len(faces)} faces that may hold one")
        faces = [*faces[: most - 1], faces[-1]]
    undefined: list[set[str]] = []
    for present in faces:
        point = {x: t.Name(x) if x in present else t.ZERO for x in system.variables}
        sign: Sign = "positive" if orthant else "real"
        face = Face(system, point, present, sign=sign)
        if not _is_defined(face, context):
            undefined.append(set(face.absent))
            continue
        solver = Solver(face, algebra, context)
        if not _is_empty(solver.context):
            branches = [Branch(equations=tuple(rate for rate in solver.rates if not vanishes(rate)))]
            with analysis.attempt(f"formulas for {face.spoken}"):
                branches = solver.branches()
            for branch in branches:
                siblings = tuple(other for other in branches if other is not branch)
                each = _Found(present, branch, siblings, _explicit(branch, present, algebra))
                if orthant or each.explicit is not None:
                    yield each
                else:
                    yield from _signed(analysis, each, solver)
    for absent in undefined:
        if any(other < absent for other in undefined):
            continue
        zeros = " = ".join(x for x in system.variables if x in absent)
        powers = (node for node in t.walk(*system.field) if isinstance(node, t.Power) and t.names(node.exponent))
        if any(absent & set(t.names(power.base)) for power in powers):
            reason = "as a power with a variable exponent is taken to need a positive base"
            analysis.missing.append(f"the equilibria where `{zeros} = 0`, {reason}")
        else:
            analysis.remarks.append(f"The model is undefined where `{zeros} = 0`, so no equilibrium lies there.")


def _supports(paper: Paper) -> list[tuple[str, ...]]:
    """Each fraction p is written as q/(1 + q) first, so that the signs of the terms can be read."""
    model = paper.model
    unbounded = {name: t.Name(name) / (1 + t.Name(name)) for name in fractions(paper)}
    equations = {x: replace(f, tree=t.substitute(paper.expand(f.tree), unbounded)) for x, f in model.equations.items()}
    assume = tuple(replace(each, tree=t.substitute(paper.expand(each.tree), unbounded)) for each in model.assume)
    system = System(replace(paper, model=replace(model, equations=equations, assume=assume)))
    return possible_supports(system, model.parameters)


def _is_defined(face: Face, context: Context) -> bool:
    needs = [each for rate in face.system.rates(face.point) for each in domain(plain(rate))]
    space = context.declaring(dict.fromkeys(face.unknowns, face.sign))
    return not face.absent or not needs or not evidently_impossible(space.assuming(*needs))


def _signed(analysis: Analysis, found: _Found, solver: Solver) -> Iterator[_Found]:
    """In the whole space, a kind for each choice of signs of the coordinates that have no formula."""
    branch = found.branch
    implicit = [x for x in found.present if x not in branch.values]
    zeros = dict.fromkeys(implicit, t.ZERO)
    origin = bool(branch.equations) and all(vanishes(t.substitute(each, zeros)) for each in branch.equations)
    if origin:
        values = {x: solver.algebra.short(t.substitute(value, zeros)) for x, value in branch.closed().items()}
        yield replace(found, branch=Branch(zeros | values), explicit=zeros | values)
    for signs in islice(product((1, -1), repeat=len(implicit)), _MOST_SIGNS):
        if not _is_empty(solver.context.assuming(*(s * t.Name(x) > 0 for x, s in zip(implicit, signs, strict=True)))):
            negative = tuple(x for x, sign in zip(implicit, signs, strict=True) if sign < 0)
            yield replace(found, branch=branch.reflected(negative, solver.algebra), negative=negative)
    if 2 ** len(implicit) > _MOST_SIGNS:
        analysis.missing.append("the equilibria with other signs of their coordinates")
    apart = (solver.context.assuming(t.Name(x).equals(0), *_off(found)) for x in implicit)
    if not (origin and len(implicit) == 1) and not all(map(_is_empty, apart)):
        analysis.missing.append(
            f"the special case of an equilibrium with {listed((f'`{x} = 0`' for x in implicit), 'or')}"
        )


def _off(found: _Found) -> Iterator[t.Relation]:
    """That the state is none of the face's other explicit equilibria."""
    for other in found.siblings:
        if not other.lead:
            yield t.some(t.Name(x).differs(value) for x, value in other.closed().items())


def _is_empty(context: Context) -> bool:
    if evidently_impossible(context):
        return True
    return not sample(context, 1, thorough=False) and is_impossible(context) is not None


def _explicit(branch: Branch, present: Sequence[str], algebra: Algebra) -> dict[str, t.Term] | None:
    with suppress(TooLarge, NowhereDefined):
        if set(branch.values) == set(present):
            return {x: algebra.write(algebra(value)) for x, value in branch.closed().items()}
    return None


def _is_inline(found: _Found, algebra: Algebra, orthant: bool) -> bool:
    """Whether the coordinates are short enough to stand in the place of names, and need no condition."""
    if found.explicit is None or any(size(value) > _LONGEST_INLINE for value in found.explicit.values()):
        return False
    values = [algebra(value) for value in found.explicit.values()]
    if found.siblings or not orthant:
        return True
    return all(algebra.is_positive(v.top * v.bottom) or not v.top for v in values)


def _marks(number: int) -> list[str]:
    """The last kind gets the star. With too many for the marks, the others are numbered."""
    if number <= len(_MARKS) + 1:
        return [*_MARKS[: number - 1], "star"]
    return [""] * (number - 1) + ["star"]


def _matched(original: Paper, found: Sequence[_Found]) -> dict[int, Equilibrium]:
    """A declared equilibrium fits if each coordinate is zero, a name of its own, or the formula that was found."""

    def fits(point: Equilibrium, each: _Found) -> bool:
        for x, coordinate in zip(original.model.variables, point.coordinates, strict=True):
            tree = original.expand(coordinate.tree)
            if isinstance(tree, t.Name) and tree.name in point.unknowns:
                if x not in each.present or x in each.negative or (each.explicit or {}).get(x) == t.ZERO:
                    return False
            elif not vanishes(tree - (_closed(each, point, original).get(x, t.ZERO))):
                return False
        return True

    matched: dict[int, Equilibrium] = {}
    for point in sorted(original.equilibria.values(), key=lambda point: len(point.unknowns)):
        fitting = [i for i, each in enumerate(found) if i not in matched and fits(point, each)]
        if fitting:
            matched[fitting[-1]] = point
    return matched


def _closed(found: _Found, declared: Equilibrium, original: Paper) -> dict[str, t.Term]:
    """The coordinates, in the names that the declaration gives to those that have no formula."""
    trees = dict(zip(original.model.variables, (c.tree for c in declared.coordinates), strict=True))
    names: dict[str, t.Term] = {}
    own: dict[str, t.Term] = {}
    for x in found.present:
        if x in found.branch.values:
            continue
        names[x] = -trees[x] if x in found.negative else trees[x]
        mentioned = set(t.names(names[x]))
        if mentioned and mentioned <= set(declared.unknowns):
            own[x] = trees[x]
        else:
            own[x] = t.Name(x)
    return own | {x: t.substitute(value, names) for x, value in found.branch.closed().items()}


def _unknowns(analysis: Analysis, found: _Found, declared: Equilibrium | None, mark: str, index: int) -> dict[str, str]:
    variables = analysis.sheet.paper.model.variables
    names: dict[str, str] = {}
    given = dict(zip(variables, declared.coordinates, strict=True)) if declared else {}
    letter = "abcdefghijklmnopqrstuvwxyz"[index % 26] * (1 + index // 26)
    for x in found.present:
        tree = given[x].tree if declared else None
        if declared and isinstance(tree, t.Name) and tree.name in declared.unknowns and tree.name not in names.values():
            names[x] = tree.name
        else:
            wishes = []
            if mark:
                wishes.append(x + mark)
            elif x.isalpha():
                wishes.append(f"{x}{index}")
            names[x] = analysis.fresh(*wishes, f"{x}_{letter}")
    return names


def _kind(analysis: Analysis, name: str, found: _Found, unknowns: Mapping[str, str]) -> Kind:
    paper = analysis.sheet.paper
    if found.explicit is not None and not unknowns:
        point = {x: found.explicit.get(x, t.ZERO) for x in paper.model.variables}
        return Kind(name, point, replace(found.branch, values={}))
    point = {x: t.Name(unknowns[x]) if x in unknowns else t.ZERO for x in paper.model.variables}
    point |= {x: -point[x] for x in found.negative}
    branch = found.branch.renamed(unknowns)
    # An unknown is positive, and stands for every solution on its face. A defined name need do neither.
    if paper.model.domain == "real" or (found.explicit is not None and found.siblings):
        analysis.sheet.definitions |= branch.values
        point |= {x: value for x, value in found.branch.values.items() if t.constant(value) is not None}
    if found.explicit is not None:
        return Kind(name, point, branch)
    given = [_apart(paper, found, other, point) for other in found.siblings]
    return Kind(name, point, branch, tuple(each for each in given if each != t.TRUE))


def _apart(paper: Paper, found: _Found, other: Branch, point: Mapping[str, t.Term]) -> t.Relation:
    """That the point is not on another branch of its face."""
    if other.lead:
        return horner(other.polynomial, point[other.lead]).differs(0)
    values = {x: Algebra(paper).short(value) for x, value in other.closed().items()}
    x = found.branch.lead or min(values, key=lambda x: size(values[x]))
    return t.TRUE if values[x] == t.ZERO else point[x].differs(values[x])
