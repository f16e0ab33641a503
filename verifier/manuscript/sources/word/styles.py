"""What a paragraph has from its style: its level as a heading, and the number that Word prints before it."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from verifier.manuscript.sources.word.package import Package, child, children, value

_ROMAN = ((10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


class Styles:
    def __init__(self, package: Package) -> None:
        self._styles = {style.get("styleId"): style for style in children(package.part("word/styles.xml"), "w:style")}
        numbering = package.part("word/numbering.xml")
        abstract = {each.get("abstractNumId"): each for each in children(numbering, "w:abstractNum")}
        self._lists = {each.get("numId"): each for each in children(numbering, "w:num")}
        self._abstract = {key: abstract.get(value(each, "w:abstractNumId")) for key, each in self._lists.items()}
        self._counts: dict[Element, dict[int, int]] = {}
        self._begun: set[str] = set()

    def name(self, paragraph: Element) -> str:
        return value(self._styles.get(value(paragraph, "w:pPr", "w:pStyle")), "w:name").lower()

    def setting(self, paragraph: Element, *tags: str) -> str:
        """The paragraph's own, or else that of its style or of one that this is based on."""
        owner: Element | None = paragraph
        for _ in range(10):  # styles could be based on one another in a ring
            if found := value(owner, "w:pPr", *tags):
                return found
            owner = self._styles.get(value(owner, "w:pPr", "w:pStyle") or value(owner, "w:basedOn"))
        return ""

    def level(self, paragraph: Element) -> int | None:
        """1 for a section's heading, 2 for a subsection's, and None for text."""
        if found := re.search(r"heading ?([1-6])", self.name(paragraph)):
            return int(found[1])
        outline = self.setting(paragraph, "w:outlineLvl")
        return int(outline) + 1 if outline in tuple("012345") else None

    def label(self, paragraph: Element) -> str:
        """Counts the paragraph, so it is to be called once for each, in order."""
        key = self.setting(paragraph, "w:numPr", "w:numId")
        abstract = self._abstract.get(key)
        if abstract is None:
            return ""
        levels = {_whole(each.get("ilvl", "")): each for each in children(abstract, "w:lvl")}
        depth = _whole(self.setting(paragraph, "w:numPr", "w:ilvl"))
        counts = self._counts.setdefault(abstract, {})
        if key not in self._begun:
            self._begun.add(key)
            for override in children(self._lists[key], "w:lvlOverride"):
                if child(override, "w:startOverride") is not None:
                    counts[_whole(override.get("ilvl", ""))] = _whole(value(override, "w:startOverride")) - 1
        counts[depth] = counts.get(depth, _whole(value(levels.get(depth), "w:start", default="1")) - 1) + 1
        for deeper in [each for each in counts if each > depth]:
            del counts[deeper]
        if value(levels.get(depth), "w:numFmt") == "bullet":
            return "•"

        def printed(placeholder: re.Match[str]) -> str:
            level = levels.get(int(placeholder[1]) - 1)
            start = _whole(value(level, "w:start", default="1"))
            return _numeral(counts.get(int(placeholder[1]) - 1, start), value(level, "w:numFmt"))

        return re.sub(r"%(\d)", printed, value(levels.get(depth), "w:lvlText"))


def _whole(text: str) -> int:
    return int(text) if re.fullmatch("[0-9]{1,4}", text) else 0


def _numeral(number: int, form: str) -> str:
    numeral = str(number)
    if form.endswith("Letter"):
        numeral = chr(ord("a") + (number - 1) % 26)
    elif form.endswith("Roman"):
        numeral = ""
        for worth, letters in _ROMAN:
            times, number = divmod(number, worth)
            numeral += letters * times
    return numeral.upper() if form.startswith("upper") else numeral
