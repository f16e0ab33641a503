"""LaTeX's counters: the numbers that equations, theorems and sections have in print."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from verifier.manuscript.sources.rows import BRACED
from verifier.manuscript.sources.structure import KINDS

_THEOREM_MAKERS = ("newtheorem", "spnewtheorem", "newdefinition", "newmdtheoremenv", "newproof", "declaretheorem")
DECLARATIONS = (
    *_THEOREM_MAKERS,
    "documentclass",
    "numberwithin",
    "counterwithin",
    "counterwithout",
    "@addtoreset",
    "setcounter",
    "addtocounter",
    "stepcounter",
    "refstepcounter",
    "newcounter",
    "mathtoolsset",
    "counterformat",  # what the expansion makes of \renewcommand{\theequation}
)
DECLARATION = re.compile(
    rf"\\(?P<command>{'|'.join(DECLARATIONS)})(?![A-Za-z])(?P<star>\*?)"
    rf"(?P<arguments>(?:[ \t]*(?:{BRACED}|\[[^\[\]]{{0,2000}}\])){{1,5}})"
)
COUNTER_FORMAT = re.compile(
    r"\\@?(?P<style>arabic|[aA]lph|[rR]oman)\s*(?:\{(?P<counter>\w+)\}|\\c@(?P<register>[A-Za-z]+))"
    r"|\\the(?P<shown>chapter|(?:sub)*section|equation|parentequation|theorem)(?![A-Za-z])\s*"
)
_ARGUMENT = re.compile(rf"{BRACED}|\[[^\[\]]*\]")
_BOOKS = re.compile(r"(?i)book|rep(or)?r?t|thesis|memoir|dissert|svmono")
_ABBREVIATIONS = {"thm": "Theorem", "theo": "Theorem", "lem": "Lemma", "prop": "Proposition", "cor": "Corollary"}
_ABBREVIATIONS |= {"rem": "Remark", "rmk": "Remark", "defn": "Definition"}
_ROMAN = (("c", 100), ("xc", 90), ("l", 50), ("xl", 40), ("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1))
_DEPTH = 5  # of counters within counters: a sub-equation in a subsection of a chapter has this many
_COUNTERS = 200  # TeX itself has 256
_LONGEST = 40  # characters of a number


class TheoremStyle(NamedTuple):
    """The word that an environment prints, and its counter if it has one."""

    kind: str
    counter: str


@dataclass
class LatexCounter:
    """`format` is LaTeX's own. The counter starts again whenever the one that it is `within` steps."""

    format: str
    within: str = ""
    value: int = 0


