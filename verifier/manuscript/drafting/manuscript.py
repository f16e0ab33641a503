"""A manuscript as one text that knows where each of its parts came from."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass, replace
from pathlib import Path

from verifier.errors import InputError, Place, Problem
from verifier.manuscript.drafting.macros import expand
from verifier.paper.decoding import read_text

_LINK = re.compile(r"\[((?:\\.|[^\[\]\\\n]){0,200})\]\((?:#|https?:|mailto:)[^)\n]*\)")
_ESCAPED_SPACE = re.compile(r"(?<!\\)\\n(?!(?:u|e|eq|eg|ot|otin|abla|onumber|otag|ewline|leq|geq|icefrac)(?![a-z]))")
_NOT_MATHEMATICS = re.compile(
    r"\A.*?\\begin\s*\{document\}|\\end\s*\{document\}.*|\\begin\s*\{(thebibliography|tikzpicture)\}.*?(?:\\end\s*\{\1\}|\Z)",
    re.DOTALL,
)


@dataclass(frozen=True)
class Manuscript:
    """`extracted` is Markdown, which a PDF extractor may have damaged. `notes` say what could not be read."""

    path: str
    text: str
    origins: list[tuple[int, Place]]  # an offset into the text, and the line that starts there
    extracted: bool
    title: str = ""
    notes: tuple[str, ...] = ()
    numbers_by_section: bool = False

    def place(self, offset: int) -> Place:
        return self.origins[max(0, bisect_right(self.origins, offset, key=lambda origin: origin[0]) - 1)][1]

    def line(self, offset: int) -> str:
        place = self.place(offset)
        return f"{Path(place.path).name}, line {place.line}"

    def error(self, cause: str, offset: int | None = None) -> InputError:
        return InputError([Problem(Place(self.path) if offset is None else self.place(offset), cause)])


def read_manuscript(path: str | Path) -> Manuscript:
    try:
        return _read(path, read_text(path, strict=True))
    except InputError as error:
        manuscript = _read(path, read_text(path))  # any other problem is raised again here
        note = f"Line {error.problems[0].place.line}: {error.problems[0].cause}. Letters such as these are not read."
        return replace(manuscript, title="", notes=(*manuscript.notes, note))


def _read(path: str | Path, raw: str) -> Manuscript:
    if Path(path).suffix.lower() in (".tex", ".ltx", ".latex") or re.search(r"(?m)^[ \t]*\\begin\{document\}", raw):
        text, origins, notes = expand(Path(path), raw)
        title = re.search(r"\\title\s*(?:\[[^\]]*\])?\s*\{((?:[^{}]|\{[^{}]*\})*)\}", text)
        by_section = bool(re.search(r"\\(?:number|counter)within\s*\{equation\}\s*\{section\}", text))
        text = _NOT_MATHEMATICS.sub(lambda match: " " * len(match[0]), text)
        return Manuscript(str(path), text, origins, False, _plain(title[1]) if title else "", notes, by_section)
    lines = [_markdown(line) for line in re.sub(r"(?ms)^```math *$(.*?)^``` *$", r"$$\1$$", raw).split("\n")]
    origins, offset = [], 0
    for number, line in enumerate(lines, 1):
        origins.append((offset, Place(str(path), number)))
        offset += len(line) + 1
    title = re.search(r"(?m)^# +(\D.*)", raw)
    return Manuscript(str(path), "\n".join(lines), origins, True, _plain(title[1]) if title else "")


def _markdown(line: str) -> str:
    """Without links, and without the escaped line ends and tabs that some extractors leave."""
    line = _LINK.sub(lambda match: re.sub(r"\\(?=[][()])", "", match[1]), line)
    line = re.sub(r"\\t(?![a-z])", " ", line)
    if line.lstrip().startswith("\\n") and not re.search(r"\\[^n]|=", line):
        return _ESCAPED_SPACE.sub(" ", line)
    return _ESCAPED_SPACE.sub(r" \\\\ ", line)


def _plain(title: str) -> str:
    title = re.sub(r"\\(?:thanks|footnote|tnoteref)\s*\{[^{}]*\}", "", title)
    return " ".join(re.sub(r"\\\\|~", " ", re.sub(r"\\(?:text|math|emph|bf|it)[a-z]*|[{}$*]", "", title)).split())
