r"""Decides TeX's and LaTeX's conditionals, as far as authors use them in their own macros."""

from __future__ import annotations

import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.manuscript.sources.latex.macros import NO_VALUE, TRUE, Macro
from verifier.manuscript.sources.latex.pieces import SourcePiece, Stream, text_of

_PRIMITIVES = ("\\iftrue", "\\iffalse", "\\ifmmode", "\\ifx", "\\if", "\\ifdefined", "\\ifnum")
_XPARSE = re.compile(r"\\If(?P<test>NoValue|Value|Boolean|Blank)(?P<branches>TF|T|F)")
_TWO_BRANCHES = (
    "\\ifthenelse",
    "\\ifstrempty",
    "\\ifblank",
    "\\ifstrequal",
    "\\ifdef",
    "\\ifundef",
    "\\iftoggle",
    "\\ifbool",
    "\\@ifstar",
    "\\@ifnextchar",
    "\\@ifundefined",
)
_SETTERS = ("\\newif", "\\setboolean", "\\setbool", "\\settoggle", "\\toggletrue", "\\togglefalse")
_COMPARISON = re.compile(r"\s*(-?\d{1,9})\s*([<=>])\s*(-?\d{1,9})\s*")
_COMPARE = {"<": operator.lt, "=": operator.eq, ">": operator.gt}
_ALIASES = 20  # macros that stand for one another are followed this far


