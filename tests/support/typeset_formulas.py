"""Typesets formulas with LaTeX, reads the PDF back, and compares each with its source by value."""

import cmath
import math
import random
import re
import subprocess
from dataclasses import dataclass
from functools import cache

from verifier.errors import FormulaError
from verifier.formula import Vocabulary, parse_term
from verifier.formula import terms as t
from verifier.manuscript.document import Display, Paragraph
from verifier.manuscript.sources.pdf import read_pdf

# The engine and the preamble of each font package.
FONTS = {
    "computer-modern": ("pdflatex", r"\usepackage{amssymb}"),
    "latin-modern": ("pdflatex", r"\usepackage[T1]{fontenc}\usepackage{lmodern,amssymb}"),
    "mathptmx": ("pdflatex", r"\usepackage{mathptmx,amssymb}"),
    "txfonts": ("pdflatex", r"\usepackage{txfonts}"),
    "mathpazo": ("pdflatex", r"\usepackage{mathpazo,amssymb}"),
    "latin-modern-opentype": ("xelatex", r"\usepackage{unicode-math}"),
    "newtx": ("pdflatex", r"\usepackage{newtxtext,newtxmath}"),
    "stix": ("pdflatex", r"\usepackage{stix}"),
    "fourier": ("pdflatex", r"\usepackage{fourier,amssymb}"),
    "pxfonts": ("pdflatex", r"\usepackage{pxfonts}"),
    "termes-opentype": ("xelatex", r"\usepackage{unicode-math}\setmathfont{texgyretermes-math.otf}"),
    "stix2": ("pdflatex", r"\usepackage{stix2}"),
    "newpx": ("pdflatex", r"\usepackage{newpxtext,newpxmath}"),
    "kpfonts": ("pdflatex", r"\usepackage{kpfonts}"),
    "stix2-opentype": ("xelatex", r"\usepackage{unicode-math}\setmathfont{STIXTwoMath-Regular.otf}"),
    "pagella-opentype": ("xelatex", r"\usepackage{unicode-math}\setmathfont{texgyrepagella-math.otf}"),
}
LATIN = "abcdfhkmnpqrsuvwxyzABDEIKLNPRSTV"
GREEK = [rf"\{name} " for name in ("alpha", "beta", "gamma", "delta", "mu", "eta", "theta", "sigma", "rho", "Lambda")]
FILLER = [
    "The prey grows logistically in the absence of its predator, and all of the rates are positive.",
    "A direct computation, which uses only the equations of the model, shows that the following holds.",
    r"\emph{Suppose that there is a unique interior equilibrium and that it is stable.}",
    "We see that",
]


