"""The types of bifurcation at a simple zero eigenvalue, and their directions.

In the notation of `centre`: a saddle-node has a ≠ 0 and b ≠ 0; a transcritical bifurcation has a = 0,
b ≠ 0 and c² > bd; a pitchfork has a = b = 0, c ≠ 0 and e ≠ 0.

The new branch of a transcritical bifurcation is u = −2λ (w·v)/b, where λ is the critical eigenvalue of the old one.
So it is positive where λ > 0 just if b/(w·v) < 0: that quotient is Castillo-Chavez and Song's a (Math. Biosci. Eng. 1,
2004), and c/(w·v) is their b. Neither changes if w is negated, and v is oriented by its absent variables.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from verifier.algebra.lowering import lower
from verifier.algebra.matrices import characteristic, determinant
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.kernel.proof import Proof, by_theorem
from verifier.model.vector_field import vanishes
from verifier.prover.proving import holds_at, implied, shown_defined
from verifier.theory.equilibria.faces import Face
from verifier.theory.local import hurwitz
from verifier.theory.local.centre import Reduction

_FLATTEST = 8  # the highest order tried at a flat fold; each one doubles the work


@dataclass(frozen=True)
class Requirement:
    name: str
    says: str
    computed: str  # the same, in the notation of a textbook
    otherwise: str
    holds: Callable[[Reduction], t.Relation]
    quantity: Callable[[Reduction], t.Term] | None = None  # if the requirement fails only where this is zero


PERSISTS = Requirement(
    name="persists",
    says="the equilibrium persists to first order, w·Fμ = 0",
    computed="w·Fμ is zero, for the left null vector w",
    otherwise="w·Fμ is not zero",
    holds=lambda u: u.a.equals(0),
)
FOLD = Requirement(
    name="fold",
    says="the parameter unfolds the critical point",
    computed="w·Fμ is not zero, for the left null vector w",
    otherwise="w·Fμ vanishes",
    holds=lambda u: u.a.differs(0),
    quantity=lambda u: u.a,
)
QUADRATIC = Requirement(
    name="quadratic",
    says="the quadratic coefficient is not zero",
    computed="w·D²F(v, v) is not zero, for the null vectors v and w",
    otherwise="the quadratic coefficient vanishes",
    holds=lambda u: u.b.differs(0),
    quantity=lambda u: u.b,
)
FLAT = Requirement(
    name="quadratic",
    says="the quadratic coefficient is zero",
    computed="w·D²F(v, v) is zero, for the null vectors v and w",
    otherwise="the quadratic coefficient does not vanish",
    holds=lambda u: u.b.equals(0),
)
BRANCHES = Requirement(
    name="crossing",
    says="two branches cross",
    computed="the quadratic part of the reduced equation has two real lines of zeros",
    otherwise="no two branches cross",
    holds=lambda u: u.branches_cross,
    quantity=lambda u: u.c**2 - u.b * u.d,
)
SPEED = Requirement(
    name="crossing",
    says="the eigenvalue crosses zero at a non-zero speed",
    computed="w·DFμ v, with the drift of the equilibrium, is not zero",
    otherwise="the eigenvalue's speed is zero",
    holds=lambda u: u.c.differs(0),
    quantity=lambda u: u.c,
)
CUBIC = Requirement(
    name="cubic",
    says="the cubic coefficient is not zero",
    computed="w·D³F(v, v, v), with the curvature of the manifold, is not zero",
    otherwise="the cubic coefficient vanishes",
    holds=lambda u: u.e.differs(0),
    quantity=lambda u: u.e,
)
REQUIREMENTS: Mapping[str, Sequence[Requirement]] = {
    "saddle-node": (FOLD, QUADRATIC),
    "transcritical": (PERSISTS, QUADRATIC, BRANCHES),
    "pitchfork": (PERSISTS, FLAT, SPEED, CUBIC),
}


def determinants(face: Face) -> list[t.Term]:
    """One for each diagonal block of the Jacobian, up to sign."""
    return [a[-1] for a in hurwitz.factors(face.jacobian)]


def is_singular(face: Face) -> t.Compare:
    return t.product(determinants(face)).equals(0)


def is_simple(face: Face) -> t.Relation:
    """A zero eigenvalue is not a multiple one."""
    return characteristic(face.jacobian)[-2].differs(0)


def is_alone(face: Face) -> t.Relation:
    """Beside a zero eigenvalue, none is on the imaginary axis."""
    rest = characteristic(face.jacobian)[:-1]
    return hurwitz.surely_hyperbolic(rest) if len(rest) > 1 else t.TRUE


def _options(face: Face, parameter: str) -> list[Reduction]:
    """An absent variable is the best measure, since it orients the null vector."""
    options = [Reduction(face, parameter, pivot) for pivot in reversed(range(len(face.point)))]
    return sorted(options, key=lambda each: not each.is_invasion)


def reductions(context: Context, face: Face, parameter: str) -> list[tuple[t.Relation, Reduction]]:
    """Cases that cover every simple zero eigenvalue in the context: some diagonal minor is then not zero."""
    options = [each for each in _options(face, parameter) if not implied(context, each.minor.equals(0))]
    simple = is_simple(face)
    for each in options:
        if len(options) == 1 or implied(context, ~simple | each.minor.differs(0)):
            return [(each.minor.differs(0) & simple, each)]
    cases = []
    for k, each in enumerate(options):
        earlier = [before.minor.equals(0) for before in options[:k]]
        cases.append((t.every([each.minor.differs(0), simple, *earlier]), each))
    return cases


def reduction_at(face: Face, parameter: str, point: Point) -> Reduction | None:
    """One that is valid at a critical point, if the eigenvalue is simple there."""
    if not holds_at(is_simple(face), point):
        return None
    return next((each for each in _options(face, parameter) if holds_at(each.minor.differs(0), point)), None)


def type_at(reduction: Reduction, point: Point) -> str | None:
    for name, requirements in REQUIREMENTS.items():
        if all(holds_at(each.holds(reduction), point) for each in requirements):
            return name
    return None


def flat_fold(reduction: Reduction, point: Point) -> t.Relation | None:
    """What holds at a point where a ≠ 0 and b = e = 0, if two equilibria meet and vanish there all the same.

    They do just if the first coefficient that is not zero is that of an even power.
    """
    zeros: list[t.Relation] = []
    for order in range(4, _FLATTEST + 1):
        coefficient = reduction.coefficient(order)
        is_zero = holds_at(coefficient.equals(0), point)
        if is_zero is None or (not is_zero and order % 2):
            return None
        if not is_zero:
            return t.every([*zeros, coefficient.differs(0)])
        zeros.append(coefficient.equals(0))
    return None


def persistence(context: Context, face: Face, parameter: str) -> Proof | None:
    """A proof that the equilibrium is there on both sides of every admissible value of the parameter."""
    statement = f"{face.spoken} is there for every nearby `{parameter}`, and so does not vanish"
    if not face.unknowns and all(map(vanishes, face.equations)):
        smooth = shown_defined(context, *(lower(coordinate.diff(parameter)) for coordinate in face.point.values()))
        return by_theorem("putting its coordinates into the equations", statement, smooth) if smooth else None
    if not face.absent or not face.is_invariant:
        return None
    regular = implied(context, determinant(face.block(face.present)).differs(0))
    return by_theorem("the implicit function theorem within its face", statement, regular) if regular else None


def directional_coefficient(reduction: Reduction, type_: str) -> t.Term:
    """Negative for a forward or supercritical bifurcation, and positive for a backward or subcritical one."""
    return (reduction.e if type_ == "pitchfork" else reduction.b) / reduction.scale


def enters_orthant(reduction: Reduction) -> t.Relation:
    """No absent variable turns negative along the new branch."""
    face = reduction.face
    absent = [each for x, each in zip(face.point, reduction.v, strict=True) if x in face.absent]
    if face.system.paper.model.domain == "real":
        return t.TRUE
    return t.every(each >= 0 for each in absent if each not in (t.ZERO, t.ONE))
