"""A file that would blow up is refused by name of the limit; one just within the limits is read."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest

from verifier import limits
from verifier.claims.loading import load, loads
from verifier.errors import InputError
from verifier.formula import show

MODEL = "model:\n  equations: {x: a - x}\n  parameters: [a, b, c, d]\n"


def chain(first, step, length):
    lines = [f"  q0: {first}", *(f"  q{i + 1}: {step.replace('Q', f'q{i}')}" for i in range(length))]
    return MODEL + "define:\n" + "\n".join(lines) + "\n"


def claim(holds):
    return f"claims:\n  - id: c\n    kind: relation\n    holds: {holds}\n"


def aliases(first, width, length):
    return f"k0: &k0 {first}\n" + "".join(f"k{i + 1}: &k{i + 1} [{f'*k{i}, ' * width}]\n" for i in range(length))


HOSTILE = {
    "brackets": ("model: " + "[" * 100_000, "nested deeper"),
    "dashes": ("- " * 100_000 + "x", "nested deeper"),
    "nesting by aliases": (aliases("x", 1, 30), "nested deeper"),
    "a billion laughs": (aliases("x", 10, 9), "200,000 values"),
    "long text by aliases": (aliases("x" * 10_000, 300, 1), "2,000,000 characters"),
    "an alias within itself": ("model: &m {equations: *m}", "YAML alias"),
    "size": ("#" * (limits.FILE_BYTES + 1), "larger than the limit"),
    "variables": ("model:\n  equations:\n" + "".join(f"    x{i}: 1\n" for i in range(41)), "1 to 40"),
    "names": (MODEL + "jacobians:\n" + "".join(f"  j{i}k: E\n" for i in range(10_001)), "10,000 names"),
    "conditions": (MODEL + "conditions:\n" + "".join(f"  c{i}: a < 1\n" for i in range(2001)), "2,000 conditions"),
    "tower": (MODEL + claim("9^9^9 > 0"), "exponent"),
    "power": (MODEL + claim("(a+b+c+d)^9999 > 0"), "exponent"),
    "power by a function": (MODEL + claim("(a+b+c+d)^abs(9999) > 0"), "exponent"),
    "power by a name": (chain("9999", "Q", 1) + claim("(a+b+c+d)^q1 > 0"), "exponent"),
    "exponentials": (MODEL + claim("exp(exp(exp(exp(9)))) > 0"), "too large"),
    "powers in a chain": (chain("a + b", "Q^10", 9), "exponent"),
    "squares in a chain": (chain("a + b", "Q*Q", 60), "degree"),
    "constants in a chain": (chain("99", "Q*Q", 60), "too large"),
    "sums in a chain": (chain("a + b", "Q + Q", 60), "longer than"),
    "a deep chain": (chain("a", "1 + Q", 3000), "nested deeper"),
    "a chain of synonyms": (chain("a", "Q", 3000), "nested deeper"),
    "a claim on top of a chain": (chain("a + b", "Q + Q", 14) + claim("q14 + q14 > 0"), "longer than"),
    "labels in a chain": (
        MODEL + "conditions:\n  c0: a < b\n" + "".join(f"  c{i + 1}: c{i} or c{i}\n" for i in range(60)),
        "longer than",
    ),
    "a large datum": (MODEL + "data: {t: {a: 1e99^30, b: 1, c: 1, d: 1}}", "digits"),
    "a huge datum": (MODEL + "data: {t: {a: " + "1e99^99*" * 2000 + "1, b: 1, c: 1, d: 1}}", "too large"),
    "a huge exponent": (MODEL + claim("a^(" + "1e99^99*" * 2000 + "1) > 0"), "exponent"),
    "unknown names": (MODEL + claim("+".join(f"z{i}" for i in range(3000)) + " > 0"), "2999 more"),
}


@pytest.mark.parametrize(("text", "cause"), HOSTILE.values(), ids=HOSTILE)
def test_refused(text, cause):
    with pytest.raises(InputError) as caught:
        loads(text)
    [problem] = caught.value.problems
    assert cause in problem.cause


def test_a_large_file_is_not_read(tmp_path):
    (path := tmp_path / "large.yaml").write_bytes(b" " * (limits.FILE_BYTES + 1))
    with pytest.raises(InputError, match="larger than the limit"):
        load(path)


def test_the_list_of_mistakes_ends():
    with pytest.raises(InputError) as caught:
        loads(MODEL + "".join(f"z{i}: 1\n" for i in range(5000)))
    assert len(caught.value.problems) == limits.PROBLEMS + 1
    assert "stopped after" in caught.value.problems[-1].cause


def test_the_deepest_chain_allowed_can_be_written_out_and_sent_to_a_worker():
    length = limits.EXPANDED_DEPTH // 2 - 1
    paper = loads(chain("a", "sqrt(Q)", length))
    expanded = pickle.loads(pickle.dumps(paper.expand(paper.definitions[f"q{length}"].tree)))
    assert show(expanded) == "sqrt(" * length + "a" + ")" * length


def test_loading_imports_no_computer_algebra():
    program = "import sys, verifier; verifier.load(sys.argv[1]); print({'sympy', 'z3', 'scipy'} & set(sys.modules))"
    command = [sys.executable, "-c", program, Path(__file__).parent / "valid.yaml"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "set()\n"


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs" / "limits.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            assert f"| {value:,} | `{name}` |" in manual
