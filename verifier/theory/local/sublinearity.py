"""Stability of an endemic point at any size, by Krasnosel'skii's trick (Hethcote and Thieme, Math. Biosci. 75, 1985).

Split a block of the Jacobian into susceptible rows s, which decay at rates d and are not coupled to one another, and
infected rows, whose own block A has no negative entry off its diagonal. An eigenvalue λ with Re λ ≥ 0 would be one of

    M(λ) = A + Σ J_is J_sj / (λ + d_s).

Suppose that no J_is J_sj is positive, and that M(0) has no negative entry off its diagonal. Since 1/(λ + d) lies in the
disc on [0, 1/d], |M_ij| ≤ A_ij and Re M_ii ≤ A_ii, strictly wherever some J_is J_sj is negative. If also A z ≤ 0 for
the equilibrium's own infected coordinates z, then λ − M(λ) is diagonally dominant with the weights z. It is regular
if every row is chained to one that is strictly so, and then there is no such λ.
"""

from __future__ import annotations

from collections.abc import Sequence

from verifier.algebra.matrices import Matrix
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.prover.proving import all_implied, holds_at, implied, sample


def stability(context: Context, block: Matrix, coordinates: Sequence[t.Term], statement: str) -> Proof | None:
    """A proof that every eigenvalue of the block has a negative real part. `coordinates` are those of its rows."""
    points, size = sample(context), range(len(block))
    if not points:
        return None
    susceptible = [i for i in size if any(holds_at(block[i][j] < 0, points[0]) for j in size if j != i)]
    infected = [i for i in size if i not in susceptible]
    coupled = any(block[s][other] != t.ZERO for s in susceptible for other in susceptible if other != s)
    if coupled or not susceptible or not infected:
        return None
    feedbacks = {(i, j, s): block[i][s] * block[s][j] for i in infected for j in infected for s in susceptible}
    feedbacks = {place: each for place, each in feedbacks.items() if each != t.ZERO}
    links = [(i, j) for i in infected for j in infected if i != j]
    at_zero = []
    for i, j in links:
        losses = [feedbacks[i, j, s] / -block[s][s] for s in susceptible if (i, j, s) in feedbacks]
        at_zero.append(t.total([block[i][j], *losses]))
    weighted = [t.total(block[i][j] * coordinates[j] for j in infected) for i in infected]
    lemmas = {
        "each susceptible class decays": [block[s][s] < 0 for s in susceptible],
        "the infected coordinates are positive": [coordinates[i] > 0 for i in infected],
        "every loop through a susceptible class is negative or zero": [each <= 0 for each in feedbacks.values()],
        "those loops do not outweigh the direct links": [each >= 0 for each in at_zero if each != t.ZERO],
        "the infected block does not increase the infected coordinates": [each <= 0 for each in weighted],
    }
    if not all(holds_at(goal, point) for goals in lemmas.values() for goal in goals for point in points):
        return None
    proofs = [all_implied(context, goals, said) for said, goals in lemmas.items()]
    strict = {i: proof for (i, _, _), each in feedbacks.items() if (proof := implied(context, each < 0))}
    chained = _chained(context, block, links, strict)
    premises = [proof for proof in proofs if proof]
    if len(premises) < len(proofs) or len(chained) < len(infected):
        return None
    reached = "every infected row is chained to one with a strictly negative loop"
    premises.append(Proof(Rule.CASES, reached, "row by row", premises=tuple(chained.values())))
    return by_theorem("Krasnosel'skii's sublinearity argument", statement, *premises)


def _chained(
    context: Context, block: Matrix, links: Sequence[tuple[int, int]], strict: dict[int, Proof]
) -> dict[int, Proof]:
    """The rows that reach a strict one through positive entries, each with the proof of its first step."""
    found = dict(strict)
    for _ in block:
        for i, j in links:
            is_next = i not in found and j in found and block[i][j] != t.ZERO
            if is_next and (proof := implied(context, block[i][j] > 0)):
                found[i] = proof
    return found
