"""Hunts for wrong verdicts: the checker against the second opinion, on generated claims.

    python benchmarks/hunt.py --seed 1 --claims 5000

A `check` consults the second opinion at a few points. Here each proof and each `supported` verdict is tried at more.
Each disagreement is printed with its model, and is to be settled by reading: either side may be the wrong one.
An interrupt prints the counts so far.
"""

import argparse
import sys
from collections import Counter
from contextlib import suppress
from dataclasses import replace

from generated import generated_paper
from printed import Capped, capped

from verifier.claims.judge import check_claim
from verifier.claims.opinion.consulting import opinion_at, opinions
from verifier.claims.opinion.trial import View
from verifier.claims.opinion.witnesses import read_witness
from verifier.paper.entries import entry_of
from verifier.paper.writer import claim_lines
from verifier.results import Verdict

CLAIMS_A_MODEL = 10
POINTS = 8
SECONDS = 10
TOO_LONG = f"over {SECONDS} s"


def compared(paper, claim):
    """The verdict, whether the second opinion had a view of it, and any disagreement."""
    result = check_claim(paper, claim)
    if result.failed:
        return "failed", True, next(check.reason for check in result.checks if check.failed)
    if result.verdict is Verdict.REFUTED:
        witnesses = [read_witness(check.witness) for check in result.checks if check.verdict is Verdict.REFUTED]
        return result.verdict, any(opinion_at(paper, claim, each).view is View.FAILS for each in witnesses), ""
    if result.verdict not in (Verdict.PROVED, Verdict.SUPPORTED):
        return result.verdict, result.verdict is Verdict.VACUOUS, ""
    found = list(opinions(paper, replace(claim, id=f"{claim.id} again"), (), POINTS))  # the id seeds the draws
    for numbers, opinion in found:
        if opinion.view is View.FAILS:
            return result.verdict, True, f"{result.verdict}, but at {numbers}, {opinion.said}"
    return result.verdict, any(opinion.view in (View.HOLDS, View.SEEMS_TO_HOLD) for _, opinion in found), ""


def papers(seed, claims):
    return (generated_paper(f"{seed}.{number}", CLAIMS_A_MODEL) for number in range(claims // CLAIMS_A_MODEL))


def outcomes(seed, claims):
    """As `compared` gives them. What needs a look is printed as a claims file."""
    for paper in papers(seed, claims):
        for claim in paper.claims:
            try:
                with capped(SECONDS):
                    verdict, has_view, disagreement = compared(paper, claim)
            except Capped:
                verdict, has_view, disagreement = TOO_LONG, False, ""
            if disagreement or verdict == TOO_LONG:
                print(f"# {paper.path}: {disagreement or verdict}")
                print(paper.source.partition("claims:")[0] + "claims:")
                print(*claim_lines(entry_of(claim)), "", sep="\n", flush=True)
            yield verdict, has_view, disagreement


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", default="1")
    parser.add_argument("--claims", type=int, default=5000)
    arguments = parser.parse_args()
    verdicts, viewed, disagreements = Counter(), Counter(), 0
    with suppress(KeyboardInterrupt):
        for verdict, has_view, disagreement in outcomes(arguments.seed, arguments.claims):
            verdicts[verdict] += 1
            viewed[verdict] += has_view
            disagreements += bool(disagreement)
    print(f"{'verdict':14}{'claims':>8}{'with a second opinion':>24}")
    for verdict, count in verdicts.most_common():
        print(f"{verdict:14}{count:8}{viewed[verdict]:24}")
    print(f"{disagreements} disagreements in {verdicts.total()} claims")
    return bool(disagreements)


if __name__ == "__main__":
    sys.exit(main())
