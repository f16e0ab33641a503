"""SBML written here, against differential equations derived on paper."""

import re
import sys
from fractions import Fraction

import pytest
import sympy

from verifier.claims.loading import loads
from verifier.errors import InputError
from verifier.formula import parse_term
from verifier.formula.symbolic import to_sympy
from verifier.sbml import read_sbml

libsbml = pytest.importorskip("libsbml")

NAMESPACES = {
    (2, 1): "level2",
    (2, 4): "level2/version4",
    (3, 1): "level3/version1/core",
    (3, 2): "level3/version2/core",
}
LISTS = {
    "functionDefinition": "FunctionDefinitions",
    "compartment": "Compartments",
    "species": "Species",
    "parameter": "Parameters",
    "initialAssignment": "InitialAssignments",
    "rateRule|assignmentRule|algebraicRule": "Rules",
    "reaction": "Reactions",
    "event": "Events",
}


def math(formula):
    text = libsbml.writeMathMLToString(libsbml.parseL3Formula(formula))
    return " ".join(text[text.index("<math") :].split())


def compartment(name, size, constant="true", more=""):
    return f'<compartment id="{name}" size="{size}" constant="{constant}" {more}/>'


def species(name, home="cell", **changed):
    given = {"hasOnlySubstanceUnits": "false", "boundaryCondition": "false", "constant": "false", **changed}
    if "initialAmount" not in given:
        given.setdefault("initialConcentration", 1)
    attributes = " ".join(f'{key}="{value}"' for key, value in given.items())
    return f'<species id="{name}" compartment="{home}" {attributes}/>'


def parameter(name, value=None, constant="true"):
    return f'<parameter id="{name}" constant="{constant}"' + ("/>" if value is None else f' value="{value}"/>')


def rule(kind, name, formula):
    return f'<{kind}Rule variable="{name}">{math(formula)}</{kind}Rule>'


def initial(name, formula):
    return f'<initialAssignment symbol="{name}">{math(formula)}</initialAssignment>'


def function(name, formula):
    return f'<functionDefinition id="{name}">{math(f"lambda({formula})")}</functionDefinition>'


def reaction(name, scheme, law, **local):
    sides = ""
    for side, terms in zip(("Reactants", "Products"), scheme.split("->"), strict=True):
        references = "".join(
            f'<speciesReference species="{each}" stoichiometry="{count or 1}" CONSTANT/>'
            for count, each in re.findall(r"(?:([\d.]+) )?([A-Za-z_]\w*)", terms)
        )
        sides += references and f"<listOf{side}>{references}</listOf{side}>"
    values = "".join(f'<localParameter id="{key}" value="{value}"/>' for key, value in local.items())
    values = values and f"<listOfLocalParameters>{values}</listOfLocalParameters>"
    return (
        f'<reaction id="{name}" reversible="false" FAST>{sides}<kineticLaw>{math(law)}{values}</kineticLaw></reaction>'
    )


def sbml(*parts, level=(3, 2), model=""):
    """One part to a line."""
    body = ""
    for tags, title in LISTS.items():
        if own := [part for part in parts if re.match(f"<({tags})[ >]", part)]:
            body += "\n".join([f"<listOf{title}>", *own, f"</listOf{title}>\n"])
    body = body.replace("FAST", 'fast="false"' * (level < (3, 2))).replace(
        "CONSTANT", 'constant="true"' * (level[0] > 2)
    )
    if level[0] == 2:
        body = body.replace("localParameter", "parameter").replace("LocalParameters", "Parameters")
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<sbml xmlns="http://www.sbml.org/sbml/{NAMESPACES[level]}" level="{level[0]}" version="{level[1]}">\n'
        f'<model id="m" {model}>\n{body}</model>\n</sbml>\n'
    )


@pytest.fixture
def read(tmp_path):
    def paper(text, encoding="utf-8"):
        (tmp_path / "my model.xml").write_bytes(text.encode(encoding))
        return loads(read_sbml(tmp_path / "my model.xml"))

    return paper


def assert_equations(paper, **expected):
    assert list(paper.model.equations) == list(expected)
    for name, formula in expected.items():
        found = paper.expand(paper.model.equations[name].tree)
        assert sympy.cancel(to_sympy(found) - to_sympy(parse_term(formula))) == 0, name


CELL = compartment("cell", 2)
DECAY = (CELL, species("A"), parameter("k", 0.1), reaction("r", "A ->", "cell*k*A"))


