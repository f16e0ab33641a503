"""Each mistake is reported once, at its place, with its cause. In the tables, @ marks the expected place."""

from fractions import Fraction
from pathlib import Path

import pytest

from verifier.claims.loading import load, loads
from verifier.errors import InputError
from verifier.formula import parse_term

VALID = (Path(__file__).parent / "valid.yaml").read_text(encoding="utf-8")

SPELLING = [
    ("d*y\n", "@dd*y\n", "unknown name 'dd'; did you mean 'd*d'?"),
    ("- x*y/", "- @xy/", "did you mean 'x*y'?"),
    ("K*log(", "K*@logg(", "did you mean 'log'?"),
    ("  parameters:", "  @paramters:", "unknown key 'paramters'; did you mean 'parameters'?"),
    ("  equations:", "  @Equations:", "did you mean 'equations'?"),
    ("model:", "@modle:", "did you mean 'model'?"),
    ("define:", "@defines:", "did you mean 'define'?"),
    ("  title:", "  @titel:", "did you mean 'title'?"),
    ("kind: charpoly", "kind: @charpol", "did you mean 'charpoly'?"),
    ("holds:", "@hold:", "did you mean 'holds'?"),
    ("at: E1", "at: @e1", "did you mean 'E1'?"),
    ("is: hopf", "is: @Hopf", "did you mean 'hopf'?"),
    ("[(3), ", "[@(33), ", "did you mean '(3)'?"),
    ("uses: [sign]", "uses: [@sing]", "did you mean 'sign'?"),
    ("data: table1", "data: @tabel1", "did you mean 'table1'?"),
    ("from: near", "from: @naer", "did you mean 'near'?"),
    ("parameter: K", "parameter: @k", "did you mean 'K'?"),
    ('"min(e, d) > 0"', '"min(e, @D) > 0"', "did you mean 'd'?"),
    ("holds: A2 > 0", "holds: A2\n      > @a2", "did you mean 'A2'?"),
    ("holds: A2 > 0", "holds: >-\n      A2\n      > @a2", "did you mean 'A2'?"),
]
STRUCTURE = [
    ("format: 1", "format: @2", "unknown format '2'"),
    ("- id: stable\n    kind: stability\n", "- @id: stable\n", "'kind' is missing"),
    (
        "- id: spectrum\n    kind: eigenvalues\n    at: E1\n    values:",
        "- @kind: eigenvalues\n    at: E1\n    values:",
        "'id'",
    ),
    ("id: stable", "id: @hopf", "already used on line 46"),
    ("id: stable", "id: @''", "cannot be empty"),
    ("E1: [K, 0]", "E1: @[K, 0, 0]", "expected 2 items"),
    ("E1: [K, 0]", "E1: @(K, 0)", "expected a list"),
    ("E1: [K, 0]", "E1: [K, @y]", "'y' is a state variable, which an equilibrium cannot mention"),
    ("y: e*x*y/(1 + x) - d*y", "y: @xs*y", "'xs' is a coordinate, which an equation cannot mention"),
    ("2,2: 0", "@3,2: 0", "each from 1 to 2"),
    ("iff: true", "iff: @maybe", "expected true or false"),
    ("iff: true", "unreadable: @false", "takes a reason"),
    ("[K, e, d]", "[K, e, d, @e]", "listed twice"),
    ("  V: x", "  @K: x", "'K' is already a parameter"),
    ("  V: x", "  @exp: x", "cannot be a name"),
    ("  V: x", "  W: U\n  U: W + 1\n  V: x".replace("W: U", "W: @U"), "W -> U -> W"),
    ("(3): d < e*K/(1 + K)", "(3): @(3) or d < 1", "in terms of itself"),
    ("- id: hopf\n", "- @id: loop\n    kind: positivity\n    uses: loop\n  - id: hopf\n", "its own proof"),
    ("table1: {K: 2, e", "table1: @{e", "no value for: K"),
    ("K: 2,", "K: @two,", "expected a number"),
    ("K: 2,", "K: @1/0,", "expected a number"),
    ("holds: A2 > 0", "holds: @A2 + 1", "expected a relation"),
    ("value: 1 + 2*xs", "value: @K = 2*xs", "this is a relation"),
    ("value: 1 + 2*xs", "value: 1 + 2*@(xs", "never closed"),
    ("value: 1 + 2*xs", "value: 1/e @xs", "ambiguous"),
]
DUPLICATES = [
    ("    at: E1\n", "    at: E1\n    @at: E2\n", "duplicate key 'at', first on line 35"),
    ("      2,2: 0\n", "      2,2: 0\n      @2, 2: 1\n", "first on line 32"),
    ("  parameters:", "    @x: 1\n  parameters:", "duplicate key 'x'"),
    ("d: 0.4}", "d: 0.4, @K: 3}", "duplicate key 'K'"),
    ("  V: x", "  theta_1: 1\n  @θ₁: 2\n  V: x", "duplicate key"),
    ("starts:", "@data: {}\nstarts:", "duplicate key 'data'"),
]
COMMAS = [
    ("e: 0.8", "e: 0@,8", "decimal comma"),
    ("K: 2,", "K: 1@,000,", "decimal comma"),
    ("[3, 2]]", "[3@,5, 2]]", "decimal comma"),
    ("[3, 2]]", "[3@,05]]", "decimal comma"),
    ("E1: [K, 0]", "E1: [K,0@,5]", "decimal comma"),
    ("[-1, e*K/(1 + K) - d]", "[-1@,5]", "decimal comma"),
    ("[-1, e*K/(1 + K) - d]", "[-0@,5*d, e]", "decimal comma"),
    ("[e < 1]", "[e < 0@,5]", "decimal comma"),
    ("[e < 1]", "[0@,5 < e]", "decimal comma"),
    ("A1: -a11", "A1: -1@,5*a11", "decimal comma"),
    ("value: 1 + 2*xs", "value: 1@,5 + 2*xs", "decimals take a point"),
    ('"min(e, d) > 0"', "min(e@, d) > 0", "put it in quotes: 'min(e, d) > 0'"),
    ("E1: [K, 0]", "E1: [max(K@, min(e, d)), 0]", "this comma splits the formula"),
    ("A1: -a11", "A1: min(a11@, 0)", "this comma splits the formula"),
    ("[-1, e*K", "[$e\\@,d$, e*K", "this comma splits the formula"),
    ("\n      1,1: xs*(ys/(1 + xs)^2 - 1/K)\n      2,2: 0", " {2@,2: 0}", "write '2,2' in quotes"),
]
CUTS = [
    ("value: 1 + 2*xs", "value: 1 @# + 2*xs", "cuts this formula short"),
    ("value: 1 + 2*xs", "value: 1 + 2 @#xs", "cuts this formula short"),
    ("value: 1 + 2*xs", "value: 1 +@ # twice xs", "' #' starts a comment"),
    ("'Eq. (6)'", "Eq. @#6", "cuts this text short"),
    ('"Prédateurs: a model"', "Prédateurs@: a model", "': ' cuts this value short"),
    ("value: 1 + 2*xs", "value: xs @: 2", "': ' cuts this value short"),
    ("[-1, e*K", "[@e : d, e*K", "': ' makes this a mapping"),
    ("holds: A2 > 0", "holds:\n      - A2 > 0\n        @- A1 < 0", "align it with the other items"),
    ("holds: A2 > 0", "holds:\n      @– A2 > 0\n      – A1 < 0", "pasted dash"),
    ("value: 1 + 2*xs", 'value: "$2@\\nu$"', "use single quotes"),
    ("value: 1 + 2*xs", 'value: "$@\\frac{1}{2}$"', "use single quotes"),
    ("value: 1 + 2*xs", 'value: "$@\\sqrt{2}$"', "use single quotes"),
]
YAML = [
    ("    at: E1", "@\tat: E1", "a tab indents this line"),
    ("    y: e*x", "  @\ty: e*x", "a tab indents this line"),
    ("value: 1 + 2*xs", "value: @!!python/name:os.system x", "a YAML tag"),
    ("value: 1 + 2*xs", "value: @! 1", "a YAML tag"),
    ("[e < 1]", "@!include [e < 1]", "a YAML tag"),
    ("    from: near\n    is: E2\n", "    from: near\n    is: E2\n---\n@format: 1\n", "a second YAML document"),
    ("value: 1 + 2*xs", "value: @*xs", "a YAML alias"),
    ("value: 1 + 2*xs", "value: @|xs|", "abs(...)"),
    ("value: 1 + 2*xs", "value: @`xs`", "quote a value that starts with '`'"),
    ("value: 1 + 2*xs", "value: @- xs", "no space after it"),
    ("value: 1 + 2*xs", "value: [1 + xs]@/2", "quote all of it"),
    ("[-1, e*K", "[-e*@[1 + d], e*K", "quote a formula that has brackets"),
    ("[K, e, d]", "@[K, e, d", "never closed"),
    ("    at: E1", "    at@:E1", "put a space after this colon"),
    ("    at: E1", "      at@: E1", "indented too far"),
    ("    at: E1", "   @at: E1", "indentation"),
    ("  - id: spectrum", "  @– id: spectrum", "pasted dash"),
    ("holds: A2", "holds: @\x1b[2JA2", "control character U+001B"),
]


