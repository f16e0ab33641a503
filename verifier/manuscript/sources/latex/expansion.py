r"""The part of TeX that comes before typesetting: comments, `\input`, macros and conditionals, all within bounds."""

from __future__ import annotations

import posixpath
import re
from dataclasses import dataclass, field

from verifier import limits
from verifier.errors import InputError, Place, Problem
from verifier.manuscript.document import Origin
from verifier.manuscript.sources.delimiters import ENVIRONMENTS
from verifier.manuscript.sources.files import SourceFolder
from verifier.manuscript.sources.latex.conditionals import Conditionals
from verifier.manuscript.sources.latex.macros import DEFINERS, PACKAGES, STANDARD, Macro, read_definition
from verifier.manuscript.sources.latex.numbering import COUNTER_FORMAT, DECLARATIONS
from verifier.manuscript.sources.latex.pieces import SourcePiece, Stream, pieces_of, text_of
from verifier.manuscript.sources.structure import KINDS
from verifier.manuscript.sources.traced import TracedText

STEPS = 1_500_000  # pieces of text that files and macros may add up to
FILES = 200

# The reader knows what these print, whatever a style file makes of them.
_STRUCTURE = re.compile(
    r"\\(?:(?:sub)*(?:section|paragraph)|chapter|appendix|begin|end|label|(?:eq|[cC]|auto)?ref|cite[a-z]*|title|item|tag"
    r"|caption|footnote|maketitle|(?:end)?proof|qed|nonumber|notag|dot|frac|sqrt|left|right|text|newtheorem|par|[][()\\]"
    r"|input|include|usepackage|else|fi)"
    rf"|\\(?:begin|end) (?i:{'|'.join((*KINDS, *ENVIRONMENTS))}|proof|pf|document|table|tabular|figure|itemize"
    r"|enumerate|subequations|abstract|thebibliography|appendices|array|cases|.?matrix|aligned|split)\*?"
)
_PROGRAMMING = re.compile(r"\\(?:csname|futurelet|catcode|loop|afterassignment|setbox|if(?!f$).*|.*@.*)|##")
_INCLUDERS = ("\\input", "\\include", "\\subfile", "\\import", "\\subimport")
_LOADERS = ("\\usepackage", "\\RequirePackage")
_TEXT_COMMANDS = ("\\text", "\\mbox", "\\hbox", "\\textrm", "\\textit", "\\textbf", "\\intertext", "\\shortintertext")
_SCIENTIFIC = re.compile(r"([-+]?[\d.]*)[eE]\+?(-?\d+)")
_END_OF_STYLE = "\\end of style"  # no source can spell these two
_END_OF_FILE = "\\end of file"


@dataclass
class _Group:
    """What ends with a brace, an environment or a formula. `shadowed` has the macros to put back then."""

    opener: str
    is_mathematics: bool
    shadowed: dict[str, Macro | None] = field(default_factory=dict)


def expand(folder: SourceFolder, name: str, source: str) -> tuple[TracedText, list[str]]:
    """The text that TeX would set, and notes on what was not read. Raises `InputError`."""
    expander = _Expander(folder, posixpath.dirname(name))
    expander.push_file(folder.path(name), source)
    expander.stream.push(pieces_of(STANDARD.replace("\n", "").replace("} \\", "}\\"), folder.path(name)))
    try:
        expander.run()
    except RecursionError:
        raise expander.error(expander.stream.last, "\\expandafter is nested beyond the limit") from None
    text = TracedText("".join(expander.output), expander.origins, expander.sources)
    return text, list(dict.fromkeys(expander.notes))