@pytest.mark.parametrize("level", NAMESPACES)
def test_a_network_as_biomodels_writes_it(read, level):
    text = sbml(
        function("mm", "S, V, Km, V*S/(Km + S)"),
        CELL,
        species("S", initialAmount=5),
        species("P", initialConcentration=0),
        species("E", initialConcentration=0.3),
        species("X", boundaryCondition="true", initialConcentration=7),
        species("C", boundaryCondition="true", constant="true", initialAmount=3),
        parameter("k", 0.1),
        parameter("Km", "2e-3"),
        parameter("unused", 1),
        reaction("inflow", "X -> S", "cell*k*X*C"),
        reaction("turn", "2 S + E -> 0.5 P + E", "cell*mm(S, k*E, Km)", k=4),
        reaction("loss", "P + P -> P", "cell*d*P^2", d=0.25),
        level=level,
    )
    paper = read(text)
    assert_equations(paper, S="k*X*C - 2*k_turn*E*S/(Km + S)", P="k_turn*E*S/(Km + S)/2 - d*P^2")
    values = {"k": "0.1", "X": "7", "C": "1.5", "k_turn": "4", "E": "0.3", "Km": "0.002", "d": "0.25"}
    assert paper.data["sbml"] == {name: Fraction(value) for name, value in values.items()}
    assert paper.starts["sbml"] == ((Fraction(5, 2), 0),)
    assert "k_turn is the id k of the reaction turn" in paper.model.note


def test_transport_between_compartments_of_amounts_and_concentrations(read):
    paper = read(
        sbml(
            CELL,
            compartment("nucleus", 3),
            species("A"),
            species("B", "nucleus", initialAmount=1),
            species("N", "nucleus", hasOnlySubstanceUnits="true", initialConcentration=4),
            reaction("r", "A -> B + N", "cell*k*A", k=1),
        )
    )
    assert_equations(paper, A="-k*A", B="cell*k*A/nucleus", N="cell*k*A")
    assert paper.starts["sbml"] == ((1, Fraction(1, 3), 12),)


def test_a_compartment_of_no_dimensions_holds_amounts(read):
    point = '<compartment id="cell" spatialDimensions="0"/>'
    paper = read(sbml(point, species("A", initialAmount=3), reaction("r", "A ->", "k*A", k=1), level=(2, 4)))
    assert_equations(paper, A="-k*A")
    assert paper.starts["sbml"] == ((3,),)


def test_growth_dilutes_even_a_boundary_species(read):
    growing = compartment("cell", 2, "false"), parameter("g", 1), rule("rate", "cell", "g*cell")
    paper = read(sbml(*growing, *DECAY[1:], species("B", boundaryCondition="true")))
    assert_equations(paper, A="-k*A - g*A", B="-g*B", cell="g*cell")


def test_a_compartment_moved_by_an_assignment_rule(read):
    moving = compartment("cell", 9, "false"), parameter("m", 3, "false"), rule("assignment", "cell", "2*m")
    paper = read(sbml(*moving, rule("rate", "m", "1 - m"), *DECAY[1:]))
    assert_equations(paper, A_amount="-k*A_amount", m="1 - m")
    assert paper.starts["sbml"] == ((6, 3),)


def test_rules_initial_assignments_and_signs(read):
    paper = read(
        sbml(
            CELL,
            species("S"),
            species("N", boundaryCondition="true"),
            parameter("v", -65, "false"),
            *(parameter(name, value) for name, value in {"a": -0.7, "z": 0, "b": 3, "c": 99, "S0": 99}.items()),
            parameter("output", constant="false"),
            initial("S", "b/9 + time"),
            initial("c", "2*b"),
            initial("S0", "N + 65"),
            rule("assignment", "N", "S + v"),
            rule("assignment", "output", "piecewise(1, time > 1, 0)"),
            rule("rate", "S", "c*(S0 - S)/N"),
            rule("rate", "v", "a*v + z"),
        )
    )
    assert_equations(paper, S="2*b*(S0 - S)/(S + v)", v="a*v + z")
    assert paper.model.parameters == {"S0": "positive", "a": "real", "z": "nonnegative", "b": "positive"}
    assert paper.data["sbml"] == {"S0": Fraction(1, 3), "a": Fraction(-7, 10), "z": 0, "b": 3}
    assert (paper.model.domain, paper.starts["sbml"]) == ("real", ((Fraction(1, 3), -65),))


