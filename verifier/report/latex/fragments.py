"""Each section of a part as a LaTeX file that an author can `\\input`, in ordinary amsmath."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from verifier.files import save
from verifier.report import document as d
from verifier.report.latex.writer import LatexSetter, command
from verifier.report.math.displays import Lines
from verifier.report.setter import filled
from verifier.report.words import folded, spoken

_ROOM = 32.0  # ems: the article class's line at 11 points is 32.9
_PACKAGES = {
    "amsmath": "",
    "xcolor": r"verifier(mark|badge|image|tally)|\\textcolor",
    "graphicx": r"verifier(figure|image|words)",
    "array,booktabs,longtable": "verifiertable",
}


def write_fragments(part: d.Part, directory: str | Path) -> tuple[Path, ...]:
    """One file for each section, named after its title, with no heading of its own. Returns their paths."""
    files: dict[str, bytes] = {}
    names: list[str] = []
    for section in part.sections:
        setter = _Fragment(_ROOM)
        body = setter.blocks(section.blocks, 1)
        title = folded(spoken(section.title))
        packages = ",".join(name for name, sign in _PACKAGES.items() if re.search(sign, body))
        source = setter.finished(filled("fragment.tex.jinja", title=title, packages=packages, body=body))
        names.append(_file_name(title, names))
        files |= {**setter.files, names[-1]: source.encode()}
    save(Path(directory), files)
    return tuple(Path(directory, name) for name in names)


def _file_name(title: str, taken: Sequence[str]) -> str:
    stem = "-".join(re.findall("[a-z0-9]+", title.lower()))[:60] or "section"
    choices = [f"{stem}.tex", *(f"{stem}-{number}.tex" for number in range(2, len(taken) + 3))]
    return next(name for name in choices if name not in (*taken, "report.tex"))


class _Fragment(LatexSetter):
    def blocks(self, blocks: Sequence[d.Block], depth: int) -> str:
        """No empty line comes before a display, where it would leave a gap."""
        return re.sub(r"\n\n(?=\\begin\{(align|equation)\*)", "\n", super().blocks(blocks, depth))

    def section(self, section: d.Section, depth: int) -> str:
        return f"{command('subsubsection*', self.text(section.title))}\n{self.blocks(section.blocks, depth)}"

    def formula(self, lines: Lines) -> str:
        caption = rf"\text{{{self.text(lines.caption)}:}}\quad " if lines.caption else ""
        tag = rf" \tag*{{{self.text(lines.label)}}}" if lines.label else ""
        if len(lines.markup) == 1:
            return f"\\begin{{equation*}}\n  {caption}{lines.markup[0]}{tag}\n\\end{{equation*}}"
        body = " \\displaybreak[1]\\\\\n  &\\quad ".join(lines.markup)
        return f"\\begin{{align*}}\n  {caption}& {body}{tag}\n\\end{{align*}}"
