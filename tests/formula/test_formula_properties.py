"""Whatever is printed or typeset reads back unchanged, and no text raises anything but `FormulaError`."""

from contextlib import suppress
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from verifier.errors import FormulaError
from verifier.formula import Vocabulary, parse, show
from verifier.formula import terms as t
from verifier.formula.spelling import is_name
from verifier.report.latex.formulas import latex

STEMS = ["x", "s", "S", "e", "d", "l", "n", "i", "t", "beta", "xi", "Lambda", "Alpha", "xs", "Det", "varphi", "ell"]
names = st.builds(
    lambda *parts: "".join(parts),
    st.sampled_from(STEMS),
    st.sampled_from(["", "", "", "bar", "star"]),
    st.sampled_from(["", "", "1", "12", "_h", "_i", "_SI", "_beta", "1_a", "_a_b", "1x", "_h1"]),
    st.sampled_from(["", "", "bar", "hat", "tilde", "star", "starstar", "prime"]),
).filter(is_name)
numbers = st.sampled_from(["0", "1", "2", "12", "0.50", ".5", "3.", "2.5e-3"]).map(lambda n: t.Number(Fraction(n), n))


def compound(parts):
    several = st.lists(parts, min_size=2, max_size=3).map(tuple)
    return st.one_of(
        st.builds(t.Neg, parts),
        st.builds(t.Sum, several),
        st.builds(t.Product, several),
        st.builds(t.Quotient, parts, parts),
        st.builds(t.Power, parts, parts),
        st.builds(t.Call, st.sampled_from(["sqrt", "exp", "log", "abs", "sin", "cos"]), st.tuples(parts)),
        st.builds(t.Call, st.sampled_from(["min", "max"]), several),
    )


def logical(parts):
    several = st.lists(parts, min_size=2, max_size=3)
    return st.one_of(st.builds(t.Not, parts), several.map(t.every), several.map(t.some))


terms = st.recursive(st.builds(t.Name, names) | numbers, compound, max_leaves=8)
comparisons = st.builds(t.Compare, terms, st.sampled_from(["=", "!=", "<", "<=", ">", ">="]), terms)
relations = st.recursive(comparisons | st.sampled_from([t.Label("(3a)"), t.Stable("E2")]), logical, max_leaves=3)


def shape(node):
    """The tree as nested tuples, apart from the grouping of sums and products and the place of a product's sign."""
    if isinstance(node, t.Number) and "e" in node.text:
        digits, power = node.text.split("e")
        return shape(t.Product((t.Number(Fraction(digits)), t.Power(t.term(10), t.term(int(power))))))
    if isinstance(node, t.Sum):
        parts = [shape(each) for each in node.terms]
        return ("+", *(p for part in parts for p in (part[1:] if part[0] == "+" else [part])))
    if isinstance(node, t.Neg | t.Product | t.Quotient):
        sign, above, below = factors(node)
        return above[0] if (sign, len(above), below) == (1, 1, []) else ("*", sign, tuple(above), tuple(below))
    own = [getattr(node, key, None) for key in ("value", "name", "function", "operator", "label", "equilibrium")]
    return (type(node).__name__, *own, *map(shape, node.children))


def factors(node):
    if not isinstance(node, t.Neg | t.Product | t.Quotient):
        found = shape(node)
        return (found[1], list(found[2]), list(found[3])) if found[0] == "*" else (1, [found], [])
    sign, above, below = -1 if isinstance(node, t.Neg) else 1, [], []
    for i, child in enumerate(node.children):
        own, top, bottom = factors(child)
        top, bottom = (bottom, top) if isinstance(node, t.Quotient) and i else (top, bottom)
        sign, above, below = sign * own, above + top, below + bottom
    return sign, above, below


def read_back(text, node):
    """None if the formula is beyond a limit."""
    try:
        return parse(text, Vocabulary(t.names(node), ["(3a)"], ["E2"]))
    except FormulaError as error:
        if "limit" not in str(error):
            raise
        return None


@settings(max_examples=400, deadline=None)
@given(terms | relations)
def test_what_the_report_typesets_reads_back(node):
    if (again := read_back(f"${latex(node)}$", node)) is not None:
        assert shape(again) == shape(node)


@settings(max_examples=150, deadline=None)
@given(terms | relations)
def test_what_is_shown_reads_back(node):
    if (again := read_back(show(node), node)) is not None:
        assert shape(again) == shape(node)


PLAIN = "a b e 2 0.5 1e9 ( ) [ ] + - * / ^ ** ² ⁻ < = != , and or not sqrt min stable(E2) (3) β √ _ . $ \u0304"
LATEX = (
    r"a b e x 2 0 . ( ) [ ] { } {} {a} {2} {a+b} \{ \} | + - * / ^ _ ' & \\ < = , \frac \sqrt \left \right \bar \ln "
    r"\min \text \mathrm \beta \quad \over \rm \not \lvert \rvert \prime \operatorname{stable} \text{(3)} ² ₁ min \ "
)
vocabularies = st.sampled_from([Vocabulary(["a", "b", "abar", "ab"], ["(3)"], ["E2"]), Vocabulary(open=True)])


def soup(words):
    return st.lists(st.sampled_from([*words.split(), " "]), max_size=12).map("".join)


@settings(max_examples=1500, deadline=None)
@given(soup(PLAIN) | st.text(max_size=20) | (soup(LATEX) | st.text(max_size=10)).map("${}$".format), vocabularies)
def test_only_formula_errors_escape(text, vocabulary):
    with suppress(FormulaError):
        assert isinstance(parse(text, vocabulary), t.Term | t.Relation)
