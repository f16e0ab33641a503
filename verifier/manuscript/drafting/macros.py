r"""The part of TeX that comes before typesetting: comments, `\input` and simple macros, all within bounds."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from verifier import limits
from verifier.errors import InputError, Place, Problem
from verifier.paper.decoding import read_text

STEPS = 1_500_000  # pieces of text that files and macros may add up to
FILES = 200

_PIECE = re.compile(r"\\[A-Za-z@]+|\\.|%[^\n]*\n?[ \t]*|#\d|[^\\%#{}\[\]\n]+|.", re.DOTALL)
_HIDDEN = re.compile(
    r"\\[\\%]|%[^\n]*|(?P<hidden>\\begin\{(?P<name>comment|verbatim|lstlisting|minted)\}.*?(?:\\end\{(?P=name)\}|\Z)"
    r"|\\verb\*?(?P<mark>[^\sa-zA-Z])[^\n]*?(?P=mark)|\\iffalse(?![a-zA-Z]).*?(?:\\(?:fi|else)(?![a-zA-Z])|\Z))",
    re.DOTALL,
)
_DEFINERS = ("\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand", "\\DeclareMathOperator")
_STRUCTURE = re.compile(r"\\((sub)*section|begin|end|label|(eq)?ref|title|item|tag|dot|frac|left|right)")


class _Piece(NamedTuple):
    text: str
    place: Place
    final: bool = False  # `\let` took its meaning before any redefinition


@dataclass(frozen=True)
class _Macro:
    body: list[_Piece]
    arguments: int = 0
    default: list[_Piece] | None = None


def expand(path: Path, text: str) -> tuple[str, list[tuple[int, Place]], tuple[str, ...]]:
    """The text that TeX would set, the offset at which each source line starts, and what was not read."""
    expander = _Expander(path)
    expander.push_file(path, text)
    parts: list[str] = []
    origins, offset = [(0, Place(str(path)))], 0
    while expander.stack:
        if piece := expander.step():
            if piece.place != origins[-1][1]:
                origins.append((offset, piece.place))
            joins = parts and piece.text[0].isalpha() and re.fullmatch(r"\\[A-Za-z]+", parts[-1])
            parts.append(" " + piece.text if joins else piece.text)
            offset += len(parts[-1])
            if offset > 2 * limits.FILE_BYTES:
                raise InputError([Problem(piece.place, "with its macros written out, the text is beyond the limit")])
    return "".join(parts), origins, tuple(dict.fromkeys(expander.notes))


class _Expander:
    def __init__(self, path: Path) -> None:
        self.folder = path.parent
        self.stack: list[_Piece] = []  # the next piece is last
        self.notes: list[str] = []
        self.steps = self.files = 0
        place = Place(str(path))
        self.macros = {"\\xspace": _Macro([]), "\\ensuremath": _Macro([_Piece("#1", place)], 1)}
        self.macros["\\textcolor"] = _Macro([_Piece("#2", place)], 2)

    def push(self, pieces: list[_Piece], cause: _Piece) -> None:
        self.steps += len(pieces) + 5
        if self.steps > STEPS:
            raise InputError([Problem(cause.place, f"{cause.text} expands beyond the limit; does it use itself?")])
        self.stack += reversed(pieces)

    def push_file(self, path: Path, text: str) -> None:
        text = _HIDDEN.sub(lambda match: "\n" * match[0].count("\n") if match["hidden"] else match[0], text)
        pieces, place = [], Place(str(path))
        for piece in _PIECE.findall(text):
            pieces += [] if piece.startswith("%") else [_Piece(piece, place)]
            place = Place(place.path, place.line + 1) if "\n" in piece else place
        self.push(pieces, _Piece(path.name, Place(str(path))))

    def step(self) -> _Piece | None:
        """Take the next piece, and return it if it is plain text."""
        piece = self.stack.pop()
        if piece.final or not piece.text.startswith("\\"):
            return piece
        if piece.text in self.macros:
            self.call(piece)
        elif piece.text in ("\\begin", "\\end") and self.environment(piece):
            pass
        elif piece.text in ("\\newenvironment", "\\renewenvironment"):
            self.new_environment()
        elif piece.text == "\\cr":
            return piece._replace(text="\\\\ ")
        elif piece.text in _DEFINERS:
            self.new_command(piece)
        elif piece.text in ("\\def", "\\gdef", "\\let"):
            self.plain_definition(piece)
        elif piece.text in ("\\input", "\\include", "\\subfile"):
            self.include(piece)
        else:
            return piece
        return None

    def next_is(self, character: str) -> bool:
        """Take this character if it comes next, after any spaces."""
        while self.stack and self.stack[-1].text.isspace():
            self.stack.pop()
        if not self.stack or not (text := self.stack[-1].text.lstrip()).startswith(character):
            return False
        piece, rest = self.stack.pop(), text[len(character) :]
        self.stack += [piece._replace(text=rest)] if rest else []
        return True

    def until(self, closer: str) -> list[_Piece]:
        pieces, depth = [], 0
        while self.stack and ((piece := self.stack.pop()).text != closer or depth):
            depth += (piece.text == "{") - (piece.text == "}")
            pieces.append(piece)
        return pieces

    def argument(self) -> list[_Piece]:
        if self.next_is("{"):
            return self.until("}")
        if not self.stack:
            return []
        piece = self.stack[-1]
        first = piece.text if piece.text.startswith("\\") else piece.text.lstrip()[0]
        self.next_is(first)
        return [piece._replace(text=first)]

    def optional(self) -> list[_Piece] | None:
        return self.until("]") if self.next_is("[") else None

    def call(self, name: _Piece) -> None:
        macro, arguments = self.macros[name.text], []
        if macro.default is not None:
            given = self.optional()
            arguments.append(macro.default if given is None else given)
        arguments += [self.argument() for _ in range(macro.arguments - len(arguments))]
        for piece in reversed(macro.body):
            number = int(piece.text[1]) if re.fullmatch(r"#[1-9]", piece.text) else 0
            is_argument = 0 < number <= len(arguments)
            self.push(arguments[number - 1] if is_argument else [piece._replace(place=name.place)], name)

    def define(self, name: str, macro: _Macro) -> None:
        """A macro that programs TeX is left as it is, so a formula that uses it is not read."""
        if not _STRUCTURE.fullmatch(name) and not any(re.match(r"\\(if|.*@)", piece.text) for piece in macro.body):
            self.macros[name] = macro

    def new_command(self, command: _Piece) -> None:
        self.next_is("*")
        name, count = _text(self.argument()), _text(self.optional() or [])
        default = self.optional()
        body = self.argument()
        if command.text == "\\DeclareMathOperator":
            body = [command._replace(text="\\operatorname{"), *body, command._replace(text="}")]
        if command.text != "\\providecommand" or name not in self.macros:
            self.define(name, _Macro(body, int(count) if re.fullmatch(r"[0-9]", count) else 0, default))

    def new_environment(self) -> None:
        """Only an environment that sets mathematics is written out."""
        name, count = _text(self.argument()), _text(self.optional() or [])
        default, opening, closing = self.optional(), self.argument(), self.argument()
        if re.search(r"\\begin\{(equation|align|eqnarray|array|.?matrix|cases)|\\\[|\$", _text(opening)):
            self.define(f"\\begin {name}", _Macro(opening, int(count) if re.fullmatch(r"[0-9]", count) else 0, default))
            self.define(f"\\end {name}", _Macro(closing))

    def environment(self, edge: _Piece) -> bool:
        texts = [piece.text for piece in self.stack[:-4:-1]]
        if texts[::2] != ["{", "}"] or (name := f"{edge.text} {texts[1]}") not in self.macros:
            return False
        del self.stack[-3:]
        self.call(edge._replace(text=name))
        return True

    def plain_definition(self, command: _Piece) -> None:
        name = _text(self.argument())
        if command.text == "\\let":
            self.next_is("=")
            target = self.argument()
            self.define(name, self.macros.get(_text(target)) or _Macro([p._replace(final=True) for p in target]))
            return
        parameters, body = _text(self.until("{")), self.until("}")
        if re.fullmatch(r"(#[1-9])*", parameters):
            self.define(name, _Macro(body, parameters.count("#")))

    def include(self, command: _Piece) -> None:
        if self.next_is("{"):
            name = _text(self.until("}")).strip('"')
        elif name := self.stack[-1].text.split()[0] if self.stack else "":
            self.next_is(name)
        self.files += 1
        if self.files > FILES:
            raise InputError(
                [Problem(command.place, f"more than {FILES} files are included; does one include itself?")]
            )
        try:
            paths = [self.folder / f"{name}.tex", self.folder / name]
            inside = [path for path in paths if path.resolve().is_relative_to(self.folder.resolve())]
            found = next((path for path in inside if path.is_file()), None)
        except (OSError, ValueError, RuntimeError):
            inside, found = paths, None
        if found:
            self.push_file(found, read_text(found) + "\n")
        else:
            why = "was not found" if len(inside) == len(paths) else "is outside the manuscript's folder"
            self.notes.append(f"Not read: {name!r}, included on line {command.place.line}, {why}.")


def _text(pieces: list[_Piece]) -> str:
    return "".join(piece.text for piece in pieces).strip()
