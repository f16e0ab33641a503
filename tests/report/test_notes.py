from verifier.claims.loading import loads
from verifier.report import document as d
from verifier.report.sections.quoting import note_reader


def test_a_name_after_an_opening_bracket_is_typeset_but_a_label_is_not():
    paper = loads("model: {equations: {x: -a1*a2*x}, parameters: [a1, a2]}\nclaims: [{id: c, kind: positivity}]\n")
    assert note_reader(paper)("along (a1, a2, 1), by (a1)") == d.prose("along (`a1`, `a2`, 1), by (a1)")