def test_stoichiometry_by_formula_and_conversion_factors(read):
    named = DECAY[3].replace('species="A"', 'id="n" species="A"')
    parts = *DECAY[:3], named, parameter("f", 5), initial("n", "k + 1")
    assert_equations(read(sbml(*parts, model='conversionFactor="f"')), A="-f*(k + 1)*k*A")
    formula = f"><stoichiometryMath>{math('k + 1')}</stoichiometryMath></speciesReference>"
    old = DECAY[3].replace('stoichiometry="1" CONSTANT/>', formula)
    assert_equations(read(sbml(*DECAY[:3], old, level=(2, 4))), A="-(k + 1)*k*A")


def test_a_reactions_id_means_its_rate(read):
    paper = read(sbml(*DECAY, parameter("q", 0, "false"), rule("rate", "q", "r")))
    assert_equations(paper, A="-k*A", q="cell*k*A")


def test_ids_that_are_not_names_stay_distinct(read):
    ids = ["k_1", "k1", "_k1", "k__1_", "or", "_", "_1", "lambda", "no"]
    law = " + ".join(f"p{i}p*x^{i}" for i in range(len(ids)))
    text = sbml(parameter("x", 1, "false"), rule("rate", "x", law), *(parameter(n, i + 1) for i, n in enumerate(ids)))
    paper = read(re.sub(r"p(\d)p", lambda match: ids[int(match[1])], text))
    values = {name: sympy.Rational(value) for name, value in paper.data["sbml"].items()}
    assert to_sympy(paper.model.equations["x"].tree, {**values, "x": sympy.Integer(10)}) == 987654321
    assert (values["k1"], values["lambda"], values["no"]) == (2, 8, 9)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("log10(500*x)", 3),
        ("log(2, x^5) + ln(exponentiale^x)", 7),
        ("root(3, 4*x) + sqrt(8*x)", 6),
        ("tanh(ln(x)) + cosh(ln(x)) - sinh(ln(x))", 1.1),
        ("tan(pi/4) + sec(pi/3) + abs(-x)", 5),
        ("min(x, 3) - max(x, 3, 4)", -2),
        ("x - (x - 1) - (-x)^2 / (2/x) * -1.1e-1", 1.44),
        ("x^-1 + (x^2)^3 + x^(2^3)", 320.5),
        ("avogadro/1e23", 6.02214179),
        ("f(f(x, 1), x)", -1),
        (" + ".join(["x"] * 400), 800),
    ],
    ids=lambda each: str(each)[:20],
)
def test_mathematics(read, formula, value):
    paper = read(sbml(function("f", "y, x, y - x"), parameter("x", 2, "false"), rule("rate", "x", formula)))
    values = {name: sympy.Rational(each) for name, each in {**paper.data["sbml"], "x": 2}.items()}
    assert float(to_sympy(paper.model.equations["x"].tree, values)) == pytest.approx(value, rel=1e-12)


def test_a_missing_value_gives_no_data_set(read):
    paper = read(sbml(*DECAY[:2], parameter("k"), DECAY[3]))
    assert (paper.data, paper.model.parameters) == ({}, {"k": "real"})
    assert "no value for: k" in paper.model.note


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1"])
def test_encodings_and_awkward_titles(read, encoding):
    text = sbml(*DECAY, model='name="Müller: #1 &quot;\\nu&quot;"').replace("UTF-8", encoding)
    assert read(text.replace("\n", "\r\n"), encoding).about.title == 'Müller: #1 "\\nu"'


EVENT = (
    '<event id="e" useValuesFromTriggerTime="true"><trigger initialValue="true" persistent="true">'
    f"{math('A < 1')}</trigger></event>"
)
Q = parameter("q", 1, "false")