def problems(text):
    with pytest.raises(InputError) as caught:
        loads(text, path="paper.yaml")
    return caught.value.problems


def changed(old, new):
    assert VALID.count(old) == 1
    return VALID.replace(old, new)


@pytest.mark.parametrize(("old", "new", "cause"), SPELLING + STRUCTURE + DUPLICATES + COMMAS + CUTS + YAML)
def test_one_mistake_is_one_message(old, new, cause):
    marked = changed(old, new)
    before = marked[: marked.index("@")].split("\n")
    text = marked.replace("@", "")
    [problem] = problems(text)
    assert cause in problem.cause
    assert str(problem.place) == f"paper.yaml:{len(before)}:{len(before[-1]) + 1}"
    assert problem.text == text.split("\n")[len(before) - 1]


def test_all_mistakes_come_at_once_in_order():
    text = VALID
    for old, new in [
        ('"Prédateurs: a model"', "Prédateurs: a model"),
        ("- x*y/", "- xy/"),
        ("e: 0.8", "e: 0,8"),
        ("kind: eigenvalues", "kind: eigenvalue"),
        ("[-1, e*K", "[-q, e*Q"),
        ("holds:", "hold:"),
        ("value: 1 + 2*xs", "value: |xs|"),
    ]:
        text = text.replace(old, new)
    assert [problem.place.line for problem in problems(text)] == [4, 8, 22, 34, 36, 36, 45, 50]


