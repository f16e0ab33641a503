"""True and false claims of each algebraic kind. Every expected value was worked out from the equations."""

import pytest

from textbook import expect, table


@table("""
proved  logistic  relation, holds: (r + K)^2 = r^2 + 2*r*K + K^2
refuted logistic  relation, holds: (r + K)^2 = r^2 + K^2
proved  logistic  relation, holds: 0.1 + 0.2 = 0.3
refuted logistic  relation, holds: 1/3 = 0.3333333333333333333333
proved  logistic  relation, holds: r*x*(1 - x/K) <= r*K/4
refuted logistic  relation, holds: r*x*(1 - x/K) < r*K/4
proved  logistic  relation, holds: 2*sqrt(r*K) <= r + K
refuted logistic  relation, holds: sqrt(r + K) = sqrt(r) + sqrt(K)
refuted logistic  relation, holds: sqrt((r - K)^2) = r - K
proved  logistic  relation, holds: sqrt((r - K)^2) = abs(r - K)
proved  logistic  relation, holds: "min(r, K) + max(r, K) = r + K"
refuted logistic  relation, holds: "min(r, K) < r"
proved  logistic  relation, holds: log(r*K) = log(r) + log(K)
refuted logistic  relation, holds: log(r + K) = log(r) + log(K)
proved  logistic  relation, holds: x - K - K*log(x/K) >= 0
refuted logistic  relation, holds: x - K - K*log(x/K) > 0
proved  logistic  relation, holds: exp(r) >= 1 + r
refuted logistic  relation, holds: exp(r) < 1 + r + r^2
proved  logistic  relation, holds: sin(r)^2 + cos(r)^2 = 1
refuted logistic  relation, holds: sin(r) > 0
refuted logistic  relation, holds: r^2 != 2
refuted logistic  relation, holds: (r - 1000)^2 + (K - 1/1000)^2 > 1e-12
proved  logistic  relation, given: [r < K], holds: r < (r + K)/2 < K
proved  logistic  relation, holds: r < 2 or r > 1
vacuous logistic  relation, given: [r + K < 1, r*K > 1], holds: r = K
refuted logistic  relation, symbols: {p: nonnegative}, holds: p*r > 0
proved  prey      relation, at: E2, holds: [xs < K, a11 < 0, a12*a21 < 0, (1)]
refuted holling   relation, at: E2, holds: a11 < 0
proved  quintic   relation, at: E, holds: xs < a/b
refuted quintic   relation, at: E, holds: xs < a
""")
def test_relations(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved  prey      equilibrium, at: E1
proved  prey      equilibrium, at: E2, values: {xs: d/e, ys: 1 - d/(e*K)}
refuted prey      equilibrium, at: E2, values: {xs: e/d}
proved  sir       equilibrium, at: E1, values: {Ss: L/(mu*R0), Is: mu*(R0 - 1)/beta, Rs: gamma*Is/mu}
proved  lorenz    equilibrium, at: C, values: {xs: sqrt(b*(r - 1)), zs: r - 1}
refuted lorenz    equilibrium, at: C, values: {xs: -sqrt(b*(r - 1))}
proved  herd      equilibrium, at: E2, values: {xs: d^2/c^2, ys: sqrt(xs)*(1 - xs)}
refuted herd      equilibrium, at: E2, values: {xs: d/c}
proved  nicholson equilibrium, at: E, roots: {xs: exp(xs) - p/d}
proved  quintic   equilibrium, at: E, roots: {xs: xs^5 + b*xs - a}
refuted quintic   equilibrium, at: E, roots: {xs: xs^5 - b*xs - a}
refuted harvest   equilibrium, at: E, values: {xs: (1 + sqrt(1 - 4*h))/2}
proved  harvest   equilibrium, at: E, given: [xs > 1/2], values: {xs: (1 + sqrt(1 - 4*h))/2}
proved  lorenz    jacobian, matrix: [[-s, s, 0], [r - z, -1, -x], [y, x, -b]]
refuted lorenz    jacobian, matrix: [[-s, r - z, y], [s, -1, x], [0, -x, -b]]
proved  lorenz    jacobian, parameter: s, matrix: [[-1, 1, 0], [0, 0, 0], [0, 0, 0]]
proved  prey      jacobian, at: E2, matrix: [[-xs/K, -xs], [e*ys, 0]]
refuted prey      jacobian, entries: {"2,2": 0}
proved  gompertz  jacobian, matrix: [[r*log(K/x) - r]]
proved  nicholson jacobian, at: E, matrix: [[-d*xs]]
refuted nicholson jacobian, at: E, matrix: [[-p*xs]]
proved  herd      jacobian, entries: {"2,1": c*y/(2*sqrt(x))}
proved  theta     jacobian, at: E, matrix: [[-r*q]]
proved  quintic   jacobian, at: E, entries: {"1,1": 5*b - 5*a/xs}
""")
def test_equilibria_and_jacobians(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved  prey      eigenvalues, at: E1, values: [e*K - d, -1]
refuted prey      eigenvalues, at: E1, values: [-1, -1]
proved  sir       eigenvalues, at: E0, values: [-mu, -mu, (mu + gamma)*(R0 - 1)]
refuted sir       eigenvalues, at: E0, values: [-mu, -mu, -mu]
proved  sir       eigenvalues, at: E1, values: [-mu]
refuted sir       eigenvalues, at: E1, values: [-mu, -mu]
proved  volterra  eigenvalues, at: E, values: [sqrt(-a*d), -sqrt(-a*d)]
refuted volterra  eigenvalues, at: E, values: [sqrt(a*d), -sqrt(a*d)]
refuted volterra  eigenvalues, at: E, values: [sqrt(-a*d), sqrt(-a*d)]
proved  lorenz    eigenvalues, at: O, values: [-b, (-s - 1 + sqrt((s - 1)^2 + 4*s*r))/2]
refuted lorenz    eigenvalues, at: O, values: [-b, (-s - 1 + sqrt((s + 1)^2 + 4*s*r))/2]
proved  lorenz    charpoly, at: C, coefficients: {A1: s + b + 1, A2: b*(s + r), A3: 2*s*b*(r - 1)}
refuted lorenz    charpoly, at: C, coefficients: {A1: s + b + 1, A2: b*(s + r), A3: s*b*(r - 1)}
proved  lorenz    charpoly, at: O, block: [x, y], coefficients: {A1: s + 1, A2: s*(1 - r)}
proved  lorenz    charpoly, at: O, variable: u, polynomial: (-b - u)*((s + u)*(1 + u) - s*r)
refuted lorenz    charpoly, at: O, variable: u, polynomial: (u - b)*((s + u)*(1 + u) - s*r)
proved  prey      eigenvector, at: E1, given: [d = e*K], vector: [-3*K, 3]
refuted prey      eigenvector, at: E1, given: [d = e*K], vector: [K, 1]
refuted prey      eigenvector, at: E1, given: [d = e*K], vector: [0, 0]
refuted prey      eigenvector, at: E1, vector: [-K, 1]
proved  prey      eigenvector, at: E1, given: [d = e*K], side: left, vector: [0, 1]
refuted prey      eigenvector, at: E1, given: [d = e*K], side: left, vector: [-K, 1]
proved  prey      eigenvector, at: E1, eigenvalue: -1, vector: [1, 0]
proved  lorenz    eigenvector, at: O, given: [r = 1], side: left, vector: [1, w2, 0], components: {w2: s}
refuted lorenz    eigenvector, at: O, given: [r = 1], side: left, vector: [1, w2, 0], components: {w2: 1/s}
""")
def test_spectra(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved  lorenz    derivative, order: 2, direction: [u, v, w], vector: [0, -2*u*w, 2*u*v]
refuted lorenz    derivative, order: 2, direction: [u, v, w], vector: [0, -u*w, u*v]
proved  allee     derivative, order: 3, direction: [v], vector: [-6*v^3]
proved  gompertz  derivative, at: E, order: 2, along: [K], vector: [-r*K]
proved  lorenz    derivative, order: 0, parameter: r, vector: [0, x, 0]
proved  lorenz    derivative, order: 1, parameter: b, direction: [u, v, w], entries: {3: -w}
proved  sir       reproduction_number, at: E0, infected: {I: beta*S*I}, value: R0
refuted sir       reproduction_number, at: E0, infected: {I: beta*S*I}, value: beta/(mu + gamma)
proved  seir      reproduction_number, at: P0, infected: {E: beta*S*I, I: 0}, value: R0
refuted seir      reproduction_number, at: P0, infected: {E: beta*S*I, I: 0}, value: sqrt(R0)
proved  ross      reproduction_number, at: O, infected: {x: a*y*(1 - x), y: b*x*(1 - y)}, value: sqrt(a*b/(r*m))
refuted ross      reproduction_number, at: O, infected: {x: a*y*(1 - x), y: b*x*(1 - y)}, value: a*b/(r*m)
proved  strains   reproduction_number, at: E0, infected: {I: a*S*I, J: b*S*J}, value: "max(a/m, b/n)"
refuted strains   reproduction_number, at: E0, infected: {I: a*S*I, J: b*S*J}, value: a/m
proved  prey      lyapunov, at: E2, function: V, equals: -(x - xs)^2/K, at_most: 0
refuted prey      lyapunov, at: E2, function: V, at_most: -(x - xs)^2
proved  volterra  lyapunov, function: x - d*log(x) + y - a*log(y), equals: 0
proved  lorenz    lyapunov, given: [r < 1], function: x^2/s + y^2 + z^2, at_most: 0
refuted lorenz    lyapunov, given: [r < 1.001], function: x^2/s + y^2 + z^2, at_most: 0
proved  prey      dulac, plane: [x, y], multiplier: 1/(x*y), divergence: -1/(K*y), one_sign: true
refuted prey      dulac, plane: [x, y], multiplier: 1, one_sign: true
refuted volterra  dulac, plane: [x, y], multiplier: 1/(x*y), one_sign: true
refuted holling   dulac, plane: [x, y], multiplier: 1/(x*y), one_sign: true
proved  sir       dulac, plane: [S, I], multiplier: 1/I, divergence: -beta - mu/I, one_sign: true
proved  may-leonard dulac, plane: [x, z], multiplier: 1/(x*z), divergence: -1/z - 1/x
""")
def test_derivatives_and_thresholds(verdict, model, claim):
    expect(verdict, model, claim)


@pytest.mark.parametrize(
    ("verdict", "fields"),
    [
        ("proved", "wF: 0, wDFv: -1, wD2F: -2*e*K, wD3F: 0, nonzero: [wDFv, wD2F]"),
        ("refuted", "wD2F: -e*K"),
        ("refuted", "nonzero: [wF]"),
    ],
)
def test_sotomayor(verdict, fields):
    expect(verdict, "prey", f"sotomayor, at: E1, parameter: d, value: e*K, right: [-K, 1], left: [0, 1], {fields}")


@pytest.mark.parametrize(
    ("verdict", "time", "y", "e"),
    [
        ("proved", "g", "p*Y/g", "c/g"),
        ("refuted", "1/g", "p*Y/g", "c/g"),
        ("refuted", "g", "p*Y", "c/g"),
        ("refuted", "g", "p*Y/g", "c"),
    ],
)
def test_rescaling(verdict, time, y, e):
    original = "symbols: [g, C, p, c, m], original: {X: g*X*(1 - X/C) - p*X*Y, Y: c*X*Y - m*Y}"
    change = f"time: {time}, variables: {{x: X, y: {y}}}, parameters: {{K: C, e: {e}, d: m/g}}"
    expect(verdict, "prey", f"rescaling, {original}, {change}")


@table(
    """
e*ys/(1+xs) holling   jacobian, at: E2, entries: {"2,1": @}
17          holling   jacobian, at: E2, entries: {"1,1": @}
c*y/sqrt(x) herd      jacobian, entries: {"2,1": @}
r           gompertz  jacobian, matrix: [[@]]
p           nicholson jacobian, matrix: [[@]]
r           theta     jacobian, matrix: [[@]]
a           quintic   jacobian, at: E, entries: {"1,1": @}
d/(e+d)     holling   equilibrium, at: E2, values: {xs: @}
7           sir       equilibrium, at: E1, values: {Is: @}
b*(r-1)     lorenz    equilibrium, at: C, values: {xs: @}
xs^2-3      quintic   equilibrium, at: E, roots: {xs: @}
e*K+d       prey      eigenvalues, at: E1, values: [-1, @]
5           lorenz    eigenvalues, at: O, values: [-b, (-s - 1 + sqrt((s - 1)^2 + 4*s*r))/2, @]
a12*a21     prey      charpoly, at: E2, coefficients: {A1: -a11, A2: @}
u^2+1       prey      charpoly, at: E1, variable: u, polynomial: @
u*v         lorenz    derivative, order: 2, direction: [u, v, w], entries: {3: @}
K           prey      eigenvector, at: E1, given: [d = e*K], vector: [v1, 1], components: {v1: @}
K^2+e       prey      eigenvector, at: E1, given: [d = e*K], vector: [@, 1]
e           prey      sotomayor, at: E1, parameter: d, value: e*K, right: [-K, 1], left: [0, 1], wD2F: @
beta/gamma  seir      reproduction_number, at: P0, infected: {E: beta*S*I, I: 0}, value: @
a*b/(r*m)   ross      reproduction_number, at: O, infected: {x: a*y, y: b*x}, value: @
-(x-xs)^2   prey      lyapunov, at: E2, function: V, equals: @
-x          prey      lyapunov, function: e*x + y, at_most: @
-1/(K*x)    prey      dulac, plane: [x, y], multiplier: 1/(x*y), divergence: @
a11>0       prey      relation, at: E2, holds: @
ys=1+xs/K   prey      relation, at: E2, holds: @
e/K         prey      bifurcation, at: E1, parameter: d, value: @, is: transcritical
1+a         brusselator bifurcation, at: E, parameter: b, value: @, is: hopf
""",
    first="slip",
)
def test_a_correction_pasted_back_is_proved(slip, model, claim):
    wrong = expect("refuted", model, claim.replace("@", slip))
    (correct,) = [check.correct for check in wrong.checks if check.verdict == "refuted"]
    assert correct
    expect("proved", model, claim.replace("@", f'"{correct}"'))
