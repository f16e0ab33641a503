"""One side of a relation as a tree, read the way a referee would.

A claims file refuses whatever has two readings. A manuscript cannot be sent back, so this parser takes the usual
reading (a/bc is a/(bc)) and says that it had to choose.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula import terms as t
from verifier.formula.glyphs import GROUP, Cursor, Glyph
from verifier.formula.latex_names import FONTS, UPRIGHT, is_letter
from verifier.formula.spelling import is_name
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.alphabet import Alphabet
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.notation.typography import BREAK, CLOSERS, MATRIX, OPENERS, SPACE, TAB, spelled

_FUNCTIONS = {"ln": "log", "log": "log", "exp": "exp", "sin": "sin", "cos": "cos", "min": "min", "max": "max"}
_OF_MATRICES = {"tr": "tr", "trace": "tr", "det": "det", "diag": "diag"}
_LIMITS = ("\\lim", "\\limsup", "\\liminf")
_TIMES = ("\\cdot", "*", ".")
_BARS = ("|", "\\rvert", "\\mid")
_ENDS_A_PRODUCT = ("", "+", "-", "\\pm", "\\mp", ",", ";", "\\rvert", *CLOSERS)
_DIGITS = frozenset("0123456789")
_BEYOND = {
    "\\sum": "it has a sum over an index",
    "\\prod": "it has a product over an index",
    "\\int": "it has an integral",
    "\\cases": "it is defined by cases",
    **dict.fromkeys(("\\dots", "\\ldots", "\\cdots", "\\vdots", "\\ddots"), "part of it is left out"),
}


class Parser:
    """`sign` is what ± stands for. `doubts` gathers the choices that were made."""

    def __init__(self, alphabet: Alphabet, sign: int = 1) -> None:
        self.alphabet, self.sign = alphabet, sign
        self.doubts: list[str] = []
        self._depth = 0
        self._in_bars = False

    def parse(self, row: Sequence[Glyph]) -> t.Term:
        """The row's tree, or an `Unread` with the reason."""
        try:
            return self._whole(row)
        except (Unreadable, FormulaError) as error:
            self._depth, self._in_bars = 0, False
            return x.Unread(str(error))

    def _whole(self, row: Sequence[Glyph]) -> t.Term:
        cursor = Cursor([glyph for glyph in row if glyph.text not in (BREAK, TAB, SPACE)], 0)
        in_bars, self._in_bars = self._in_bars, False
        term = self._sum(cursor)
        self._in_bars = in_bars
        if cursor.peek().text in CLOSERS:
            raise Unreadable("its brackets do not match")
        if cursor.peek().text:
            raise _unexpected(cursor.peek())
        return term

    def _sum(self, cursor: Cursor) -> t.Term:
        terms: list[t.Term] = []
        while not terms or cursor.peek().text in ("+", "-", "\\pm", "\\mp"):
            signs = []
            while cursor.peek().text in ("+", "-", "\\pm", "\\mp"):
                signs.append({"+": 1, "-": -1, "\\pm": self.sign, "\\mp": -self.sign}[cursor.take().text])
            term = self._product(cursor)
            if signs == [-1, -1] and terms:  # some repeat a sign after a line break
                self.doubts.append("it has two minus signs in a row")
            terms.append(t.Neg(term) if -1 in signs else term)
        return terms[0] if len(terms) == 1 else t.Sum(tuple(terms))

    def _product(self, cursor: Cursor) -> t.Term:
        factors = self._adjacent(cursor)
        while cursor.peek().text in (*_TIMES, "/"):
            if cursor.take().text != "/":
                while cursor.peek().text in _TIMES:
                    cursor.take()
                factors += self._adjacent(cursor)
                continue
            below = self._adjacent(cursor)
            if len(below) > 1 and factors[0] == below[0] == t.Name("d") and len(factors) > 1:
                factors = [x.Rate(_multiplied(factors[1:]), x.head(below[1])), *below[2:]]
                continue
            if len(below) > 1:
                self.doubts.append("it is not clear how far a divisor extends")
            factors = [t.Quotient(_multiplied(factors), _multiplied(below))]
        return _multiplied(factors)

    def _adjacent(self, cursor: Cursor) -> list[t.Term]:
        """Factors with no sign between them."""
        if cursor.peek().text == "-":
            cursor.take()
            return [t.Neg(_multiplied(self._adjacent(cursor)))]
        factors = [self._factor(cursor)]
        while (text := cursor.peek().text) not in (*_ENDS_A_PRODUCT, *_TIMES, "/"):
            if text in _BARS and self._in_bars:
                break
            if text in _DIGITS and not isinstance(factors[-1], t.Quotient):
                self.doubts.append("a number follows a factor")
            factors.append(self._factor(cursor))
        return factors

    def _factor(self, cursor: Cursor) -> t.Term:
        self._depth += 1
        if self._depth > limits.NESTING // 2:
            raise Unreadable("it is nested too deeply")
        term = self._atom(cursor)
        while True:
            if cursor.peek().text == "^":
                term = self._raised(term, cursor.argument(cursor.take()))
            elif cursor.peek().text == "'":
                cursor.take()
                term = term if isinstance(term, x.Row | x.Grid) else x.Rate(term)
            elif cursor.peek().text in _BARS and cursor.peek(1).text == "_":
                cursor.take()
                term = x.Evaluated(term, self.parse(cursor.argument(cursor.take()).inner))
            elif cursor.peek().text == "_" and not isinstance(term, t.Number):
                term = x.Evaluated(term, self.parse(cursor.argument(cursor.take()).inner))
            else:
                self._depth -= 1
                return term

    def _raised(self, base: t.Term, script: Glyph) -> t.Term:
        if re.fullmatch(r"(\\\w+)?[Tt]|\\prime", spelled(script.inner)):
            if isinstance(base, x.Row):
                return base
            if isinstance(base, x.Grid):
                return x.Grid(tuple(cell for column in zip(*base.rows, strict=True) for cell in column), len(base.rows))
        exponent = self._whole(script.inner)
        power = t.constant(exponent)
        if power is not None and abs(power) > limits.EXPONENT:
            raise Unreadable("an exponent is too large")
        if base == t.Name("e") and power is None:
            return t.Call("exp", (exponent,))
        return t.Power(base, exponent)

    def _atom(self, cursor: Cursor) -> t.Term:
        if term := self._function(cursor) or self._name(cursor):
            return term
        glyph = cursor.take()
        if glyph.text in _DIGITS or (glyph.text == "." and cursor.peek().text in _DIGITS):
            return _number(glyph, cursor)
        if glyph.text in OPENERS:
            entries, closer = self._entries(cursor)
            if len(entries) > 1:
                return x.Row(entries, glyph.text[-1] + closer[-1])
            if OPENERS.index(glyph.text) != CLOSERS.index(closer):
                self.doubts.append("its brackets do not match")
            return entries[0]
        if glyph.text in ("|", "\\lvert"):
            return self._between_bars(cursor)
        if glyph.text == "\\frac":
            return self._fraction(cursor.argument(glyph), cursor.argument(glyph), cursor)
        if glyph.text == "\\sqrt":
            return self._root(glyph, cursor)
        if glyph.text == "\\dot":
            return self._dotted(cursor.argument(glyph), cursor)
        if glyph.text == GROUP:
            return self._braced(glyph, cursor)
        if glyph.text in FONTS:
            return self._whole(cursor.argument(glyph).inner)
        if glyph.text == MATRIX:
            return self._matrix(glyph)
        if glyph.text in _LIMITS:
            return self._limit(glyph, cursor)
        if glyph.text == "\\int" and {cursor.peek().text, cursor.peek(2).text} == {"_", "^"}:
            return self._integral(cursor)
        if glyph.text == "\\infty":
            return t.Name("infty")
        raise _unexpected(glyph)

    def _entries(self, cursor: Cursor) -> tuple[tuple[t.Term, ...], str]:
        """What stands between commas up to the closing bracket, and that bracket."""
        in_bars, self._in_bars = self._in_bars, False
        entries = [self._sum(cursor)]
        while cursor.peek().text in (",", ";"):
            cursor.take()
            entries.append(self._sum(cursor))
        self._in_bars = in_bars
        if cursor.peek().text not in CLOSERS:
            raise Unreadable("its brackets do not match")
        return tuple(entries), cursor.take().text

    def _braced(self, group: Glyph, cursor: Cursor) -> t.Term:
        if not group.inner:
            return self._factor(cursor)
        term = self._whole(group.inner)
        is_alone = cursor.index == 1 and not cursor.peek().text
        if isinstance(term, t.Sum) and group.inner[0].text not in OPENERS and not is_alone:
            self.doubts.append("braces, which do not print, enclose a sum")
        return term

    def _between_bars(self, cursor: Cursor) -> t.Term:
        in_bars, self._in_bars = self._in_bars, True
        inner = self._sum(cursor)
        self._in_bars = in_bars
        if cursor.take().text not in _BARS:
            raise Unreadable("its bars do not match")
        return x.Applied("det", (inner,)) if isinstance(inner, x.Grid) else t.Call("abs", (inner,))

    def _name(self, cursor: Cursor) -> t.Term | None:
        read = self.alphabet.read(cursor)
        if read is None:
            return None
        name, power = read
        if cursor.peek().text == "*" and cursor.peek(1).text in (*_ENDS_A_PRODUCT, "^"):  # a star that was not raised
            cursor.take()
            name += "star"
        if not is_name(name):
            raise Unreadable(f"{name} cannot be a name")
        if power and name in self.alphabet.functions:
            return self._raised(self._with_arguments(name, cursor), power)
        if power:
            return self._raised(t.Name(name), power)
        return self._with_arguments(name, cursor)

    def _with_arguments(self, name: str, cursor: Cursor) -> t.Term:
        """The name, applied to the bracket that follows it unless that is a factor."""
        if cursor.peek().text != "(":
            return t.Name(name)
        if cursor.peek(1).text in ("\\cdot", ".") and cursor.peek(2).text == ")":
            cursor.index += 3
            return x.Applied(name, (t.Name("cdot"),))
        if name in self.alphabet.functions or _holds_arguments(cursor):
            cursor.take()
            return x.Applied(name, self._entries(cursor)[0])
        return t.Name(name)

    def _function(self, cursor: Cursor) -> t.Term | None:
        word, length = _word(cursor)
        if word not in _FUNCTIONS and word not in _OF_MATRICES:
            return None
        cursor.index += length
        power = cursor.argument(cursor.take()) if cursor.peek().text == "^" else None
        if cursor.peek().text == GROUP and cursor.peek().inner[:1] and cursor.peek().inner[0].text in OPENERS:
            arguments: tuple[t.Term, ...] = (self._whole(cursor.take().inner),)
        elif cursor.peek().text in OPENERS:
            cursor.take()
            arguments = self._entries(cursor)[0]
        else:
            arguments = (self._factor(cursor),)
            if cursor.peek().text not in _ENDS_A_PRODUCT and word in _FUNCTIONS:
                self.doubts.append(f"it is not clear where the argument of {word} ends")
        if isinstance(arguments[0], x.Row):
            arguments = arguments[0].entries
        if word in _OF_MATRICES:
            term: t.Term = x.Applied(_OF_MATRICES[word], arguments)
        elif (len(arguments) > 1) != (word in ("min", "max")):
            raise Unreadable(f"{word} has the wrong number of arguments")
        else:
            term = t.Call(_FUNCTIONS[word], arguments)
        return self._raised(term, power) if power else term

    def _fraction(self, above: Glyph, below: Glyph, cursor: Cursor) -> t.Term:
        top, bottom = _differential(above.inner), _differential(below.inner)
        if top is None or bottom is None or not bottom[1] or top[0] != bottom[0]:
            return t.Quotient(self._whole(above.inner), self._whole(below.inner))
        if top[1][:1] and top[1][0].text == "^":
            raise Unreadable("it has a derivative of another order than the first")
        variable = self._whole(bottom[1]) if bottom[1][0].text not in ("_", "^") else None
        if not isinstance(variable, t.Name | x.Applied):  # d is a parameter, as in d_1 x/(d_2 + x)
            return t.Quotient(self._whole(above.inner), self._whole(below.inner))
        if top[1] and top[1][0].text == "_":
            return t.Quotient(self._whole(above.inner), self._whole(below.inner))
        operand = self._whole(top[1]) if top[1] else self._factor(cursor)
        if top[0] == "d" and variable.name in x.TIME_NAMES:
            return x.Rate(operand, variable.name)
        return x.Partial(operand, variable)

    def _root(self, sign: Glyph, cursor: Cursor) -> t.Term:
        if cursor.peek().text == "(":
            return t.Call("sqrt", (self._atom(cursor),))
        if cursor.peek().text != "[":
            return t.Call("sqrt", (self._whole(cursor.argument(sign).inner),))
        index = self._atom(cursor)
        return t.Power(self._whole(cursor.argument(sign).inner), t.Quotient(t.ONE, index))

    def _dotted(self, argument: Glyph, cursor: Cursor) -> t.Term:
        """The dot may stand on the letter alone, with the scripts and (t) after it."""
        row = list(argument.inner)
        while cursor.peek().text == "_" or (cursor.peek().text == "^" and not spelled([cursor.peek(1)]).isdigit()):
            script = cursor.take()
            row += [script, cursor.argument(script)]
        operand = self._whole(row)
        if isinstance(operand, t.Name):
            operand = self._with_arguments(operand.name, cursor)
        return x.Rate(operand)

    def _matrix(self, matrix: Glyph) -> t.Term:
        rows = [[self._cell(cell) for cell in row.inner] for row in matrix.inner]
        if len({len(row) for row in rows}) != 1:
            raise Unreadable("the rows of its matrix differ in length")
        cells = tuple(cell for row in rows for cell in row)
        if len(rows) == 1 or len(rows[0]) == 1:
            return x.Row(cells)
        return x.Grid(cells, len(rows[0]))

    def _cell(self, cell: Glyph) -> t.Term:
        """An entry that cannot be read costs only itself."""
        depth = self._depth
        term = self.parse([glyph for glyph in cell.inner if glyph is not cell.inner[-1] or glyph.text not in ",."])
        self._depth = depth
        return term

    def _limit(self, glyph: Glyph, cursor: Cursor) -> t.Term:
        kind, approach = glyph.text[1:], ""
        while cursor.peek().text in ("_", "\\sup", "\\inf"):
            mark = cursor.take()
            if mark.text == "_":
                approach = spelled(cursor.argument(mark).inner)
            else:
                kind += mark.text[1:]
        if approach and "infty" not in approach:
            raise Unreadable("it has a limit")
        return x.Limit(kind, self._sum(cursor))

    def _integral(self, cursor: Cursor) -> t.Term:
        ends = {}
        for _ in range(2):
            script = cursor.take()
            ends[script.text] = self._whole(cursor.argument(script).inner)
        factors = self._adjacent(cursor)
        if len(ends) < 2 or len(factors) < 3 or factors[-2] != t.Name("d") or not isinstance(factors[-1], t.Name):
            raise Unreadable(_BEYOND["\\int"])
        return x.Integral(_multiplied(factors[:-2]), factors[-1].name, ends["_"], ends["^"])


