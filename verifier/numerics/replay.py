"""Writes refutations as statements in SymPy, SciPy and NumPy, so that an author can check them without us.

Formulas are printed from SymPy's trees in the symbols x0, p0, ...; the file's names appear only as quoted keys.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from verifier.formula.symbolic import Expr
from verifier.numerics.chart import chart_of
from verifier.numerics.fate import Fate
from verifier.numerics.flow import Flow, face_of
from verifier.numerics.instance import Instance

_SOLVE = """\
def equilibria(face):  # every real equilibrium at which just these variables are free, by a Groebner basis
    zeros, free = {v: 0 for v in x if v not in face}, list(face)
    s, t = sp.symbols("s t")
    parts = [sp.fraction(sp.cancel(sp.together(f.subs(zeros)))) for f in F]
    divisor = sp.sqf_part(sp.prod([d for _, d in parts] + (free if orthant else [])) * s, *free, s) / s
    system = [n for n, _ in parts] + [1 - t * divisor, s - sum(7**k * v for k, v in enumerate(free))]
    basis = sp.groebner(system, t, *free, s, order="grevlex", domain="QQ")
    if basis.exprs == [1]:
        return []
    _, *linear, last = basis.fglm("lex").exprs
    assert [sp.diff(g, v) for g, v in zip(linear, free, strict=True)] == [1] * len(free)
    roots = [root.eval_rational(n=200) if isinstance(root, sp.CRootOf) else root.n(200)
             for root in set(sp.Poly(last, s).real_roots(radicals=False))]
    found = [{**zeros, **{v: float((v - g).subs(s, root)) for g, v in zip(linear, free)}} for root in roots]
    return [at for at in found if not orthant or all(at[v] > 0 for v in free)]"""

_GROWTH = """\
def growth(at, rows):  # the largest real part of an eigenvalue, within these rows and columns
    return np.linalg.eigvals(np.array(F.jacobian(x)[rows, rows].subs(at), dtype=float)).real.max()"""

_NEWTON = """\
def root(guess):  # the equilibrium next to a guess, on the same face
    free = [v for v, c in zip(x, guess) if c]
    at = {v: 0 for v in x if v not in free}
    if free:
        rows = [f.subs(at) for f, v in zip(F, x) if v in free]
        at.update(zip(free, map(float, sp.nsolve(rows, free, [c for c in guess if c], verify=False))))
    assert max(abs(f.subs(at)) for f in F) < 1e-9 * (1 + max(map(abs, guess)))
    return at"""

_FOLLOW = """\
speed = sp.lambdify([u], G, "numpy")
def follow(state, duration, count=2):
    times = np.linspace(0, duration, count)
    with np.errstate(all="ignore"):
        return odeint(lambda v, _: speed(v), state, times, rtol=1e-11, atol=1e-11, mxstep=10**7)"""


def _code(expression: Expr) -> str:
    from sympy.printing.str import StrPrinter

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print_Rational(self, number: Expr) -> str:
            return str(number.p) if number.q == 1 else f"sp.Rational({number.p}, {number.q})"

        def _print_Function(self, call: Expr) -> str:
            return f"sp.{call.func.__name__}({', '.join(map(self._print, call.args))})"

        _print_LatticeOp = _print_Function

        def _print_Exp1(self, _: Expr) -> str:
            return "sp.E"

        def _print_Pow(self, power: Expr, rational: bool = False) -> str:
            return str(super()._print_Pow(power, rational=True))

    return str(Printer().doprint(expression))


def _list(items: Sequence[object]) -> str:
    return f"[{', '.join(map(str, items))}]"


def _floats(values: Sequence[float], digits: int = 8) -> str:
    return _list([f"{value:.{digits}g}" for value in values])


def of_model(instance: Instance) -> list[str]:
    system = instance.system
    values = ", ".join(
        f"{name!r}: sp.Rational({v.numerator}, {v.denominator})" for name, v in instance.parameters.items()
    )
    return [
        "import numpy as np",
        "import sympy as sp",
        f"{_list(system.p)} = {{{values}}}.values()",
        f"x = {_list(system.x)} = sp.symbols('x:{system.size}', real=True)  # {list(system.variables)!r}",
        f"F = sp.Matrix({_list([_code(f) for f in system.field])})",
    ]


def of_equilibria(
    instance: Instance, face: Sequence[int], formulas: Mapping[int, Expr], guesses: Sequence[Sequence[float]], test: str
) -> str:
    """Lists as `found` the equilibria on a face whose coordinates obey `formulas`, and then asserts `test`.

    Where the census is not complete, `found` holds the equilibria next to `guesses`.
    """
    system, lines = instance.system, [*of_model(instance), _GROWTH]
    if instance.census.complete:
        lines += [f"orthant = {system.orthant}", _SOLVE, f"found = equilibria({_list([system.x[i] for i in face])})"]
        for i, formula in formulas.items():
            gap = f"abs(sp.S({_code(formula)}).subs(at) - at[x{i}])"
            lines.append(f"found = [at for at in found if {gap} <= 1e-7 * abs(at[x{i}]) + 1e-12]")
    else:
        lines += [_NEWTON, f"found = [root(guess) for guess in {_list([_floats(guess) for guess in guesses])}]"]
    return "\n".join([*lines, test])


def of_stable_point(instance: Instance, point: Sequence[float]) -> str:
    rows = list(range(instance.system.size))
    test = f"assert growth(root({_floats(point)}), {rows}) < 0, 'this other equilibrium attracts the starts near it'"
    return "\n".join([*of_model(instance), _GROWTH, _NEWTON, test])


def of_run(instance: Instance, fate: Fate) -> str:
    """Asserts that the start has this fate."""
    system, face = instance.system, face_of(instance, fate.start)
    if not face:
        return "\n".join([*of_model(instance), "assert not any(F.subs({v: 0 for v in x})), 'the start stays at rest'"])
    chart, flow = chart_of(system, face), Flow(instance, face, second=True)
    live = [k for k, i in enumerate(face) if i not in fate.absent]
    start = chart.leave(flow.enter(fate.start))[list(face)].tolist()
    lines = [
        *of_model(instance)[:3],
        "from scipy.integrate import odeint",
        f"u = {_list(chart.u)} = sp.symbols({[u.name for u in chart.u]!r}, real=True)"
        f"  # {'the logarithms of ' * system.orthant}{[system.variables[i] for i in face]!r}",
        f"G = {_list([_code(f) for f in chart.field])}",
        f"enter, leave = {'np.log, np.exp' if system.orthant else 'np.array, np.array'}",
        _FOLLOW,
        f"end = follow(enter({_floats(start, 12)}), {2 * fate.time:.3g})[-1]",
    ]
    scale = _floats([max(instance.scale[i], abs(fate.point[i])) for i in face], 2)
    if fate.kind == "equilibrium":
        gap = f"np.abs(leave(end) - {_floats([fate.point[i] for i in face])}) / {scale}"
        return "\n".join([*lines, f"assert np.all({gap} < 5e-3), 'the start goes to this equilibrium'"])
    if gone := [k for k in range(len(face)) if k not in live]:
        lines.append(f"assert np.all((leave(end) / {scale})[{gone}] < 1e-5), 'these variables die out'")
    if fate.kind == "cycle":
        swing = 0.5 * max(b - a for a, b in zip(fate.low, fate.high, strict=True))
        lines += [
            f"orbit = follow(end, {fate.period:.7g}, 4000)[:, {live}]",
            f"assert np.ptp(leave(orbit), axis=0).max() > {swing:.2g}, 'it keeps oscillating'",
            "assert np.abs(orbit[-1] - orbit[0]).max() < 0.03 * np.ptp(orbit, axis=0).max(), 'and comes back'",
        ]
    else:
        lines += [
            "offset, stretch = np.full(len(end), 1e-6), 0",
            "for _ in range(100):",
            f"    end, neighbour = (follow(v, {3 * fate.period:.3g})[-1] for v in (end, end + offset))",
            f"    size = np.linalg.norm((neighbour - end)[{live}]) / 1e-6",
            "    offset, stretch = (neighbour - end) / size, stretch + np.log(size)",
            f"assert stretch / {300 * fate.period:.3g} > {fate.exponent / 3:.1g}, 'its Lyapunov exponent is positive'",
        ]
    return "\n".join(lines)