@dataclass
class Conditionals:
    r"""`switches` are the author's own, from `\newif` and its like, by their bare names."""

    stream: Stream
    macros: Mapping[str, Macro]
    switches: dict[str, bool] = field(default_factory=dict)

    def knows(self, command: str) -> bool:
        if command in (*_PRIMITIVES, *_TWO_BRANCHES, *_SETTERS, "\\else", "\\fi") or _XPARSE.fullmatch(command):
            return True
        return command.removeprefix("\\if") in self.switches or self._switched(command) is not None

    def obey(self, command: str, in_mathematics: bool) -> None:
        """Act on a command for which `knows` or `opens` holds, leaving only the branch that is taken."""
        if command == "\\else":
            self._skip(("\\fi",))
        elif command in _SETTERS:
            self._set(command)
        elif (switch := self._switched(command)) is not None:
            self.switches[switch] = command.endswith("true")
        elif xparse := _XPARSE.fullmatch(command):
            self._choose(self._xparse_test(xparse["test"]), xparse["branches"])
        elif command in ("\\@ifstar", "\\@ifnextchar"):
            self._look_ahead(command)
        elif command in _TWO_BRANCHES:
            self._choose(self._latex_test(command), "TF")
        elif command != "\\fi" and not self._tex_test(command, in_mathematics):
            self._skip(("\\else", "\\fi"))

    def opens(self, command: str) -> bool:
        r"""Whether a `\fi` belongs to this command."""
        if command in _PRIMITIVES or command.removeprefix("\\if") in self.switches:
            return True
        return bool(
            re.fullmatch(r"\\if(@.*|pdf(tex)?|xetex|luatex|[hv]mode|dim|odd|case|cat|csname|inner|void)", command)
        )

    def _switched(self, command: str) -> str | None:
        name = command[1:].removesuffix("true").removesuffix("false")
        if name != command[1:] and name in self.switches:
            return name
        return None

    def _set(self, command: str) -> None:
        name = text_of(self.stream.argument())
        if command == "\\newif":
            self.switches[name.removeprefix("\\if")] = False
        elif command.startswith("\\toggle"):
            self.switches[name] = command.endswith("true")
        else:
            self.switches[name] = text_of(self.stream.argument()).lower() == "true"

    def _skip(self, until: tuple[str, ...]) -> None:
        depth = 0
        while self.stream.waiting:
            command = self.stream.take().text
            if depth == 0 and command in until:
                return
            if command == "\\fi":
                depth -= 1
            elif command.startswith("\\if") and self.opens(command):
                depth += 1

    def _choose(self, holds: bool, branches: str) -> None:
        chosen: list[SourcePiece] = []
        for branch in branches:
            pieces = self.stream.argument()
            if holds == (branch == "T"):
                chosen = pieces
        self.stream.push(chosen)

    def _look_ahead(self, command: str) -> None:
        wanted = "*" if command == "\\@ifstar" else text_of(self.stream.token())
        present, absent = self.stream.argument(), self.stream.argument()
        holds = self.stream.next_is("*") if command == "\\@ifstar" else self.stream.peek() == wanted
        self.stream.push(present if holds else absent)

    def _tex_test(self, command: str, in_mathematics: bool) -> bool:
        if command == "\\ifmmode":
            return in_mathematics
        if command == "\\ifdefined":
            return text_of(self.stream.token()) in self.macros
        if command == "\\ifx":
            return self._meaning(self.stream.token()) == self._meaning(self.stream.token())
        if command == "\\if":
            return self._character() == self._character()
        if command == "\\ifnum":
            left, relation, right = self._number(), text_of(self.stream.token()), self._number()
            return _compared(left + relation + right)
        if command[3:] in self.switches:
            return self.switches[command[3:]]
        return command in ("\\iftrue", "\\ifpdf", "\\ifpdftex")

    def _meaning(self, token: list[SourcePiece]) -> str:
        r"""In `\ifx\name\undefined`, a name that the manuscript does not define is taken to be undefined."""
        name = text_of(token)
        if name in self.macros:
            return "macro " + text_of(self.macros[name].body)
        if "undefined" in name + self.stream.peek():
            return "undefined"
        return name

    def _character(self) -> str:
        for _ in range(_ALIASES):
            name = self.stream.peek()
            if name not in self.macros:
                break
            for run in reversed(self.macros[name].expansion(self.stream.token()[0], self.stream)):
                self.stream.push(run)
        return text_of(self.stream.token())

    def _number(self) -> str:
        if self.stream.peek().startswith("\\"):
            return self._value(self.stream.token())
        digits = ""
        while self.stream.peek().isdigit() or (not digits and self.stream.peek() == "-"):
            digits += text_of(self.stream.token())
            if self.stream.waiting and self.stream.waiting[-1].text[0].isspace():
                break
        return digits

    def _value(self, pieces: list[SourcePiece]) -> str:
        """The text, or that of the macro that it names."""
        text = text_of(pieces)
        for _ in range(_ALIASES):
            if text not in self.macros:
                break
            text = text_of(self.macros[text].body)
        return text

    def _xparse_test(self, test: str) -> bool:
        text = text_of(self.stream.argument())
        return {"NoValue": text == NO_VALUE, "Value": text != NO_VALUE, "Boolean": text == TRUE, "Blank": not text}[
            test
        ]

    def _latex_test(self, command: str) -> bool:
        argument = self.stream.argument()
        text = text_of(argument)
        if command == "\\ifthenelse":
            return self._ifthen(Stream(argument))
        if command == "\\ifstrequal":
            return text == text_of(self.stream.argument())
        if command in ("\\iftoggle", "\\ifbool"):
            return self.switches.get(text, False)
        if command in ("\\ifstrempty", "\\ifblank"):
            return not text
        is_defined = "\\" + text.lstrip("\\") in self.macros
        return is_defined == (command == "\\ifdef")

    def _ifthen(self, test: Stream) -> bool:
        """The ifthen package joins its tests from left to right."""
        result, joint, negated = False, "\\or", False
        while test.waiting and test.peek():
            word = test.peek().lower()
            if word in ("\\or", "\\and", "\\not", "\\(", "\\)"):
                test.token()
                negated = word == "\\not"
                if word in ("\\or", "\\and"):
                    joint = word
                continue
            holds = self._ifthen_atom(test) != negated
            result = (result or holds) if joint == "\\or" else (result and holds)
        return result

    def _ifthen_atom(self, test: Stream) -> bool:
        if test.next_is("\\equal"):
            return self._value(test.argument()) == self._value(test.argument())
        if test.next_is("\\isempty"):
            return not text_of(test.argument())
        if test.next_is("\\boolean"):
            return self.switches.get(text_of(test.argument()), False)
        if test.next_is("\\isundefined"):
            return text_of(test.argument()) not in self.macros
        comparison = self._value([test.take()])
        while test.waiting and test.peek().lower() not in ("\\or", "\\and", "\\)"):
            comparison += self._value([test.take()])
        return _compared(comparison)


def _compared(text: str) -> bool:
    match = _COMPARISON.fullmatch(text)
    return bool(match and _COMPARE[match[2]](int(match[1]), int(match[3])))