class Numbering:
    def __init__(self) -> None:
        self.counters: dict[str, LatexCounter] = {}
        self.theorems: dict[str, TheoremStyle] = {}
        self.has_chapters = False
        self.letters_appendix_equations = False  # (A.1), as Elsevier's classes do
        self.shared_counter = ""  # of the theorems that the class declares, if they are numbered together
        self.only_cited = False  # mathtools can leave unnumbered the equations that nothing refers to
        self.number_within("subsection", "section")
        self.number_within("subsubsection", "subsection")

    def counter(self, name: str) -> LatexCounter:
        return self.counters.setdefault(name, LatexCounter(f"\\arabic{{{name}}}"))

    def number_within(self, name: str, parent: str) -> None:
        counter = self.counter(name)
        counter.within = parent
        counter.format = f"\\the{parent}.\\arabic{{{name}}}"

    def step(self, name: str) -> str:
        self.counter(name).value += 1
        parents = {name}
        for _ in range(_DEPTH):
            parents = {each for each, counter in self.counters.items() if counter.within in parents} - {name}
            for each in parents:
                self.counters[each].value = 0
        return self.shown(name)

    def shown(self, name: str, depth: int = _DEPTH) -> str:
        def part(match: re.Match[str]) -> str:
            if match["shown"]:
                return self.shown(match["shown"], depth - 1) if depth else ""
            return styled(self.counter(match["counter"] or match["register"]).value, match["style"])

        text = COUNTER_FORMAT.sub(part, self.counter(name).format[: 2 * _LONGEST])
        return re.sub(r"\\[A-Za-z@]+|[{}$\s]", "", text)[:_LONGEST]

    def use_chapters(self) -> None:
        if not self.has_chapters:
            self.has_chapters = True
            for name in ("section", "equation", "figure", "table"):
                if not self.counter(name).within:
                    self.number_within(name, "chapter")

    def start_appendix(self) -> None:
        name = "chapter" if self.has_chapters else "section"
        self.counters[name] = LatexCounter(f"\\Alph{{{name}}}")
        if self.letters_appendix_equations:
            self.number_within("equation", "section")

    def theorem(self, environment: str) -> TheoremStyle | None:
        """A journal's class declares its own theorems, under the names that everyone uses."""
        if environment in self.theorems:
            return self.theorems[environment]
        name = environment.rstrip("*")
        kind = _ABBREVIATIONS.get(name, name.capitalize())
        if kind in KINDS:
            return TheoremStyle(kind, "" if name != environment else self.shared_counter or name)
        return None

    def declare(self, declaration: re.Match[str]) -> None:
        command = declaration["command"]
        arguments = _ARGUMENT.findall(declaration["arguments"])
        braced = [argument[1:-1].strip() for argument in arguments if argument.startswith("{")]
        if not braced or len(self.counters) > _COUNTERS:
            return
        name, second = braced[0], "".join(braced[1:2])
        if command in _THEOREM_MAKERS:
            self._declare_theorem(command, arguments, braced, numbered=not declaration["star"])
        elif command == "documentclass":
            self._declare_class(name)
        elif command == "mathtoolsset":
            self.only_cited = bool(re.search(r"showonlyrefs(?!\s*=\s*false)", name))
        elif command == "@addtoreset" or (command == "counterwithin" and declaration["star"]):
            self.counter(name).within = second
        elif command in ("numberwithin", "counterwithin"):
            self.number_within(name, second)
        elif command == "counterwithout":
            self.counters[name] = LatexCounter(f"\\arabic{{{name}}}", value=self.counter(name).value)
        elif command == "counterformat":
            self.counter(name).format = second
        elif command.endswith("stepcounter"):
            self.step(name)
        elif command in ("setcounter", "addtocounter"):
            self._set(name, second, adding=command == "addtocounter")

    def _set(self, name: str, text: str, *, adding: bool) -> None:
        if other := re.fullmatch(r"\\value\s*\{(\w+)\}", text):
            text = str(self.counter(other[1]).value)
        if re.fullmatch(r"-?\d{1,6}", text):
            counter = self.counter(name)
            counter.value = counter.value + int(text) if adding else int(text)

    def _declare_class(self, name: str) -> None:
        if _BOOKS.search(name):
            self.use_chapters()
        elif name.startswith("siam"):
            self.number_within("equation", "section")
            self.number_within("theorem", "section")
            self.shared_counter = "theorem"
        elif name in ("elsarticle", "cas-sc", "cas-dc"):
            self.letters_appendix_equations = True

    def _declare_theorem(self, command: str, arguments: list[str], braced: list[str], *, numbered: bool) -> None:
        name = braced[0]
        options = [argument[1:-1].strip() for argument in arguments if argument.startswith("[")]
        shared = within = ""
        if command == "declaretheorem":
            keys = dict(re.findall(r"(\w+)\s*=\s*\{?([\w ]*)", ",".join(options)))
            kind = keys.get("name") or keys.get("title") or name.capitalize()
            shared = keys.get("sibling") or keys.get("numberlike") or keys.get("sharenumber") or ""
            within = keys.get("numberwithin") or keys.get("within") or keys.get("parent") or ""
            numbered = keys.get("numbered") != "no"
        else:
            kind = "".join(braced[1:2])
            if arguments[1:] and arguments[1].startswith("["):
                shared = arguments[1][1:-1].strip()
            elif arguments[2:] and arguments[2].startswith("["):
                within = arguments[2][1:-1].strip()
        kind = " ".join(re.sub(r"\\([a-z]+)name|\\[A-Za-z]+|[{}]", lambda match: match[1] or "", kind).split())
        if within:
            self.number_within(name, within)
        counter = ""
        if numbered and command != "newproof":
            counter = self.theorems[shared].counter if shared in self.theorems else shared or name
        self.theorems[name] = TheoremStyle(kind.rstrip(".:").capitalize() or name.capitalize(), counter)


def styled(value: int, style: str) -> str:
    """A counter's value in one of LaTeX's styles: arabic, alph, Alph, roman or Roman."""
    if style == "arabic" or not 0 < value < 400:
        return str(value)
    if style.lower() == "alph":
        text = chr(ord("a") + (value - 1) % 26)
    else:
        text = ""
        for letters, worth in _ROMAN:
            count, value = divmod(value, worth)
            text += letters * count
    return text.upper() if style[0].isupper() else text
