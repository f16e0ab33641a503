"""Results and PDFs for the report's tests."""

import re
import shutil
import subprocess

import pytest

from verifier.claims.loading import loads
from verifier.paper.result import PaperResult
from verifier.report import document as d
from verifier.report.latex.engine import find_latex
from verifier.results import Check, ClaimResult, Verdict

MODEL = """
format: 1
model:
  equations:
    x: x*(1 - x/K) - x*y/(1 + x)
    y: e*x*y/(1 + x) - d*y
  parameters: [K, e, d]
{model}
equilibria:
  E1: [K, 0]
  E2: [xs, ys]
claims:
"""
needs_tex = pytest.mark.skipif(not find_latex(), reason="no TeX engine on PATH")
both_engines = pytest.mark.parametrize("engine", [pytest.param("latex", marks=needs_tex), "typst"])


def paper_of(*claims, head="", model=""):
    return loads(head + MODEL.format(model=model) + "".join(f"  - {claim}\n" for claim in claims))


def result_of(paper, **checks):
    """Claims are proved unless a verdict or a check is given under their id."""

    def check(given):
        return given if isinstance(given, Check) else Check("holds", given, "a method", reason="The reason.")

    return PaperResult(
        paper, tuple(ClaimResult(c.id, (check(checks.get(c.id, Verdict.PROVED)),)) for c in paper.claims)
    )


def _extracted(pdf, *options):
    if not shutil.which("pdftotext"):
        pytest.skip("no pdftotext on PATH")
    return subprocess.run(["pdftotext", *options, pdf, "-"], capture_output=True, check=True, encoding="utf-8").stdout


def text_of(pdf, *options):
    return " ".join(_extracted(pdf, *options).split())


def beyond_margins(pdf):
    """The words of an A4 PDF that lie outside the text's block and its footer."""
    left = (595.28 - d.TEXT_WIDTH) / 2
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax=".*?">(.*?)</word>'
    words = re.findall(pattern, _extracted(pdf, "-bbox"))
    assert words
    return [
        w for x0, y0, x1, w in words if float(x0) < left - 2 or float(x1) > left + d.TEXT_WIDTH + 2 or float(y0) > 820
    ]