def run_latex(source, folder, engine="pdflatex", passes=1):
    (folder / "paper.tex").write_text(source, encoding="utf-8")
    for _ in range(passes):
        command = [engine, "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]
        subprocess.run(command, cwd=folder, capture_output=True, timeout=300, check=False)
    return folder / "paper.pdf"


class Formulas:
    """Seeded formulas of the kinds that papers on population models print."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def name(self):
        pick = self.random.choice
        letter = pick([pick(LATIN), pick(GREEK)])
        if self.random.random() < 0.15:
            letter = pick([r"\bar", r"\hat", r"\tilde", r"\overline", r"\widehat"]) + f"{{{letter}}}"
        return letter + pick(["", "", "", "", "_1", "_2", "_{h}", "_{12}", "_{v1}", "^*", "_0^*"])

    def factor(self, depth):
        kinds = ["name"] * 9 + ["power"] * 2
        if depth > 0:
            kinds += ["fraction"] * 3 + ["brackets", "tall", "tall", "root", "exponential", "logarithm"]
        kind = self.random.choice(kinds)
        if kind == "name":
            return self.name()
        if kind == "power":
            return f"{{{self.name()}{{}}}}^{self.random.choice('23n')}"
        if kind == "exponential":
            return f"e^{{-{self.name()} {self.name()}}}"
        inside = self.sum(depth - 1)
        if kind == "fraction":
            return rf"\frac{{{inside}}}{{{self.sum(depth - 1)}}}"
        if kind == "root":
            return rf"\sqrt{{{inside}}}"
        if kind == "logarithm":
            return rf"\ln\left({inside}\right)"
        opening, closing = self.random.choice([("(", ")"), ("(", ")"), ("[", "]"), (r"\{", r"\}")])
        if kind == "tall":
            opening, closing = rf"\left{opening}", rf"\right{closing}"
        return f"{opening}1-{inside}{closing}" + self.random.choice(["", "", "^2"])

    def sum(self, depth, most=2):
        terms = []
        for _ in range(self.random.randint(1, most)):
            factors = [self.factor(depth) for _ in range(self.random.randint(1, 2))]
            terms += [self.random.choice("+-"), self.random.choice(["", "", "", "2", "0.25"]), " ".join(factors)]
        return "".join(terms[1:])

    def display(self):
        """Its rows."""
        kind = self.random.choice(["formula", "formula", "system", "chain", "matrix", "point"])
        if kind == "system":
            rate = self.random.choice([r"\frac{d%s}{dt}", r"\dot{%s}", "%s'"])
            return [f"{rate % state} &= {self.sum(1, 3)}" for state in "SIR"]
        if kind == "chain":
            return [f"{self.name()} &= {self.sum(2)}", rf"&\quad - {self.sum(1)}", rf"&\le {self.sum(1)}"]
        if kind == "matrix":
            size, environment = self.random.randint(2, 4), self.random.choice(["pmatrix", "bmatrix", "vmatrix"])
            rows = [" & ".join(self.entry(size) for _ in range(size)) for _ in range(size)]
            return [rf"J = \begin{{{environment}}}" + r" \\ ".join(rows) + rf"\end{{{environment}}}"]
        if kind == "point":
            return [rf"E^* = \left({self.sum(1)}, {self.sum(1)}, 0\right)"]
        return [f"{self.name()} {self.random.choice('=<>')} {self.sum(2, 3)}"]

    def entry(self, size):
        if self.random.random() < 0.3:
            return "0"
        return self.random.choice(["", "-"]) + self.sum(int(size < 4), 2 if size < 3 else 1)

    def inline(self):
        return f"{self.name()} {self.random.choice('=<>')} {self.sum(1)}"


def manuscript(displays, inlines, font, columns, seed):
    """A review copy. A display that is too wide for its column is left out, and the log says so."""
    choose = random.Random(seed)
    options = [choose.choice(["10pt", "11pt", "12pt"][: 4 - columns]), *choose.choice([[], [], ["fleqn"], ["leqno"]])]
    lines = [
        rf"\documentclass[a4paper,{'twocolumn,' * (columns - 1)}{','.join(options)}]{{article}}",
        rf"\usepackage[margin=18mm,top=28mm,bottom=28mm]{{geometry}}\usepackage{{amsmath}}{FONTS[font][1]}",
        r"\providecommand\mathscr\mathcal\providecommand\bm\boldsymbol\providecommand\coloneqq{:=}",
        r"\usepackage[switch]{lineno}\pagestyle{myheadings}\markright{A model of a population}\sloppy",
        r"\begin{document}" + choose.choice(["", r"\linenumbers"]),
    ]
    for index, (rows, inline) in enumerate(zip(displays, inlines, strict=True)):
        body = r" \\ ".join(rows)
        aligned = rf"\begin{{aligned}}{body}\end{{aligned}}"
        forms = [rf"\begin{{equation}}{aligned}\end{{equation}}", rf"\begin{{align*}}{body}\end{{align*}}"]
        forms.append(rf"\begin{{align}}{body}\end{{align}}")
        if len(rows) > 1 and all(re.match(r"[^&]+&\s*=", row) for row in rows):
            forms.append(rf"\begin{{equation}}\left\{{{aligned}\right.\end{{equation}}")
        lines += [
            rf"\sbox0{{$\displaystyle{aligned}$}}\ifdim\wd0>\dimexpr\linewidth-3em\relax\typeout{{WIDE {index}.}}\else",
            f"Specimen {index} follows. Here we have ${inline}$ throughout. {choose.choice(FILLER)}",
            choose.choice(forms) + r"\par\fi",
        ]
    return "\n".join([*lines, r"\end{document}"])


@dataclass
class Outcome:
    """`verdict` is equal, doubted (whether right or wrong), missed or wrong."""

    what: str
    verdict: str
    source: list
    read: list
    page: int | None


def read_back(displays, inlines, font, columns, seed, folder):
    path = run_latex(manuscript(displays, inlines, font, columns, seed), folder, FONTS[font][0])
    log = (folder / "paper.log").read_text(errors="replace")
    if errors := re.findall(r"(?m)^! .*", log):
        raise RuntimeError(f"LaTeX failed with {font}: {errors[0]}")
    too_wide = {int(index) for index in re.findall(r"WIDE (\d+)\.", log)}
    found = {"display": {}, "inline": {}}
    index = None
    for block, _ in read_pdf(path).walk():
        if isinstance(block, Display):
            found["display"].setdefault(index, []).extend(row.formula for row in block.rows)
        elif isinstance(block, Paragraph):
            for part in block.parts:
                if not isinstance(part, str):
                    found["inline"].setdefault(index, []).append(part)
                elif numbers := re.findall(r"Specimen (\d+)", part):
                    index = int(numbers[-1])
    outcomes = []
    for index in range(len(displays)):
        if index not in too_wide:
            outcomes.append(_outcome("display", displays[index], found["display"].get(index, [])))
            outcomes.append(_outcome("inline", [inlines[index]], found["inline"].get(index, [])))
    return outcomes


def _outcome(what, source, formulas):
    read = [formula.latex for formula in formulas]
    page = formulas[0].location.page if formulas else None
    if not formulas:
        return Outcome(what, "missed", source, read, page)
    if misgivings := [each.doubt or each.unreadable for each in formulas if each.doubt or each.unreadable]:
        return Outcome(what, "doubted", source, [*read, misgivings[0]], page)
    return Outcome(what, "equal" if are_equal(source, read) else "wrong", source, read, page)


_RELATIONS = {"le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥", "geq": "≥", "geqslant": "≥", "ne": "≠", "neq": "≠"}
_RESPELLINGS = [
    (r"\\\\(?:\[[\d.]+[a-z]{2}\])?", "⏎"),
    (r"\\(?:left|right|[bB]igg?[lr]?)(?![a-z])\.?|\\displaystyle|\\[,;:! ]|~|\\q?quad", " "),
    (r"\\(le|leq|leqslant|ge|geq|geqslant|ne|neq)(?![a-z])", lambda found: _RELATIONS[found[1]]),
    (r"\\dot(?![a-z])", r"\\breve"),  # a rate is compared as one more name
    (r"\\partial(?![a-z])", " d "),
    (r"\\mathrm\s*\{([de])\}", r" \1 "),
    (r"\\begin\{array\}\{[a-z|]*\}|\\begin\{matrix\}", "⟦"),
    (r"\\end\{(?:array|matrix)\}", "⟧"),
    (r"[(\[]\s*⟦|\\begin\{[pbv]matrix\}", "⟦"),
    (r"⟧\s*[)\]]|\\end\{[pbv]matrix\}", "⟧"),
    (r"⏎\s*⟧", "⟧"),
]


def members(rows):
    """The sides, coordinates and entries of a display, with the marks that part them."""
    text = ""
    for row in rows:
        for pattern, replacement in _RESPELLINGS:
            row = re.sub(pattern, replacement, row)
        row = re.sub(r"⟦[^⟧]*⟧|&", lambda found: found[0].strip("&"), row).strip().rstrip(".,; ")
        goes_on = re.match(r"[-+=<>≤≥]|\\times|\\cdot", row) or re.search(r"[-+=]$", text)
        text += f" {row}" if goes_on or not text else f",{row}"
    parts, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth == 0 and character in "=<>≤≥≠,;&⏎⟦⟧":
            parts += [character, ""]
        else:
            parts[-1] += character
    flat = []
    for part in filter(None, map(str.strip, parts)):
        inner = members([part[1:-1]]) if part[0] == "(" and part[-1] == ")" and value(part) is None else []
        flat += ["(", *inner, ")"] if len(inner) > 1 else [part]
    return flat


def has_values(rows):
    return all(len(member) == 1 or value(member) is not None for member in members(rows))


def are_equal(source, read):
    expected, found = members(source), members(read)
    if len(expected) != len(found):
        return False
    for first, second in zip(expected, found, strict=True):
        values = value(first), value(second)
        if first != second and (None in values or not cmath.isclose(*values, rel_tol=1e-9, abs_tol=1e-12)):
            return False
    return True


@cache
def value(latex):
    """At a point that depends only on the names. None if it is not one formula."""
    try:
        return _evaluated(parse_term(f"${latex}$", Vocabulary(open=True)))
    except (FormulaError, ArithmeticError, ValueError, KeyError):
        return None


def _evaluated(term):
    match term:
        case t.Name(name):
            return complex(random.Random(name).uniform(0.5, 1.5), 0.1)
        case t.Number():
            return complex(t.constant(term))
    parts = [_evaluated(part) for part in term.children]
    match term:
        case t.Neg():
            return -parts[0]
        case t.Sum():
            return sum(parts)
        case t.Product():
            return math.prod(parts)
        case t.Quotient():
            return parts[0] / parts[1]
        case t.Power():
            return parts[0] ** parts[1]
        case t.Call(function):
            return {"sqrt": cmath.sqrt, "exp": cmath.exp, "log": cmath.log, "ln": cmath.log, "abs": abs}[function](
                *parts
            )
    raise ValueError(term)
