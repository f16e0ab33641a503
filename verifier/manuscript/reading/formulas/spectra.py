"""Characteristic polynomials, their factors, eigenvalues, traces and determinants."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from verifier.algebra.matrices import Matrix, blocks, characteristic, horner, principal
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.manuscript.models.slips import weight
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import Statement
from verifier.manuscript.reading.judging import Attempt, Comparison, best, record, settings
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import Point, Setting

_SAYS_SPECTRUM = r"eigen|characteristic|auxiliary|\broots?\b|routh"
_EIGENVALUE = re.compile(r"(?:lambda|xi|mu|Lambda|sigma|eta|chi|zeta|omega|rho)(?:\d{0,3}|_[A-Za-z\d]{1,4})(?:star)?")
_MOST_BLOCKS = 6  # whose unions are tried as the factor that is printed
_RECENT = 4  # sentences after a Jacobian within which its spectrum may be printed without a word


class Factor(NamedTuple):
    """A true factor of the characteristic polynomial: 1, A1, ..., Ak. It has `rows` if it is a block's."""

    coefficients: Sequence[t.Term]
    rows: tuple[int, ...] = ()


def _follows_a_jacobian(passage: Passage, statement: Statement) -> bool:
    return any(
        0 <= statement.sentence.index - each.statement.sentence.index <= _RECENT for each in passage.linearisations[-2:]
    )


def _settings(passage: Passage, statement: Statement) -> list[Setting]:
    """That of the last Jacobian comes first, if it is recent."""
    points: list[Point | None] = [*passage.points_for(statement, statement.terms), None]
    found = list(settings(passage, statement, points, True))
    if _follows_a_jacobian(passage, statement) and not passage.atlas.mentions(statement.sentence, statement.before):
        found.insert(0, passage.linearisations[-1].setting)
    return list(dict.fromkeys(found))


def _jacobian(passage: Passage, setting: Setting) -> Matrix:
    """With a plain zero for each entry that vanishes."""
    sample = passage.sample(setting)
    return tuple(
        tuple(t.ZERO if sample.equal(each, t.ZERO) else each for each in row) for row in passage.model.jacobian
    )


def _simple_eigenvalues(passage: Passage, setting: Setting) -> list[t.Term]:
    """The diagonal entries and negated parameters that are eigenvalues, each as often as it is one."""
    matrix, sample = _jacobian(passage, setting), passage.sample(setting)
    found = [matrix[rows[0]][rows[0]] for rows in blocks(matrix) if len(rows) == 1]
    candidates = [*(row[i] for i, row in enumerate(matrix)), *(-t.Name(name) for name in passage.model.parameters)]
    for rows in (each for each in blocks(matrix) if len(each) > 1):
        values = sample.matrix(principal(matrix, rows))[:8]
        if np.isfinite(values).all():
            spectrum = np.linalg.eigvals(values)
            is_root = [np.abs(spectrum - sample(each)[:8, None]).min(axis=1).max() < 1e-7 for each in candidates]
            roots = [each for each, flag in zip(candidates, is_root, strict=True) if flag]
            found += [each for i, each in enumerate(roots) if not any(sample.equal(each, other) for other in roots[:i])]
    return found


def true_factors(passage: Passage, setting: Setting, degree: int) -> Iterator[Factor]:
    matrix = _jacobian(passage, setting)
    groups = blocks(matrix)
    printed = [
        each.rows
        for each in passage.linearisations[-1:]
        if len(each.rows) == degree and each.setting.point is setting.point
    ]
    unions = [
        tuple(sorted(sum(chosen, ())))
        for count in range(1, _MOST_BLOCKS + 1)
        for chosen in combinations(groups[: 2 * _MOST_BLOCKS], count)
    ]
    try:
        for rows in list(dict.fromkeys(each for each in (*printed, *unions) if len(each) == degree))[
            : 2 * _MOST_BLOCKS
        ]:
            yield Factor(characteristic(principal(matrix, rows)), rows)
        simple = _simple_eigenvalues(passage, setting)
        if degree < len(matrix) and any(len(rows) > degree for rows in groups):
            for removed in list(combinations(simple, len(matrix) - degree))[:_MOST_BLOCKS]:
                coefficients = list(characteristic(matrix))
                for root in removed:
                    coefficients = [horner(coefficients[: i + 1], root) for i in range(len(coefficients) - 1)]
                yield Factor(coefficients)
    except Unsupported as error:
        raise Unreadable(str(error)) from None


