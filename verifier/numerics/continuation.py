"""Follows a branch of equilibria through its folds by pseudo-arclength continuation, and locates its bifurcations.

See Kuznetsov, Elements of Applied Bifurcation Theory, chapter 10. Variables and parameter are on a
logarithmic scale, so a branch that runs into a face, or off to infinity, ends as a straight line.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from verifier.numerics.instance import Instance
from verifier.numerics.system import Array, Face

_LONGEST, _SHORTEST, _STEPS = 1.0, 1e-7, 1500
_STRAIGHT = math.cos(0.3)
_NOISE = 1e-12  # of the largest eigenvalue


@dataclass(frozen=True)
class Threshold:
    value: float
    kind: Literal["branch point", "Hopf point", "fold", "end"]  # at an end, the branch leaves the domain
    x: tuple[float, ...]


@dataclass(frozen=True)
class Axis:
    """The stretch of one parameter that is followed."""

    parameter: str
    low: float
    high: float
    knee: float = 0.0  # if the stretch reaches zero: the size below which the scale is linear
    stride: float = 0.15  # the longest step on that scale

    def position(self, value: float) -> float:
        return math.asinh(value / self.knee) if self.knee else math.log(value)

    def value(self, position: float) -> float:
        return self.knee * math.sinh(position) if self.knee else math.exp(position)


@dataclass(frozen=True)
class Node:
    z: Array  # the scaled free variables, then the position on the axis
    tangent: Array
    x: Array
    value: float
    eigenvalues: NDArray[np.complex128]  # by falling real part

    @property
    def growth(self) -> Array:
        return np.asarray(self.eigenvalues.real - _NOISE * np.abs(self.eigenvalues).max())

    @property
    def is_stable(self) -> bool:
        return bool(self.growth[0] < 0)


@dataclass(frozen=True)
class Branch:
    face: Face
    nodes: tuple[Node, ...]  # each bifurcation is one of them
    thresholds: tuple[Threshold, ...]

    def passes(self, z: Array) -> bool:
        path = np.array([node.z for node in self.nodes])
        chords = np.diff(path, axis=0)
        lengths = np.linalg.norm(chords, axis=1) + 1e-100
        shares = np.clip(((z - path[:-1]) * chords).sum(axis=1) / lengths**2, 0, 1)
        gaps = np.linalg.norm(path[:-1] + shares[:, None] * chords - z, axis=1)
        return bool(np.any(gaps < 0.05 * lengths + 1e-7))


class Curve:
    """The equilibria inside one face, as a parameter varies."""

    def __init__(self, instance: Instance, axis: Axis, face: Face) -> None:
        self.system, self.axis, self.face, self.free = instance.system, axis, face, list(face)
        self.p, self.index = list(instance.p), instance.system.parameters.index(axis.parameter)
        self.scale, self.block = instance.scale[self.free], np.ix_(self.free, self.free)
        self.bounds = axis.position(axis.low), axis.position(axis.high)

    def place(self, x: Array, value: float) -> Array:
        scaled = x[self.free] / self.scale
        return np.append(np.log(scaled) if self.system.orthant else np.arcsinh(scaled), self.axis.position(value))

    def _parameters(self, position: float) -> list[float]:
        return [*self.p[: self.index], self.axis.value(position), *self.p[self.index + 1 :]]

    def correct(self, z: Array, normal: Array) -> Node | None:
        """Newton's method within the plane through `z` across `normal`."""
        system, size, z = self.system, len(self.free), z.copy()
        x, matrix, sides = np.zeros(system.size), np.zeros((size + 1, size + 1)), np.zeros((size + 1, 2))
        matrix[-1], sides[-1, 1] = normal, 1
        for _ in range(8):
            if not np.abs(z).max() < 200:
                return None
            x[self.free] = free = self.scale * (np.exp(z[:-1]) if system.orthant else np.sinh(z[:-1]))
            p = self._parameters(z[-1])
            f, jacobian = system.velocity(x, p), system.jacobian(x, p)
            slope = (system.velocity(x, self._parameters(z[-1] + 1e-7)) - f)[self.free] / 1e-7
            f = f[self.free]
            if system.orthant:  # growth rates per head, which stay regular as a variable tends to zero
                f, slope = f / free, slope / free
                matrix[:-1, :-1] = jacobian[self.block] * free / free[:, None] - np.diag(f)
            else:
                matrix[:-1, :-1] = jacobian * self.scale * np.cosh(z[:-1])
            matrix[:-1, -1], sides[:-1, 0] = slope, -f
            try:
                step, tangent = np.linalg.solve(matrix, sides).T
                if np.abs(step).max() < 1e-10:
                    eigenvalues = np.sort(np.linalg.eigvals(jacobian).astype(np.complex128))[::-1]
                    return Node(z, tangent / np.linalg.norm(tangent), x, p[self.index], eigenvalues)
            except np.linalg.LinAlgError:
                return None
            z += step
        return None

    def branch(self, z: Array) -> Branch | None:
        """The whole branch through a regular point."""
        upward = np.eye(len(z))[-1]
        up, down = self.correct(z, upward), self.correct(z, -upward)
        if up is None or down is None:
            return None
        ahead, closed = self._follow(up)
        behind = [] if closed else self._follow(down)[0][:0:-1]
        nodes = self._refined([Node(n.z, -n.tangent, n.x, n.value, n.eigenvalues) for n in behind] + ahead)
        ends = [] if closed else [n for n in (nodes[0], nodes[-1]) if self.bounds[0] < n.z[-1] < self.bounds[1]]
        thresholds, kept = [Threshold(n.value, "end", tuple(n.x.tolist())) for n in ends], nodes[:1]
        for a, b in pairwise(nodes):
            found = sorted(self._crossings(a, b), key=lambda pair: float(np.linalg.norm(pair[0].z - a.z)))
            kept += [*(node for node, _ in found), b]
            thresholds += [threshold for _, threshold in found]
        return Branch(self.face, tuple(kept), tuple(thresholds))

    def _follow(self, first: Node) -> tuple[list[Node], bool]:
        """The nodes in the direction of the tangent, and whether they close up."""
        nodes, length, upright = [first], 0.05, 0
        for _ in range(_STEPS):
            last = nodes[-1]
            if length < _SHORTEST or upright == 2 or not self.bounds[0] - 1e-3 < last.z[-1] < self.bounds[1] + 1e-3:
                break
            length = min(length, _LONGEST, self.axis.stride / max(abs(last.tangent[-1]), 1e-9))
            guess = last.z + length * last.tangent
            node = self.correct(guess, last.tangent)
            if node is None or node.tangent @ last.tangent < _STRAIGHT or np.abs(node.z - guess).max() > length / 4:
                length /= 2
                continue
            passed = (last.z - first.z) @ first.tangent < 0 <= (node.z - first.z) @ first.tangent
            if passed and Branch(self.face, (last, node), ()).passes(first.z):
                return [*nodes, first], True
            nodes.append(node)
            upright = upright + 1 if abs(node.tangent[-1]) < 1e-10 else 0
            length *= 1.5
        return nodes, False

    def _between(self, a: Node, b: Node, share: float) -> Node | None:
        return self.correct(a.z + share * (b.z - a.z), (b.z - a.z) / np.linalg.norm(b.z - a.z))

    def _refined(self, nodes: list[Node]) -> list[Node]:
        """More nodes where an eigenvalue turns back close to the axis: it may cross twice between two of them."""
        for _ in range(6):
            growth = np.array([node.growth for node in nodes])
            before, at, after = np.abs(growth[:-2]), np.abs(growth[1:-1]), np.abs(growth[2:])
            same = (growth[:-2] * growth[1:-1] > 0) & (growth[2:] * growth[1:-1] > 0)
            dips = np.flatnonzero((same & (at < before) & (at < after) & (2 * at < np.maximum(before, after))).any(1))
            if not 0 < dips.size < 20:
                break
            for i in sorted({*dips.tolist(), *(dips + 1).tolist()}, reverse=True):
                if middle := self._between(nodes[i], nodes[i + 1], 0.5):
                    nodes.insert(i + 1, middle)
        return nodes

    def _crossings(self, a: Node, b: Node) -> Iterator[tuple[Node, Threshold]]:
        """Where the k-th largest real part changes sign, for each k."""
        if max(abs(a.tangent[-1]), abs(b.tangent[-1])) < 1e-9:  # the straight end, where signs are rounding error
            return
        for k in np.flatnonzero((a.growth > 0) != (b.growth > 0)):
            node = self._zero(a, b, int(k))
            point, imaginary = tuple(node.x.tolist()), node.eigenvalues[k].imag
            if abs(imaginary) <= 1e-7 * np.abs(node.eigenvalues).max():
                turns = a.tangent[-1] * b.tangent[-1] < 0
                yield node, Threshold(node.value, "fold" if turns else "branch point", point)
            elif imaginary > 0:
                yield node, Threshold(node.value, "Hopf point", point)

    def _zero(self, a: Node, b: Node, k: int) -> Node:
        """Regula falsi, in its Illinois form."""
        kept, newest, best = (0.0, float(a.growth[k])), (1.0, float(b.growth[k])), b
        for _ in range(60):
            if newest[1] == 0 or newest[1] == kept[1]:
                break
            share = (kept[0] * newest[1] - newest[0] * kept[1]) / (newest[1] - kept[1])
            if abs(share - newest[0]) < 1e-12 or (node := self._between(a, b, share)) is None:
                break
            best, growth = node, float(node.growth[k])
            kept = newest if growth * newest[1] < 0 else (kept[0], kept[1] / 2)
            newest = (share, growth)
        return best
