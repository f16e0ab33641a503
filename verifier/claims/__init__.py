"""The kinds of claim. Each turns a claim into checks."""

from verifier.claims.attractor import Attractor
from verifier.claims.bifurcation import Bifurcation
from verifier.claims.bounded import Bounded, Positivity
from verifier.claims.counting import EquilibriumCount, RootCount
from verifier.claims.derivatives import Derivative, Jacobian
from verifier.claims.dulac import Dulac
from verifier.claims.eigenvector import Eigenvector
from verifier.claims.equilibrium import EquilibriumClaim
from verifier.claims.existence import Existence
from verifier.claims.global_stability import GlobalStability
from verifier.claims.lyapunov import Lyapunov
from verifier.claims.persistence import Persistence
from verifier.claims.relation import RelationClaim
from verifier.claims.reproduction import ReproductionNumber
from verifier.claims.rescaling import Rescaling
from verifier.claims.sotomayor import Sotomayor
from verifier.claims.spectrum import Charpoly, Eigenvalues
from verifier.claims.stability import Stability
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
    Lyapunov,
    Dulac,
    Existence,
    EquilibriumCount,
    RootCount,
    Stability,
    Positivity,
    Bounded,
    Persistence,
    GlobalStability,
    Bifurcation,
    Attractor,
)
KINDS = {kind.kind: kind for kind in _ALL}