def coefficients_in(term: t.Term, variable: str) -> list[t.Term]:
    """The coefficients of a polynomial, from the constant one upwards. Raises `Unreadable` if it is none."""
    if variable not in t.names(term):
        return [term]
    match term:
        case t.Name():
            return [t.ZERO, t.ONE]
        case t.Named(_, meaning):
            return coefficients_in(meaning, variable)
        case t.Neg(operand):
            return [-each for each in coefficients_in(operand, variable)]
        case t.Sum(parts):
            lists = [coefficients_in(part, variable) for part in parts]
            return [t.total(each[k] for each in lists if k < len(each)) for k in range(max(map(len, lists)))]
        case t.Quotient(top, bottom) if variable not in t.names(bottom):
            return [each if each == t.ZERO else each / bottom for each in coefficients_in(top, variable)]
        case t.Power(base, t.Number(power)) if power.denominator == 1 and 0 < power <= 12:
            return coefficients_in(t.Product((base,) * int(power)), variable)
        case t.Product(factors):
            found: list[t.Term] = [t.ONE]
            for factor in factors:
                other = coefficients_in(factor, variable)
                size = range(len(found) + len(other) - 1)
                found = [
                    t.total(found[i] * other[k - i] for i in range(len(found)) if 0 <= k - i < len(other)) for k in size
                ]
            return found
    raise Unreadable(f"it is not a polynomial in {variable}")


def _variable(passage: Passage, statement: Statement, term: t.Term) -> str:
    """The name that a printed polynomial is in: one that is raised to a power, or is in several factors."""
    model = passage.model
    raised = [x.head(node.base) for node in t.walk(term) if isinstance(node, t.Power) and isinstance(node.base, t.Name)]
    factors = term.factors if isinstance(term, t.Product) else ()
    raised += [name for name in t.names(term) if sum(name in t.names(factor) for factor in factors) > 1]
    is_said = statement.sentence.says(_SAYS_SPECTRUM) or _follows_a_jacobian(passage, statement)
    for name in sorted(raised, key=lambda name: not name.startswith("lambda")):
        is_free = name not in model.parameters and name not in model.variables and not passage.atlas.owners(name)
        if is_free and (
            name == "lambda" or (is_said and (name not in passage.glossary.definitions or _EIGENVALUE.fullmatch(name)))
        ):
            return name
    return ""


def read_polynomial(passage: Passage, statement: Statement) -> bool:
    """Whether the statement is a characteristic polynomial."""
    if not set(statement.operators) <= {"="}:
        return False
    found = False
    for term in statement.terms:
        if isinstance(term, t.Sum | t.Product | t.Neg) and (variable := _variable(passage, statement, term)):
            is_alone = (
                len(statement.terms) == 1
                or t.ZERO in statement.terms
                or (variable in t.names(statement.terms[0]) and statement.terms[0] is not term)
            )
            for factor in _factors(term, variable) if is_alone else ():
                found = _read_factor(passage, statement, factor, variable) or found
    if found:
        passage.read.add(statement)
    return found


def _factors(term: t.Term, variable: str) -> list[t.Term]:
    match term:
        case t.Neg(operand) | t.Power(t.Sum() as operand, _):
            return _factors(operand, variable)
        case t.Product(factors):
            return [each for factor in factors for each in _factors(factor, variable)]
    return [term] if variable in t.names(term) and isinstance(term, t.Sum) else []


