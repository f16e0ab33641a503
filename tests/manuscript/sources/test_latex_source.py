"""LaTeX into the tree. Expected numbers are those that LaTeX itself prints; one test asks it."""

import re
import shutil
import subprocess
import zipfile
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from verifier.errors import InputError
from verifier.manuscript.document import Display, Figure, Paragraph, Proof, Section, Table, Theorem, formulas_of
from verifier.manuscript.sources import read_document


@pytest.fixture
def read(tmp_path):
    def read(text, **files):
        for name, content in files.items():
            (tmp_path / name.replace("_", ".")).write_text(content, encoding="utf-8")
        (tmp_path / "paper.tex").write_text(text, encoding="utf-8")
        return read_document(tmp_path / "paper.tex")

    return read


def of_type(document, kind):
    return [block for block, _ in document.walk() if isinstance(block, kind)]


def formulas(document):
    return [re.sub(r"\s", "", each.latex) for block, _ in document.walk() for each in formulas_of(block)]


@pytest.mark.parametrize(
    ("preamble", "body", "printed"),
    [
        (r"\newcommand{\f}[2][t]{\frac{d#2}{d#1}}", r"$\f{x} \f[s]y$", r"\frac{dx}{dt}\frac{dy}{ds}"),
        (r"\newcommand{\f}[2][]{\ifthenelse{\equal{#1}{}}{#2}{#2^#1}}", r"$\f{x} + \f[2]{y}$", "x+y^2"),
        (r"\def\f#1{\ifx\relax#1\relax R\else R_#1\fi}", r"$\f{} + \f{0}$", "R+R_0"),
        (r"\def\f#1{\if\relax\detokenize{#1}\relax R\else R_#1\fi}", r"$\f{} + \f{0}$", "R+R_0"),
        (r"\NewDocumentCommand{\f}{s o m}{#3\IfBooleanT{#1}{^*}\IfValueT{#2}{_#2}}", r"$\f*{x} \f[1]{y}$", "x^*y_1"),
        (r"\newif\ifold \oldfalse", r"$\ifold a \ifmmode c \fi \else b \fi$", "b"),
        (r"\newcommand{\R}{\ensuremath{R_0}\xspace}", r"Here \R is small.", "R_0"),
        (r"\def\S{\ifmmode S_h\else section\fi}", r"\S{} $\S \text{\S}$", r"S_h\text{section}"),
        (r"\let\old\beta \renewcommand{\beta}{\old_1}", r"$\beta$", r"\beta_1"),
        (r"\def\a{1}", r"{\renewcommand{\a}{2}} $\a$", "1"),
        (r"\DeclarePairedDelimiter{\abs}{\lvert}{\rvert}", r"$\abs*{x}$", r"\left\lvertx\right\rvert"),
        (r"\makeatletter\def\f{\@ifstar\f@s\f@n}\def\f@s#1{#1^*}\def\f@n#1{#1}\makeatother", r"$\f*x\f y$", "x^*y"),
        (r"\usepackage{physics}", r"$\dv{x}{t}$", r"\frac{\mathrm{d}x}{\mathrm{d}t}"),
        (r"\usepackage{siunitx}", r"$d = \num{2e-3}$", r"d=2\times10^{-3}"),
        (r"\usepackage{ulem}", r"$a \sout{+ b} \textcolor{red}{- c}$", "a-c"),
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}}", r"\be x = 1 \ee", "x=1"),
        (r"\newenvironment{sys}{\[\begin{aligned}}{\end{aligned}\]}", r"\begin{sys}x&=1\end{sys}", "x&=1"),
        (r"\def\f{\csname g\endcsname}", r"$\f$", r"\f"),
        ("", "$a % + b\n - c$ \\iffalse $d$ \\fi \\verb|$e$|", "a-c"),
        ("", r"when $R_0$ \textless{} 1, or", "R_0<1"),
    ],
)
def test_macros_are_written_out_as_tex_would(read, preamble, body, printed):
    assert formulas(read(rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}$z$")) == [
        printed
    ]


NUMBERED = r"""\documentclass{article}
\usepackage{amsmath,amsthm}
\numberwithin{equation}{section}
\newtheorem{thm}{Theorem}[section] \newtheorem{lem}[thm]{Lemma} \newtheorem*{rem}{Remark} \newtheorem{cor}{Corollary}
\begin{document}
\section{One}\label{s1}
\begin{equation}\label{a} \begin{aligned} x &= 1 \\ y &= 2 \end{aligned} \end{equation}
\begin{align} \label{b} x &= 1 \nonumber \\ y &= \begin{pmatrix} 1 \\ 2 \end{pmatrix} \\ z &= 3 \tag{H}\label{c} \\
\end{align}
\begin{subequations}\label{d} \begin{gather} x \label{e} \\ y \label{f} \end{gather} \end{subequations}
\begin{equation*} x \end{equation*} \[ y \]
\begin{thm}[Bounds]\label{t1} By \eqref{g} and Lemma~\ref{t2}. \end{thm} \begin{rem} No number. \end{rem}
\section*{None} \section{Two} \subsection{Three}\label{s2}
\begin{lem}\label{t2} \begin{eqnarray} x &=& 1 \label{g} \end{eqnarray} \end{lem} \begin{cor}\label{t3} So. \end{cor}
\begin{proof}[Proof of Theorem \ref{t1}] \begin{multline} x \\ + y \label{h} \end{multline} \end{proof}
\begin{table} \caption{Values}\label{v} \begin{tabular}{ll} \multicolumn{2}{c}{All} \\ \hline $r$ & 0.5 \end{tabular}
\end{table}
\begin{figure} \caption{With $r = 2$.}\label{p} \end{figure}
\appendix \section{More}\label{s3} \begin{equation} x \label{i} \end{equation}
\renewcommand{\theequation}{S\arabic{equation}} \setcounter{equation}{6} \begin{equation} x \label{j} \end{equation}
\end{document}
"""


