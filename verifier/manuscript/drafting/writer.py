"""Writes the draft as a claims file, with everything that it left out listed in comments."""

from __future__ import annotations

import json
import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping

from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript.drafting.sheet import Claim, Sheet
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import tidy

_EXCERPT = 2000  # characters of a statement that a comment quotes


class Writer:
    """`owners` gives the claim that each line of `text` belongs to."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.manuscript, glossary = sheet, sheet.outline.manuscript, sheet.glossary
        self.claims = sorted(sheet.claims, key=lambda claim: claim.statement.index)
        self.active = [claim for claim in self.claims if not claim.held_back]
        roots: list[t.Node] = [
            *sheet.model.system.equations.values(),
            *(c for p in glossary.points for c in p.coordinates),
        ]
        roots += [tree for claim in self.claims for tree in claim.trees] + [
            tree for tree, _ in sheet.conditions.values()
        ]
        roots += sheet.assumptions
        self.defined = {name: glossary.defined[name] for name in glossary.needs(*roots) if name in glossary.defined}
        used = {
            *sheet.used,
            *sheet.model.system.statements.values(),
            *(d.statement for d in self.defined.values() if not d.is_guess),
        }
        used -= {claim.statement for claim in self.claims if claim.held_back}
        used |= {each for claim in self.active for each in claim.sources}
        used |= {each for _, group in sheet.conditions.values() for each in group}
        used |= {source for each in used for source in glossary.reader.sources.get(each, ())}
        statements = sheet.outline.statements
        self.unfinished = [s for s in statements if s in sheet.left or (s.display is not None and s not in used)]
        self.displays = {each.display for each in statements} - {None}
        self.touched = {each.display for each in used} & self.displays
        self.finished = self.touched - {each.display for each in self.unfinished}
        self.owners: dict[int, Claim] = {}

    def text(self, summary: str) -> str:
        lines = [line for each in summary.splitlines() for line in _comment(each)]
        lines += [*_comment("Compare it with the manuscript before you rely on a finding."), "format: 1"]
        lines += [*self._declarations(), "", "claims:" if self.active else "claims: []"]
        ids: Counter[str] = Counter()
        for claim in self.claims:
            stem = (
                "-".join([claim.setting.at.label, claim.kind] if claim.setting.at else [claim.kind])
                .lower()
                .replace("_", "-")
            )
            ids[stem] += 1
            own = list(self._claim(claim, stem if ids[stem] == 1 else f"{stem}-{ids[stem]}"))
            if claim.held_back:
                own = [*_comment(f"Not checked: {claim.held_back}.", "  "), *(f"  # {line[2:]}" for line in own)]
            self.owners |= dict.fromkeys(range(len(lines) + 1, len(lines) + len(own) + 1), claim)
            lines += [*own, ""]
        return "\n".join([*lines, *self._to_finish()]).rstrip("\n") + "\n"

    def _declarations(self) -> Iterator[str]:
        sheet, model, line = self.sheet, self.sheet.model, self.manuscript.line
        source = "text that was extracted from a PDF" if self.manuscript.extracted else "the LaTeX source"
        about = {"title": self.manuscript.title, "note": f"Drafted by rules from {source}, and not yet reviewed."}
        yield from _lines("paper", {key: value for key, value in about.items() if value})
        signs = {name: sheet.signs.get(name, "positive") for name in model.parameters}
        fields = {
            "equations": model.system.equations,
            "parameters": signs if sheet.signs else model.parameters,
            "assume": list(dict.fromkeys(sheet.assumptions)),
            "domain": "real" * model.is_real,
            "note": " ".join([f"From {model.system.describe(sheet.outline)}.", *model.notes]),
            "doubt": " ".join(dict.fromkeys(model.doubts)),
        }
        yield from ("", *_lines("model", {key: value for key, value in fields.items() if value}))
        defined = sorted(self.defined.items(), key=lambda item: item[1].statement.index)
        sections: dict[str, list[tuple[str, object, int]]] = {
            "equilibria": [(p.label, p.coordinates, p.statement.start) for p in sheet.glossary.points],
            "jacobians": [(prefix, point.label, -1) for prefix, point in sheet.prefixes.items()],
            "define": [(name, each.body, each.statement.start) for name, each in defined],
            "conditions": [(label, tree, group[0].start) for label, (tree, group) in sheet.conditions.items()],
            "data": [(name, values, sheet.data_lines[name]) for name, values in sheet.data.items()],
        }
        for section, items in sections.items():
            yield from ("", f"{section}:") if items else ()
            for key, value, start in items:
                first, *rest = _lines(key, value, "  ")
                yield from (first + (f"  # {_printable(line(start))}" if start >= 0 else ""), *rest)

    def _claim(self, claim: Claim, name: str) -> Iterator[str]:
        fields = {
            "ref": self.sheet.outline.ref(claim.statement),
            "kind": claim.kind,
            "at": claim.setting.at and claim.setting.at.label,
            "given": list(claim.setting.given),
            **claim.fields,
            "note": f"Drafted from {self.manuscript.line(claim.statement.start)}.",
            "doubt": " ".join(claim.doubts),
        }
        yield f"  - id: {_scalar(name)}"
        yield from (line for key, value in fields.items() if value for line in _lines(key, value, "    "))

    def _to_finish(self) -> Iterator[str]:
        if self.unfinished or self.sheet.remarks:
            yield "# To finish by hand. Formulas can be pasted as they are, between dollars."
        for remark in self.sheet.remarks:
            yield from ("#", *_comment(remark))
        last: Statement | None = None
        for statement in self.unfinished:
            if (
                last is None
                or statement.display is None
                or (last.display, last.number) != (statement.display, statement.number)
            ):
                number = f", Eq. ({statement.number})" if statement.number else ""
                yield from ("#", *_comment(self.manuscript.line(statement.start) + number))
            tex = _printable(tidy(statement.source))
            yield f"#   ${tex}$" if len(tex) <= _EXCERPT else f"#   ${tex[:_EXCERPT]} ..."
            if statement in self.sheet.left:
                yield from _comment(f"    Left out: {self.sheet.left[statement]}.")
            last = statement


def _lines(key: str, value: object, indent: str = "") -> Iterator[str]:
    head = f"{indent}{_scalar(key)}:"
    if isinstance(value, Mapping):
        yield head
        yield from (line for each, inner in value.items() for line in _lines(each, inner, indent + "  "))
    elif isinstance(value, list) and (len(_flow(value)) > 100 or isinstance(value[0], list)):
        yield from (
            head,
            *(f"{indent}  - {_flow(each) if isinstance(each, list) else _scalar(each)}" for each in value),
        )
    else:
        yield f"{head} {_flow(value) if isinstance(value, list) else _scalar(value)}"


def _flow(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    text = _scalar(value)
    return json.dumps(text) if "," in text and not text.startswith('"') else text


def _scalar(value: object) -> str:
    text = _printable(show(value) if isinstance(value, t.Node) else str(value))
    is_plain = re.fullmatch(r"(?!- )[-\w(][-\w ()*/+^<>=!.,;']*", text) and text != "-"
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def _printable(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _comment(text: str, indent: str = "") -> list[str]:
    inset = " " * (len(text) - len(text.lstrip()))
    return [f"{indent}# {inset}{line}" for line in textwrap.wrap(_printable(text), 112, break_on_hyphens=False)]