def _read_factor(passage: Passage, statement: Statement, factor: t.Term, variable: str) -> bool:
    def attempts(setting: Setting) -> Iterator[Attempt]:
        *lower_ones, leading = coefficients_in(passage.meanings(setting, [variable])(factor, statement), variable)
        printed = [
            each if leading == t.ONE else -each if leading == -t.ONE else each / leading for each in lower_ones[::-1]
        ]
        if not passage.sample(setting):
            return
        if len(printed) == 1:
            yield from _eigenvalue_attempts(passage, setting, [(-printed[0], statement)])
            return
        for true in true_factors(passage, setting, len(printed)):
            pairs = zip(printed, true.coefficients[1:], strict=True)
            comparisons = [Comparison(str(k), a, b, statement) for k, (a, b) in enumerate(pairs, 1)]
            yield Attempt(
                setting,
                [each for each in comparisons if not _is_only_named(passage, each.printed)],
                (true, comparisons),
            )

    cases = _settings(passage, statement)
    attempt = best(passage, statement, cases, attempts)
    is_said = statement.sentence.says(r"characteristic|auxiliary") or _follows_a_jacobian(passage, statement)
    if attempt is None:
        return is_said and bool(cases) and _name_coefficients(passage, statement, attempts, cases[0])
    if attempt.wrong and not (attempt.right or is_said):
        return False
    if attempt.about is None:
        _record_eigenvalues(passage, attempt, is_evident=False)
        return True
    assert isinstance(attempt.about, tuple)
    true, everything = attempt.about
    is_evident = is_said and len(attempt.right) >= len(attempt.wrong)
    variables = passage.model.variables
    if true.rows and len(attempt.comparisons) == len(everything) and len(attempt.wrong) < 2:
        names = [_coefficient_name(each) for each in everything]
        block = [variables[i] for i in true.rows] if len(true.rows) < len(variables) else []
        fields = {"coefficients": list(zip(names, (each.printed for each in everything), strict=True)), "block": block}
        record(passage, attempt, "charpoly", fields, evident=is_evident)
    else:
        for each in attempt.comparisons:
            assert isinstance(each.true, t.Term)
            quantity = t.Named(f"{_coefficient_name(each)}_true", each.true, "abbreviation")
            claim = record(
                passage,
                attempt,
                "relation",
                {"holds": [quantity.equals(each.printed)]},
                evident=is_evident,
                only=[each],
            )
            claim.note = f"The left side is coefficient {each.key} of this factor of the characteristic polynomial."
    _settle(passage, statement, attempt, everything)
    return True


def _coefficient_name(comparison: Comparison) -> str:
    return comparison.printed.name if isinstance(comparison.printed, t.Named) else f"A{comparison.key}"


def _signed_name(term: t.Term) -> tuple[t.Term, int]:
    return (term.operand, -1) if isinstance(term, t.Neg) else (term, 1)


def _is_only_named(passage: Passage, coefficient: t.Term) -> bool:
    name, _ = _signed_name(coefficient)
    return isinstance(name, t.Name) and bool(passage.strays(name))


def _name_coefficients(passage: Passage, statement: Statement, attempts: object, setting: Setting) -> bool:
    """A polynomial whose coefficients have no formulas says what their names mean."""
    assert callable(attempts)
    try:
        attempt = next(attempts(setting), None)
    except Unreadable:
        return False
    if attempt is None or attempt.about is None or attempt.comparisons:
        return False
    _settle(passage, statement, attempt, attempt.about[1])
    passage.reasons.pop(statement, None)
    return True