def test_the_numbers_are_those_in_print(read):
    assert read(NUMBERED).labels == {
        **{"a": "1.1", "b": "1.2", "c": "H", "d": "1.4", "e": "1.4a", "f": "1.4b", "g": "2.1", "h": "2.2"},
        **{"i": "A.1", "j": "S7", "s1": "1", "s2": "2.1", "s3": "A", "t1": "1.1", "t2": "2.1", "t3": "1"},
        **{"v": "1", "p": "1"},
    }


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX")
def test_latex_gives_the_same_numbers(read, tmp_path):
    labels = read(NUMBERED).labels
    subprocess.run(["pdflatex", "-interaction=batchmode", "paper.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert dict(re.findall(r"\\newlabel\{(\w+)\}\{\{+([\w.]+)\}", (tmp_path / "paper.aux").read_text())) == labels


def test_the_blocks_of_a_manuscript(read):
    document = read(NUMBERED)
    first = of_type(document, Theorem)[0]
    assert (first.ref, first.title, first.blocks[0].text) == ("Theorem 1.1", "Bounds", "By (2.1) and Lemma 2.1.")
    assert [each.ref for each in of_type(document, Theorem)[1:]] == ["Remark", "Lemma 2.1", "Corollary 1"]
    assert of_type(document, Proof)[0].of == "Theorem 1.1"
    system, aligned, lettered = of_type(document, Display)[:3]
    assert (system.number, [row.formula.latex for row in system.rows]) == ("1.1", ["x &= 1", "y &= 2"])
    assert [row.number for row in aligned.rows] == ["", "1.2", "H"]
    assert lettered.numbers == ["1.4", "1.4a", "1.4b"]
    (table,) = of_type(document, Table)
    assert (table.ref, [[cell.text for cell in row] for row in table.rows]) == (
        "Table 1",
        [["All", ""], ["$r$", "0.5"]],
    )
    assert of_type(document, Figure)[0].caption.text == "With $r = 2$."
    assert [each.ref for each in document.blocks] == ["Section 1", "None", "Section 2", "Section A"]
    assert [each.ref for each in document.blocks[2].blocks if isinstance(each, Section)] == ["Section 2.1"]


@pytest.mark.parametrize(
    "system",
    [
        r"\begin{center}$\begin{cases} a = 1 \\ b = 2 \end{cases}$ \hfill (1)\end{center}",
        r"$$\left\{\begin{array}{l} a = 1 \\[2mm] b = 2 \end{array}\right. \eqno(1)$$",
        r"\begin{equation}\resizebox{9cm}{!}{$\begin{aligned} a = 1 \\ b = 2 \end{aligned}$}\end{equation}",
    ],
)
def test_ways_to_set_a_system(read, system):
    (display,) = read(system).blocks
    assert (display.number, [row.formula.latex for row in display.rows]) == ("1", ["a = 1", "b = 2"])


def test_a_formula_that_runs_over_several_displays_is_one(read):
    first, second = read(r"\[ a = b \] \[ + c \] \[ -d = e \]").blocks
    assert (len(first.rows), len(second.rows)) == (2, 1)


def test_theorems_that_are_set_by_hand(read):
    document = read(
        "As Theorem 1 shows, all is well.\\\\\n"
        "\\noindent{\\bf Theorem 2.3 (Decay).} {\\it If $a<1$ then\n"
        "\\begin{enumerate}[(i)] \\item $x$ decays; \\item $y$ too. \\end{enumerate}}\n"
        "\\textit{Proof.} See\nTheorem~\\ref{none}. Clear. \\hfill$\\square$\n\nAfterwards.\n\n"
        "\\paragraph{Lemma 4} All is bounded.\n\nThe next thing."
    )
    assert [type(block) for block in document.blocks] == [Paragraph, Theorem, Proof, Paragraph, Theorem, Paragraph]
    theorem = document.blocks[1]
    assert (theorem.ref, theorem.title) == ("Theorem 2.3", "Decay")
    assert [block.item for block in theorem.blocks] == ["", "(i)", "(ii)"]


def test_each_character_knows_its_source_through_files_and_macros(read, tmp_path):
    document = read(
        "\\usepackage{own}\n\\input{part}",
        own_sty="\\ProvidesPackage{own} Stray text \\newcommand{\\rate}[1]{\\frac{d#1}{dt}} \\newtheorem{res}{Result}",
        part_tex="\\begin{res}\n\\[\n\\rate{x} = a x\n\\]\\end{res}",
    )
    assert [block.ref for block in document.blocks] == ["Result 1"]
    formula = of_type(document, Display)[0].rows[0].formula
    assert (formula.latex, formula.location.line) == (r"\frac{dx}{dt} = a x", 3)
    source = document.sources[str(tmp_path / "part.tex")]
    assert [(source[each.start : each.end], each.typed) for each in formula.origins] == [
        (r"\rate{x}", False),
        ("x", True),
        (r"\rate{x}", False),
        (" = a x", True),
    ]


@pytest.mark.parametrize(
    "broken", [r"\[ \frac{a}{b \]", r"\begin{equation} a", r"$a", r"\end{proof} }", r"{\bf \begin{center}"]
)
def test_a_broken_stretch_costs_only_itself(read, broken):
    document = read(f"{broken}\n\nThen we have this one.\n\n\\begin{{equation}} x = 1 \\end{{equation}} and $y$.")
    assert formulas(document)[-2:] == ["x=1", "y"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\def\again{x\again}$\again$", r"\again expands beyond the limit"),
        (r"\def\a#1{\a{#1#1}}\a{x}", "beyond the limit"),
        (r"\input{paper}", "does one include itself"),
        ("{" * 100 + "}" * 100, "nested deeper than the limit"),
        (r"\expandafter" * 3000, "nested beyond the limit"),
        ("a\n" * 200_001, "commands, lines and cells"),
        ("$x$ " * 30, "more than the limit of 20 formulas"),
    ],
    ids=lambda value: value[:20],
)
def test_limits(read, monkeypatch, text, cause):
    monkeypatch.setattr("verifier.manuscript.sources.bounds.FORMULAS", 20)
    monkeypatch.setattr("verifier.manuscript.sources.latex.expansion.STEPS", 20_000)
    with pytest.raises(InputError, match=re.escape(cause)):
        read(text)


@pytest.mark.parametrize("name", ["../outside", "{absolute}", "link"])
def test_no_file_outside_the_folder_is_read(tmp_path, name):
    folder = tmp_path / "paper"
    folder.mkdir()
    for suffix in (".tex", ".sty"):
        (tmp_path / f"outside{suffix}").write_text(r"\gdef\x{private} $private$")
        (folder / f"link{suffix}").symlink_to(tmp_path / f"outside{suffix}")
    name = name.format(absolute=tmp_path / "outside")
    (folder / "main.tex").write_text(rf"\usepackage{{{name}}} \input{{{name}}} $\x$")
    document = read_document(folder / "main.tex")
    assert formulas(document) == [r"\x"]
    assert "outside the manuscript's folder" in document.notes[0]


def test_a_hidden_file_is_not_read(read):
    assert formulas(read(r"\input{.secret}", _secret="$private$")) == []


def test_an_archive_and_a_folder_are_read_as_their_main_file(tmp_path):
    files = {"src/main.tex": r"\documentclass{article}\begin{document}\input{a/b}\end{document}", "src/a/b.tex": "$x$"}
    with zipfile.ZipFile(tmp_path / "paper.zip", "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
        archive.extractall(tmp_path / "folder")
    assert formulas(read_document(tmp_path / "paper.zip")) == formulas(read_document(tmp_path / "folder")) == ["x"]


def test_an_unknown_code_page_is_named_and_garbles_no_title(tmp_path):
    (tmp_path / "paper.tex").write_bytes(r"\title{Модель хищника} $x$".encode("cp1251"))
    document = read_document(tmp_path / "paper.tex")
    assert "save the file as UTF-8" in document.notes[0]
    assert not document.title


@settings(max_examples=60, deadline=None, derandomize=True, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from([".tex", ".md"]),
    st.lists(st.tuples(st.floats(0, 1), st.floats(0, 1), st.integers(1, 30)), max_size=8),
)
def test_mangled_source_gives_true_origins_or_an_input_error(tmp_path, suffix, cuts):
    text = NUMBERED.replace(r"\begin{document}", r"\newcommand{\f}[2][1]{#1 #2} \begin{document} $\f{a}$ E₀ = (0, 1)")
    for here, there, size in cuts:
        start, source = int(here * len(text)), int(there * len(text))
        text = text[:start] + text[source : source + size // 2] + text[start + size :]
    (tmp_path / f"paper{suffix}").write_text(text, encoding="utf-8")
    with suppress(InputError):
        for block, _ in read_document(tmp_path / f"paper{suffix}").walk():
            for formula in formulas_of(block):
                for each in formula.origins:
                    assert not each.typed or formula.latex[each.offset :][: each.length] == text[each.start : each.end]
