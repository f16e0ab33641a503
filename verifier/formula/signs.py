"""The sign that is declared for a name."""

from typing import Literal, TypeAlias

Sign: TypeAlias = Literal["positive", "nonnegative", "real"]
