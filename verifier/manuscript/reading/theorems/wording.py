"""Whether every word of a clause is accounted for. One that is not may say that less is claimed."""

from __future__ import annotations

import re

from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import EQUILIBRIUM
from verifier.manuscript.reading.theorems.clauses import Clause
from verifier.manuscript.reading.theorems.hypotheses import EMPTY_WORDS, OPENS_HYPOTHESES

# Words that join, that name the system and its solutions, or that only say the property again.
_PLAIN_WORDS = """
    accordingly admits always analysis around asymptotic asymptotically attracting attractive attracts axis becomes
    been being biological biologically bounded but can clear clearly closed compact conclude cone consequently
    consider corresponding criterion defined described dies differential direction disease does domain dynamical
    easily easy eigenvalue eigenvalues endemic epidemiologically equilibria evident exactly exhibits exist
    experiences extinct finally find first flow focus follow from furthermore get global globally goes governed having
    hence here however hurwitz hyperbolic infection infinity initiate initiating int invariant least linearly
    local locally manifold mathematically means meaningful near negative no node nonlinear not note now observe
    obtain obviously occurs orbit orbits ordinary originating otherwise our out parts persists place points population
    populations positively possesses proper proposed prove proved provided real region remain remains respect result
    routh routh-hurwitz see show shown shows since sink so space spiral stability stable start starts states stay
    takes than then theorem therefore these this thus time times trajectories trajectory unconditionally
    undergo undergoes uniformly unique unstable variables was well-posed where whereas which while whole will within
    greater less unity exceeds above reversed violated fails lemma proposition remark corollary
""".split()  # noqa: SIM905
_DESCRIBES = rf"(?:[\w-]+ ){{0,2}}{EQUILIBRIUM}|[\w-]+[- ]free\b|\(?\b[A-Z]{{2,6}}\b\)?|\b(?:{OPENS_HYPOTHESES})\b"


def unexplained(passage: Passage, clause: Clause) -> str:
    """The first word of the clause that may limit what it says, or nothing."""
    for text in (clause.before, clause.after):
        for mention in passage.atlas.mentions(clause.sentence, text):
            text = text[: mention.start] + " " * (mention.end - mention.start) + text[mention.end :]
        for word in re.findall(r"[A-Za-z][A-Za-z-]+[a-z]", re.sub(_DESCRIBES, " ", text)):
            is_item = re.fullmatch("[ivx]+", word)
            if not is_item and word.lower() not in (*EMPTY_WORDS, *_PLAIN_WORDS, "iff", "when", "let", "under"):
                return str(word)
    words = re.escape(clause.words)
    is_one_of_two = clause.sentence.says(rf"{words}(?: \w+)?,? or (?!equivalently|if\b)|\b(?:or|either) {words}")
    return "or" if clause.words and is_one_of_two else ""