@pytest.mark.parametrize(
    ("culprit", "others", "cause"),
    [
        (EVENT, [], "an event"),
        (reaction("s", "-> A", "delay(A, 1)"), [], "a delay"),
        (reaction("s", "-> A", "sin(time)"), [], "depends on time"),
        (rule("assignment", "q", "time"), [Q, reaction("s", "-> A", "q")], "depends on time"),
        (function("f", "x, piecewise(1, x > 1, 0)"), [reaction("s", "-> A", "f(A)")], "piecewise"),
        (f"<algebraicRule>{math('q - A')}</algebraicRule>", [Q], "an algebraic rule"),
        (reaction("s", "-> A", "k").replace("FAST", 'fast="true"'), [], "a fast reaction"),
        (re.sub("<kineticLaw>.*</kineticLaw>", "", reaction("s", "-> A", "k")), [], "no kinetic law"),
        (reaction("s", "-> A", "floor(A)"), [], "no 'floor'"),
        (reaction("s", "-> A", "INF"), [], "infinite"),
        (reaction("s", "-> A", "kk"), [], "'kk' is not declared"),
        (reaction("s", "-> A", "g(A)"), [], "'g' is not defined"),
        (reaction("s", "-> Z", "k"), [], "'Z' is not a species"),
        (function("f", "x, f(x)"), [reaction("s", "-> A", "f(A)")], "calls itself"),
        (rule("assignment", "q", "q + 1"), [Q, reaction("s", "-> A", "q")], "in terms of itself"),
        (initial("A", "2*A"), [], "depends on itself"),
        (rule("rate", "A", "k"), [], "both this rule and a reaction"),
        (parameter("A", 1), [], "already used"),
        (reaction("cell", "-> A", "k"), [], "already used"),
        ('<parameter id="w" value="0,5" constant="true"/>', [], "not valid SBML"),
    ],
    ids=lambda each: each if isinstance(each, str) and "<" not in each else "",
)
def test_refusals_name_the_line(read, culprit, others, cause):
    text = sbml(*DECAY, *others, culprit.replace(" ", "  ", 1) + "<!-- here -->", level=(3, 1))
    with pytest.raises(InputError) as caught:
        read(text)
    [problem] = caught.value.problems
    assert cause in problem.cause
    assert problem.place.line == text[: text.index("<!-- here")].count("\n") + 1
    assert problem.text[problem.place.column - 1] == "<"


def test_all_refusals_come_at_once(read):
    with pytest.raises(InputError) as caught:
        read(sbml(*DECAY, EVENT, reaction("s", "-> A", "time"), reaction("u", "-> A", "delay(A, 1)")))
    assert len(caught.value.problems) == 3


def test_no_other_file_is_read(read, tmp_path):
    (other := tmp_path / "other.xml").write_text(sbml(*DECAY))
    entity = sbml(*DECAY).replace("<sbml", f'<!DOCTYPE sbml [<!ENTITY x SYSTEM "{other.as_uri()}">]>\n<sbml')
    with pytest.raises(InputError, match=r":2:\d+: a DOCTYPE is refused"):
        read(entity)
    comp = 'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true" level='
    external = (
        f'<comp:listOfExternalModelDefinitions><comp:externalModelDefinition comp:id="o" comp:source="{other.name}"/>'
        "</comp:listOfExternalModelDefinitions></sbml>"
    )
    declared = sbml(*DECAY, level=(3, 1)).replace("level=", comp)
    assert_equations(read(declared), A="-k*A")
    with pytest.raises(InputError, match="'comp' is not supported; flatten"):
        read(declared.replace("</sbml>", external))


DOUBLING = [function("f0", "x, x + x"), *(function(f"f{i + 1}", f"x, f{i}(f{i}(x))") for i in range(5))]
RATE = sbml(Q, rule("rate", "q", "q"))
UNUSABLE = {
    "not well-formed": "format: 1",
    "not SBML": "<html/>",
    "0 variables": sbml(CELL),
    "41 variables": sbml(*(p for i in range(41) for p in (parameter(f"x{i}", 1, "false"), rule("rate", f"x{i}", "1")))),
    "100,000 terms": sbml(*DOUBLING, Q, rule("rate", "q", "f5(q)")),
    "in 'q', the exponent": sbml(Q, rule("rate", "q", "q^9999")),
    "nested deeper": RATE.replace("<ci> q </ci>", "<apply><minus/>" * 9999 + "<ci>q</ci>" + "</apply>" * 9999),
    "operands": RATE.replace("<ci> q </ci>", "<apply><plus/>" + "<ci>q</ci>" * 9999 + "</apply>"),
    "100 digits": sbml(parameter("q", "1e300", "false"), rule("rate", "q", "q")),
}


@pytest.mark.parametrize(("cause", "text"), UNUSABLE.items(), ids=UNUSABLE)
def test_unusable_files(read, cause, text):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_without_libsbml(monkeypatch):
    monkeypatch.setitem(sys.modules, "libsbml", None)
    with pytest.raises(InputError, match="pip install python-libsbml"):
        read_sbml("model.xml")