def _settle(passage: Passage, statement: Statement, attempt: Attempt, comparisons: Sequence[Comparison]) -> None:
    """From here on, a coefficient's name means the true coefficient."""
    point = attempt.setting.point
    for each in comparisons:
        assert isinstance(each.true, t.Term)
        name, sign = _signed_name(each.printed)
        true = t.substitute(sign * each.true, passage.atlas.state(point) if point else {})
        if _is_only_named(passage, each.printed):
            passage.bind(x.head(name), statement, true)
        elif (
            each in attempt.wrong
            and each not in attempt.slips
            and isinstance(name, t.Named)
            and name in passage.origins
        ):
            passage.doubts[name] = f"{name.name} is not the coefficient that it is said to be"
    if point:
        passage.atlas.mentioned[statement.sentence.index] = point


def _printed_eigenvalues(passage: Passage, statement: Statement) -> list[tuple[t.Term, Statement]]:
    """The eigenvalues that the sentence gives, from this statement on."""
    sentence = statement.sentence
    is_said = sentence.says(r"eigen ?values?|\broots?\b") and not sentence.says(
        r"next.generation|spectral radius|dominant|positive root"
    )
    found: list[tuple[t.Term, Statement]] = []
    for each in sentence.statements[sentence.statements.index(statement) :]:
        name = x.head(each.terms[0])
        is_named = _EIGENVALUE.fullmatch(name) and name not in (*passage.model.parameters, *passage.model.abbreviations)
        if is_named and each.operators[:1] == ("=",) and not each.is_hypothesis:
            is_usual = name.startswith("lambda") and (is_said or _follows_a_jacobian(passage, each))
            if not is_usual and not re.search(
                r"eigen ?values?\b[^.]{0,60}(?:are|is|by|namely|:)\W*$", each.introduction
            ):
                continue
            side = each.chain.sides[1]
            values = (
                side.term.entries
                if isinstance(side.term, x.Row)
                else [side.term, *([side.other] if side.other else [])]
            )
            found += [(x.without_time(value), each) for value in values]
        elif (
            is_said
            and re.search(r"(?:\bare|\bis|values?|namely|given by|:)\W*$", each.introduction)
            and "=" not in each.operators
        ):
            term = each.terms[0]
            if (
                not isinstance(term, x.Applied | x.Grid)
                and not is_named
                and not passage.atlas.named_by(term, sentence.index)
            ):
                found += [(value, each) for value in (term.entries if isinstance(term, x.Row) else [term])]
        if not found or passage.atlas.mentions(sentence, each.after.partition("⟦")[0]):
            break
    return found[: len(passage.model.variables)]


def _eigenvalue_attempts(
    passage: Passage, setting: Setting, printed: Sequence[tuple[t.Term, Statement]]
) -> Iterator[Attempt]:
    """Each printed value is compared with itself if it is an eigenvalue, and if not with those that are left over."""
    sample = passage.sample(setting)
    values = sample.matrix(passage.model.jacobian)[:12] if sample else None
    if values is None or not np.isfinite(values).all():
        return
    spectrum, spare = np.linalg.eigvals(values), _simple_eigenvalues(passage, setting)
    right, wrong = [], []
    for term, statement in printed:
        value = sample.complex(term)[:12, None]
        if (np.abs(spectrum - value).min(axis=1) <= 1e-6 * np.abs(spectrum).max(axis=1)).all():
            right.append(Comparison("", term, term, statement))
            spare = _without_first(spare, [each for each in spare if sample.equal(each, term)])
        else:
            wrong.append((term, statement))
    matrix = _jacobian(passage, setting)
    for rows in (each for each in blocks(matrix) if len(each) == 2):
        _, a, b = characteristic(principal(matrix, rows))
        spare += [(-a + sign * t.Call("sqrt", (a**2 - 4 * b,))) / 2 for sign in (1, -1)]
    spare = spare or [t.total(row[i] for i, row in enumerate(matrix))]
    for turn in range(len(spare) if wrong else 1):
        rivals = [
            Comparison("", term, spare[(turn + i) % len(spare)], statement) for i, (term, statement) in enumerate(wrong)
        ]
        yield Attempt(setting, [*right, *rivals])