def test_a_message_shows_the_text_and_points_into_it():
    [problem] = problems(changed("at: E1", "at: e1"))
    assert str(problem).split("\n") == [
        "paper.yaml:35:9: unknown equilibrium 'e1'; did you mean 'E1'?",
        "        at: e1",
        "            ^",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("# nothing\n---\n", "empty"),
        ("[]", "expected a mapping"),
        ("```yaml\nformat: 1\n```", "Markdown fence"),
        ("format: 1", "'model' is missing"),
        ("model:", "'equations' is missing"),
        ("model: {equations: {}}", "from 1 to 40 equations"),
        ("model: {equations: [x]}", "expected a mapping"),
    ],
)
def test_files_with_no_model(text, cause):
    [problem] = problems(text)
    assert cause in problem.cause


def test_paths_that_are_not_text_files(tmp_path):
    (tmp_path / "paper.pdf").write_bytes(b"%PDF-1.7\n\x00\xff")
    for name, cause in [("absent.yaml", "cannot read"), ("", "cannot read"), ("paper.pdf", "this is a PDF")]:
        with pytest.raises(InputError, match=cause):
            load(tmp_path / name)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("value: 1 + 2*xs", "value: 1 + 2*xs  # (7)"),
        ("value: 1 + 2*xs", "value: 1 + 2*xs #critical"),
        ("value: 1 + 2*xs", "value: 1 + 2*xs  #K"),
        ("value: 1 + 2*xs", "value: 1 + 2*xs # - see the text"),
        ("value: 1 + 2*xs", "value: 1\n      + 2*xs"),
        ("value: 1 + 2*xs", "value:\t1 +\t2*xs\t"),
        ("[[0.5, 0.5], [3, 2]]", "[[0.5,0.5],[3,2]]"),
        ("{K: 2, e: 0.8, d: 0.4}", "{K: 2,e: 4/5,d: 4e-1,}"),
        ("{K: 2, e: 0.8, d: 0.4}", "{<<: &base {K: 9, e: 0.8}, K: 2, d: 0.4}\n  table2: {<<: *base, d: 1}"),
        ("format: 1", "%YAML 1.1\n---\nformat: 1"),
        ("    from: near\n    is: E2\n", "    from: near\n    is: E2\n---\n"),
    ],
)
def test_look_alikes_of_mistakes_are_read(old, new):
    paper = loads(changed(old, new))
    assert paper.claim("hopf").value.tree == parse_term("1 + 2*xs")
    assert paper.data["table1"] == {"K": 2, "e": Fraction(4, 5), "d": Fraction(2, 5)}
    assert paper.starts["near"] == ((Fraction(1, 2), Fraction(1, 2)), (3, 2))


def test_a_files_text_cannot_break_out_of_a_message():
    name = '"a\\n::error ' + "b" * 5000 + '"'
    [problem] = problems(f"{VALID}  - {{id: {name}, kind: positivity, uses: [{name}]}}")
    assert len(str(problem).split("\n")) == 3
    assert len(str(problem)) < 1000


def test_every_scalar_is_text():
    paper = loads("model: {equations: {y: n*no - null, on: 010}, parameters: [n, no, null]}")
    assert list(paper.model.parameters) == ["n", "no", "null"]
    assert paper.model.equations["on"].tree.value == 10


def test_an_unreadable_claim_may_quote_garbled_text():
    paper = loads(changed("holds: A2 > 0", "holds: A2 >> ?(\n    unreadable: garbled"))
    assert paper.claim("sign").unreadable == "garbled"