class _Expander:
    def __init__(self, folder: SourceFolder, directory: str) -> None:
        self.folder = folder
        self.directory = directory
        self.stream = Stream()
        self.macros: dict[str, Macro] = {}
        self.conditionals = Conditionals(self.stream, self.macros)
        self.groups = [_Group("", False)]
        self.sources: dict[str, str] = {}
        self.packages: set[str] = set()
        self.open_styles = 0
        self.notes: list[str] = []
        self.output: list[str] = []
        self.origins: list[Origin] = []
        self.length = self.steps = self.files = 0

    def run(self) -> None:
        while self.stream.waiting:
            piece = self.stream.take()
            if piece.final or not piece.text.startswith("\\") or not self.obey(piece):
                self.follow_groups(piece)
                self.write(piece)
            if self.stream.taken > 2 * STEPS:
                raise self.error(piece, "with its macros written out, the text is beyond the limit")

    def obey(self, piece: SourcePiece) -> bool:
        """Act on a command, or say that it is part of the text."""
        command = piece.text
        if command in DEFINERS:
            self.define_from(piece)
        elif command == "\\let":
            self.let()
        elif command in self.macros:
            if not self.open_styles:  # a style file is read for its definitions alone
                self.call(piece)
        elif self.conditionals.knows(command) or self.conditionals.opens(command):
            self.conditionals.obey(command, self.groups[-1].is_mathematics)
        elif command in _INCLUDERS:
            self.include(piece)
        elif command in _LOADERS:
            self.load_packages(piece)
        elif command in ("\\begin", "\\end"):
            return self.environment(piece)
        else:
            return self.obey_rare(piece)
        return True

    def obey_rare(self, piece: SourcePiece) -> bool:
        command = piece.text
        if command == "\\ensuremath":
            self.push_as_mathematics(self.stream.argument(), piece)
        elif command == "\\num":
            self.stream.optional()
            self.push_as_mathematics(self.number(piece), piece)
        elif command == "\\expandafter":
            first = self.stream.token()
            second = self.stream.token()
            if second and not self.obey(second[0]):
                self.stream.push(second)
            self.stream.push(first)
        elif command == "\\endinput":
            while self.stream.waiting and self.stream.waiting[-1].text != _END_OF_FILE:
                self.stream.take()
        elif command == _END_OF_STYLE:
            self.open_styles -= 1
        elif self.open_styles and command[1:] in DECLARATIONS:
            self.write_declaration(piece)
        else:
            return command in (_END_OF_FILE, "\\relax", "\\global")
        return True

    def write(self, piece: SourcePiece, *, always: bool = False) -> None:
        if self.open_styles and not always:
            return
        if self.output and piece.text[0].isalpha() and re.fullmatch(r"\\[A-Za-z]+", self.output[-1]):
            self.output.append(" ")  # or the letter would lengthen the command
            self.length += 1
        origin = Origin(self.length, len(piece.text), piece.path, piece.start, piece.end, piece.typed)
        if self.origins and _continues(self.origins[-1], origin):
            last = self.origins.pop()
            origin = last._replace(length=last.length + origin.length, end=origin.end)
        self.origins.append(origin)
        self.output.append(piece.text)
        self.length += len(piece.text)
        if self.length > 2 * limits.FILE_BYTES:
            raise self.error(piece, "with its macros written out, the text is beyond the limit")

    def write_declaration(self, command: SourcePiece) -> None:
        r"""A style file's `\newtheorem` and its like reach the reader, with their arguments."""
        pieces = [command]
        if self.stream.next_is("*"):
            pieces.append(command.writing("*"))
        while (opener := self.stream.peek()) in ("{", "["):
            closer = "}" if opener == "{" else "]"
            pieces += [*self.stream.token(), *self.stream.until(closer), command.writing(closer)]
        for piece in pieces:
            self.write(piece, always=True)

    def push(self, runs: list[list[SourcePiece]], cause: SourcePiece) -> None:
        self.steps += sum(map(len, runs)) + 5
        if self.steps > STEPS:
            raise self.error(cause, f"{cause.text} expands beyond the limit; does it use itself?")
        for run in reversed(runs):
            self.stream.push(run)

    def call(self, name: SourcePiece) -> None:
        self.push(self.macros[name.text].expansion(name, self.stream), name)

    def push_as_mathematics(self, pieces: list[SourcePiece], command: SourcePiece) -> None:
        if self.groups[-1].is_mathematics:
            self.push([pieces], command)
        else:
            self.push([[command.writing("\\(")], pieces, [command.writing("\\)")]], command)

    def number(self, command: SourcePiece) -> list[SourcePiece]:
        """The argument of siunitx's command, in which 2e-3 is no product with e."""
        pieces = self.stream.argument()
        match = _SCIENTIFIC.fullmatch(text_of(pieces).replace(" ", ""))
        if not match:
            return pieces
        call = command._replace(end=max(command.end, self.stream.last.end))
        return [call.writing(f"{match[1] or 1}\\times10^{{{match[2]}}}")]

    def follow_groups(self, piece: SourcePiece) -> None:
        """Keep track of where definitions end, and of whether TeX is setting mathematics."""
        text, group = piece.text, self.groups[-1]
        if text == "{":
            in_text = bool(self.output) and self.output[-1] in _TEXT_COMMANDS
            self.groups.append(_Group(text, group.is_mathematics and not in_text))
        elif text == "$$" and group.opener == "$":
            pass  # one formula ends and the next begins
        elif (text in ("$", "$$") and group.opener != text) or text in ("\\[", "\\("):
            self.groups.append(_Group(text, True))
        elif text in ("$", "$$", "}", "\\]", "\\)") or (
            group.opener == "$" and text.isspace() and text.count("\n") > 1
        ):
            self.end_group()

    def end_group(self) -> None:
        if len(self.groups) > 1:
            for name, macro in self.groups.pop().shadowed.items():
                self.macros.pop(name, None)
                if macro:
                    self.macros[name] = macro

    def environment(self, edge: SourcePiece) -> bool:
        if not self.stream.next_is("{"):
            return False
        opening = self.stream.last
        inside = self.stream.until("}")
        closing = self.stream.last
        name = text_of(inside)
        if f"{edge.text} {name}" in self.macros and f"\\begin {name}" in self.macros:
            self.call(edge._replace(text=f"{edge.text} {name}", end=max(edge.end, closing.end)))
            return True
        if len(inside) != 1:
            self.push([[opening], inside, [closing]], edge)
            return False
        for piece in (edge, opening, *inside, closing):
            self.write(piece)
        if name == "document":
            if edge.text == "\\end":
                self.stream.waiting.clear()
        elif edge.text == "\\end":
            self.end_group()
        else:
            self.groups.append(_Group(name, self.groups[-1].is_mathematics or name.rstrip("*") in ENVIRONMENTS))
        return True

    def define_from(self, command: SourcePiece) -> None:
        for name, macro in read_definition(command.text, self.stream).items():
            if macro and name.startswith("\\the") and COUNTER_FORMAT.search(text_of(macro.body)):
                self.write(command.writing(f"\\counterformat{{{name[4:]}}}{{{text_of(macro.body)}}}"), always=True)
            elif not (command.text.lower().startswith("\\provide") and name in self.macros):
                is_global = command.text in ("\\gdef", "\\xdef")
                self.define(name, macro, is_global=is_global)

    def let(self) -> None:
        name = text_of(self.stream.token())
        self.stream.next_is("=")
        target = self.stream.token()
        if text_of(target) in ("\\iftrue", "\\iffalse"):
            self.conditionals.switches[name.removeprefix("\\if")] = text_of(target) == "\\iftrue"
        elif text_of(target) in ("\\relax", "\\undefined", "\\@undefined"):
            self.define(name, None)
        else:
            meaning = Macro(tuple(piece._replace(final=True) for piece in target))
            self.define(name, self.macros.get(text_of(target), meaning))

    def define(self, name: str, macro: Macro | None, *, is_global: bool = False) -> None:
        """A macro that programs TeX is left as it is, so a formula that uses it is not read."""
        if _STRUCTURE.fullmatch(name) or name in DEFINERS or not name.startswith("\\"):
            return
        if not is_global:
            self.groups[-1].shadowed.setdefault(name, self.macros.get(name))
        if macro and not any(self.is_programming(piece.text) for piece in macro.body):
            self.macros[name] = macro
        else:
            self.macros.pop(name, None)

    def is_programming(self, command: str) -> bool:
        """A private command of the manuscript's own, with an @, may be defined further down its file."""
        if not _PROGRAMMING.fullmatch(command) or command in self.macros or self.conditionals.knows(command):
            return False
        return "@" not in command or not self.is_defined_below(command)

    def is_defined_below(self, command: str) -> bool:
        nearby = self.stream.waiting[-300:]  # helpers follow the macro that they serve
        for index, piece in enumerate(nearby):
            if piece.text == command and any(each.text in DEFINERS for each in nearby[index + 1 : index + 3]):
                return True
        return False

    def load_packages(self, command: SourcePiece) -> None:
        options = text_of(self.stream.optional())
        names = [name.strip() for name in text_of(self.stream.argument()).split(",")]
        if "showonlyrefs" in options:
            self.write(command.writing("\\mathtoolsset{showonlyrefs}"), always=True)
        for name in reversed(names):
            if name in self.packages:
                continue
            self.packages.add(name)
            file = posixpath.join(self.directory, f"{name}.sty")
            if name in PACKAGES:
                self.push([[command.writing(piece.text) for piece in pieces_of(PACKAGES[name], "")]], command)
            elif self.folder.has(file):
                self.open_styles += 1
                self.stream.push([command.writing(_END_OF_STYLE)])
                self.read_file(file, command)

    def include(self, command: SourcePiece) -> None:
        if self.stream.peek() == "{":
            name = text_of(self.stream.argument())
            if command.text.endswith("import"):
                name = posixpath.join(name, text_of(self.stream.argument()))
        else:
            name = self.bare_file_name()
        name = re.sub(r"\\[A-Za-z]+\s*", self.macro_text, name).strip('"')
        candidates = [posixpath.join(self.directory, name + suffix) for suffix in (".tex", "")]
        found = next((each for each in candidates if self.folder.has(each)), None)
        if found:
            self.read_file(found, command)
        elif not self.open_styles:
            why = (
                "was not found" if all(map(self.folder.is_inside, candidates)) else "is outside the manuscript's folder"
            )
            self.notes.append(f"Not read: {name!r}, included on line {self.place(command).line}, {why}.")

    def macro_text(self, command: re.Match[str]) -> str:
        macro = self.macros.get(command[0].strip())
        return text_of(macro.body) if macro else command[0]

    def bare_file_name(self) -> str:
        name = text_of(self.stream.token())
        while self.stream.waiting and re.match(r"[\w./-]", self.stream.waiting[-1].text):
            name += text_of(self.stream.token())
        return name

    def read_file(self, name: str, command: SourcePiece) -> None:
        self.files += 1
        if self.files > FILES:
            raise self.error(command, f"more than {FILES} files are included; does one include itself?")
        path, source = self.folder.path(name), self.folder.read(name)
        start, end = 0, len(source)
        if body := re.search(r"(?m)^[ \t]*\\documentclass.*\{(?:subfiles|standalone)\}", source):
            start = max(body.end(), source.find("\\begin{document}") + len("\\begin{document}"))
            end = max(start, source.rfind("\\end{document}"))
        self.push_file(path, source, start, end)

    def push_file(self, path: str, source: str, start: int = 0, end: int | None = None) -> None:
        self.sources[path] = source
        file = SourcePiece(posixpath.basename(path), path, 0, 0, False)
        self.push([pieces_of(source, path, start, end), [file.writing(_END_OF_FILE)]], file)

    def place(self, piece: SourcePiece) -> Place:
        return Place(piece.path, self.sources[piece.path].count("\n", 0, piece.start) + 1)

    def error(self, piece: SourcePiece, cause: str) -> InputError:
        return InputError([Problem(self.place(piece), cause)])


def _continues(last: Origin, origin: Origin) -> bool:
    if (last.path, last.typed, last.offset + last.length) != (origin.path, origin.typed, origin.offset):
        return False
    if origin.typed:
        return last.end == origin.start
    return (last.start, last.end) == (origin.start, origin.end)