def _multiplied(factors: Sequence[t.Term]) -> t.Term:
    return factors[0] if len(factors) == 1 else t.Product(tuple(factors))


def _unexpected(glyph: Glyph) -> Unreadable:
    if not glyph.text:
        return Unreadable("it ends too soon")
    return Unreadable(_BEYOND.get(glyph.text, f"{glyph.text.strip('<>')} is not understood here"))


def _number(first: Glyph, cursor: Cursor) -> t.Term:
    """Digits, perhaps in groups of three, and perhaps with a power of ten as in 2e-3."""
    text = first.text
    while len(text) <= limits.DIGITS:
        ahead = spelled(cursor.row[cursor.index : cursor.index + 5])
        if (ahead[:1] in _DIGITS and cursor.peek().text != GROUP) or (re.match(r"\.\d", ahead) and "." not in text):
            text += cursor.take().text
        elif cursor.peek().text == GROUP and re.match(r",\d{3}", ahead):
            cursor.take()
        else:
            break
    else:
        raise Unreadable("a number is too long")
    following = cursor.row[cursor.index : cursor.index + 5]
    if exponent := re.fullmatch(r"[eE][-+]?\d\d?", "".join(glyph.text for glyph in following)):
        cursor.index += len(following)
        return t.Number(Fraction(text + exponent[0]), text + exponent[0].lower())
    return t.numeral("0" + text if text.startswith(".") else text)


