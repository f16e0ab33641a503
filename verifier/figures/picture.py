"""What the workers hand to the report. In sentences, text between backticks is a formula."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum


class Topic(Enum):
    RANGES = "ranges"  # a bifurcation diagram, or an orbit diagram
    RUNS = "runs"  # the paper's figures, redone
    COUNTEREXAMPLE = "counterexample"
    SENSITIVITY = "sensitivity"
    BRANCH = "branch"  # of a backward bifurcation


@dataclass(frozen=True)
class Picture:
    topic: Topic
    pdf: bytes
    title: str
    caption: str
    claims: tuple[str, ...] = ()  # the ids of those that it is about


@dataclass(frozen=True)
class ConditionAtData:
    label: str
    holds: bool | None
    why: str  # it has no truth value
    comparison: str  # the numbers that decide it, as a formula
    refs: tuple[str, ...]  # where it is assumed, theorems first


@dataclass(frozen=True)
class Illustrations:
    pictures: Sequence[Picture] = ()
    conditions: Mapping[str, Sequence[ConditionAtData]] = field(default_factory=dict)  # by the data set's name
    failures: Sequence[str] = ()  # a sentence for each that could not be made

    def on(self, topic: Topic) -> list[Picture]:
        return [picture for picture in self.pictures if picture.topic is topic]
