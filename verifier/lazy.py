"""SymPy, imported on first use. Loading a paper imports every kind of claim, and must not wait for it."""

from importlib import import_module
from typing import Any


class _Lazy:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        value = self.__dict__[name] = getattr(import_module(self._module), name)
        return value


sympy: Any = _Lazy("sympy")