def _without_first(terms: list[t.Term], unwanted: list[t.Term]) -> list[t.Term]:
    kept = list(terms)
    if unwanted:
        kept.remove(unwanted[0])
    return kept


def read_eigenvalues(passage: Passage, statement: Statement) -> None:
    printed = [each for each in _printed_eigenvalues(passage, statement) if each[1] not in passage.entries]
    if not printed or (
        all(isinstance(node, t.Number) and node.text for node, _ in printed if not t.names(node))
        and not t.names(*(term for term, _ in printed))
        and passage.model.parameters
        and any(isinstance(node, t.Number) and node.text for node in t.walk(*(term for term, _ in printed)))
    ):
        return

    def attempts(setting: Setting) -> Iterator[Attempt]:
        resolved = []
        for term, where in printed:
            try:
                resolved.append((passage.resolve(term, where, setting), where))
            except Unreadable as error:
                passage.reasons.setdefault(where, str(error))
        yield from _eigenvalue_attempts(passage, setting, resolved)

    cases = _settings(passage, statement)
    is_placed = _follows_a_jacobian(passage, statement) or bool(passage.atlas.mentions(statement.sentence))
    if is_placed and cases:
        cases = [
            each
            for each in cases
            if each.point is cases[0].point
            or each.point in [found.point for found in passage.atlas.mentions(statement.sentence)]
        ]
    attempt = best(passage, statement, cases, attempts)
    is_named = all(x.head(where.terms[0]).startswith("lambda") for _, where in printed)
    if attempt is None or (attempt.wrong and not (is_placed and (attempt.right or (attempt.slips and is_named)))):
        return
    _record_eigenvalues(passage, attempt, is_evident=len(attempt.right) >= 2 * len(attempt.wrong))
    passage.entries.update(where for _, where in printed)


def _record_eigenvalues(passage: Passage, attempt: Attempt, is_evident: bool) -> None:
    """A wrong value is a claim of its own, so that its finding is at its line."""
    right = [each for each in attempt.comparisons if each not in attempt.wrong]
    for group in [right, *([each] for each in attempt.wrong)]:
        if group:
            record(
                passage,
                attempt,
                "eigenvalues",
                {"values": [each.printed for each in group]},
                evident=is_evident,
                only=group,
            )


def read_invariant(passage: Passage, statement: Statement) -> None:
    """T = ... or D = ..., where the value is the trace or the determinant of the last Jacobian or of a block."""
    name = x.head(statement.terms[0])
    if (
        not re.match(r"T|D|tr|det|Delta|tau", name)
        or statement.operators[:1] != ("=",)
        or not _follows_a_jacobian(passage, statement)
    ):
        return
    if (
        name in passage.model.parameters
        or any(statement in claim.covers for claim in passage.claims[-8:])
        or isinstance(statement.terms[0], x.Applied)
    ):
        return

    def attempts(setting: Setting) -> Iterator[Attempt]:
        printed = passage.resolve(statement.terms[1], statement, setting)
        for degree in dict.fromkeys([2, len(passage.model.variables)]) if weight(printed) > 2 else ():
            for factor in true_factors(passage, setting, degree):
                true = -factor.coefficients[1] if name[0] in "Tt" else (-1) ** degree * factor.coefficients[-1]
                yield Attempt(setting, [Comparison("", printed, true, statement)])

    attempt = best(passage, statement, [passage.linearisations[-1].setting], attempts)
    if attempt and attempt.is_near and (not attempt.wrong or statement.sentence.says(r"trace|determinant")):
        comparison = attempt.comparisons[0]
        assert isinstance(comparison.true, t.Term)
        quantity = t.Named("trJ" if name[0] in "Tt" else "detJ", comparison.true, "abbreviation")
        record(passage, attempt, "relation", {"holds": [quantity.equals(comparison.printed)]})