def _word(cursor: Cursor) -> tuple[str, int]:
    """The function's name that may be at the cursor, in lower case, and how many glyphs it takes."""
    glyph = cursor.peek()
    if glyph.text in (*UPRIGHT, "\\mathit", "\\textit"):
        return spelled([cursor.peek(1)]).lower(), 2
    if not is_letter(glyph):
        return glyph.text.removeprefix("\\").lower(), 1
    word = ""
    while is_letter(letter := cursor.peek(len(word))) and letter.at == glyph.at + len(word):
        word += letter.text
    if cursor.peek(len(word)).text in (*OPENERS, GROUP, "\\frac") or (
        word in ("ln", "det") and cursor.peek(len(word)).text != "_"
    ):
        return word.lower(), len(word)
    return "", 0


def _differential(row: Sequence[Glyph]) -> tuple[str, Sequence[Glyph]] | None:
    """ "d" or "partial", and what follows it."""
    if not row:
        return None
    if row[0].text in ("d", "\\partial"):
        return row[0].text.lstrip("\\"), row[1:]
    if row[0].text in FONTS and spelled(row[1:2]) == "d":
        return "d", row[2:]
    if row[0].text == GROUP and len(row) > 0:
        return _differential([*row[0].inner, *row[1:]])
    return None


def _holds_arguments(cursor: Cursor) -> bool:
    """Whether the bracket at the cursor holds a list, one name or number, or a past time. A factor would not."""
    depth, inside = 0, []
    for glyph in cursor.row[cursor.index :]:
        depth += (glyph.text in OPENERS) - (glyph.text in CLOSERS)
        if not depth:
            break
        if depth == 1 and glyph.text in (",", ";"):
            return True
        inside.append(glyph)
    if cursor.peek(len(inside) + 1).text == "^" and spelled(inside[1:]) != "t":
        return False  # a(x^*)^2
    one_name = r"(?:\\?[a-z]+(?=[A-Z\\]))?(?:[A-Za-z]|\\[A-Za-z]+)(?:[_^'][^-+/^_]*){0,2}"
    text = spelled(inside[1:])
    if "\\frac" in text or "\\sqrt" in text:
        return False
    return bool(re.fullmatch(rf"{one_name}|\\(?:bar|hat|tilde|overline)\w.?.?|\d|t[-+].+", text))
