"""The kinds of claim. Each turns a claim into checks."""

from verifier.claims.kinds.attractor import Attractor
from verifier.claims.kinds.bifurcation import Bifurcation
from verifier.claims.kinds.bounded import Bounded
from verifier.claims.kinds.charpoly import Charpoly
from verifier.claims.kinds.derivative import Derivative
from verifier.claims.kinds.dulac import Dulac
from verifier.claims.kinds.eigenvalues import Eigenvalues
from verifier.claims.kinds.eigenvector import Eigenvector
from verifier.claims.kinds.equilibrium import EquilibriumClaim
from verifier.claims.kinds.equilibrium_count import EquilibriumCount
from verifier.claims.kinds.existence import Existence
from verifier.claims.kinds.global_stability import GlobalStability
from verifier.claims.kinds.invariant import Invariant
from verifier.claims.kinds.jacobian import Jacobian
from verifier.claims.kinds.lyapunov import Lyapunov
from verifier.claims.kinds.optimal_control import OptimalControl
from verifier.claims.kinds.persistence import Persistence
from verifier.claims.kinds.positivity import Positivity
from verifier.claims.kinds.question import Question
from verifier.claims.kinds.relation import RelationClaim
from verifier.claims.kinds.reproduction_number import ReproductionNumber
from verifier.claims.kinds.rescaling import Rescaling
from verifier.claims.kinds.root_count import RootCount
from verifier.claims.kinds.sensitivity import Sensitivity
from verifier.claims.kinds.sotomayor import Sotomayor
from verifier.claims.kinds.stability import Stability
from verifier.paper import Claim

_ALL: tuple[type[Claim], ...] = (
    RelationClaim,
    Rescaling,
    EquilibriumClaim,
    Jacobian,
    Derivative,
    Eigenvalues,
    Charpoly,
    Eigenvector,
    Sotomayor,
    ReproductionNumber,
    Sensitivity,
    OptimalControl,
    Lyapunov,
    Dulac,
    Existence,
    EquilibriumCount,
    RootCount,
    Stability,
    Positivity,
    Invariant,
    Bounded,
    Persistence,
    GlobalStability,
    Bifurcation,
    Attractor,
    Question,
)
KINDS = {kind.kind: kind for kind in _ALL}
