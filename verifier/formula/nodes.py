"""The nodes of trees. Equal trees are one object, so comparing and hashing them costs nothing."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, TypeVar, cast

N = TypeVar("N", bound="Node")
V = TypeVar("V")
Fields: TypeAlias = tuple[object, ...]  # the values of a node's fields, in their order
Key: TypeAlias = tuple[type, Fields]


class _Reference(weakref.ref["Node"]):
    __slots__ = ("key",)
    key: Key


_NODES: dict[Key, _Reference] = {}
_LOCK = threading.RLock()


def _forget(reference: _Reference, nodes: dict[Key, _Reference] = _NODES, lock: threading.RLock = _LOCK) -> None:
    with lock:  # both are bound here, since nodes are also freed while the interpreter shuts down
        if nodes.get(reference.key) is reference:
            del nodes[reference.key]


class _Interned(type):
    """Asking for a node that exists gives that very node."""

    __match_args__: tuple[str, ...]

    def __call__(cls, *fields: object, **named: object) -> Node:
        if named or len(fields) != len(cls.__match_args__):  # the dataclass fills in its defaults
            fields = tuple(vars(type.__call__(cls, *fields, **named)).values())
        key = (cls, fields)
        if (reference := _NODES.get(key)) is not None and (node := reference()) is not None:
            return node
        children: list[Node] = []
        for value in fields:
            if isinstance(value, Node):
                children.append(value)
            elif type(value) is tuple and value and isinstance(value[0], Node):
                children += value
        node = object.__new__(cast("type[Node]", cls))
        node.__dict__.update(zip(cls.__match_args__, fields, strict=False), _fields=fields, children=tuple(children))
        reference = _Reference(node, _forget)
        reference.key = key
        with _LOCK:  # another thread may have made the same node meanwhile
            if (other := _NODES.setdefault(key, reference)()) is not None:
                return other
            _NODES[key] = reference
        return node


@dataclass(frozen=True, eq=False)
class Node(metaclass=_Interned):
    """A term or a relation. A set of nodes is ordered by their addresses, so no result may depend on its order."""

    if TYPE_CHECKING:
        _fields: ClassVar[Fields]
        children: ClassVar[tuple[Node, ...]]

    def __reduce__(self) -> Key:
        return type(self), self._fields

    def map(self: N, change: Callable[[Any], Node]) -> N:
        """The same node with `change` applied to each child in turn."""
        changed = tuple([change(child) for child in self.children])
        if changed == self.children:
            return self
        fields, used = list(self._fields), 0
        for position, value in enumerate(fields):
            if isinstance(value, Node):
                fields[position] = changed[used]
                used += 1
            elif type(value) is tuple and value and isinstance(value[0], Node):
                fields[position] = changed[used : used + len(value)]
                used += len(value)
        return type(self)(*fields)


def remembered(compute: Callable[[N], V]) -> Callable[[N], V]:
    """For a function of a node alone: its value is kept on the node, for as long as that lives.

    The value must not be a tree that contains the node, or neither would ever be freed.
    """
    slot = f"{compute.__module__}.{compute.__qualname__}"

    @wraps(compute)
    def recall(node: N) -> V:
        known: dict[str, V] = node.__dict__
        if slot not in known:
            known[slot] = compute(node)
        return known[slot]

    return recall
