# A small file that uses most of the format. The tests change it in many ways.
format: 1
paper:
  title: "Prédateurs: a model"
  authors: [Author A, Author B]
model:
  equations:
    x: x*(1 - x/K) - x*y/(1 + x)
    y: e*x*y/(1 + x) - d*y
  parameters: [K, e, d]
  assume: [e < 1]
equilibria:
  E1: [K, 0]
  E2: [xs, ys]
jacobians:
  a: E2
define:
  V: x - K - K*log(x/K) + y/e
conditions:
  (3): d < e*K/(1 + K)
data:
  table1: {K: 2, e: 0.8, d: 0.4}
starts:
  near: [[0.5, 0.5], [3, 2]]
claims:
  - id: entries
    ref: 'Eq. (6)'
    kind: jacobian
    at: E2
    entries:
      1,1: xs*(ys/(1 + xs)^2 - 1/K)
      2,2: 0
  - id: spectrum
    kind: eigenvalues
    at: E1
    values: [-1, e*K/(1 + K) - d]
  - id: polynomial
    kind: charpoly
    at: E2
    coefficients: {A1: -a11, A2: -a12*a21}
  - id: sign
    kind: relation
    at: E2
    given: [(3), "min(e, d) > 0"]
    holds: A2 > 0
  - id: hopf
    kind: bifurcation
    at: E2
    parameter: K
    value: 1 + 2*xs
    is: hopf
    uses: [sign]
  - id: stable
    kind: stability
    at: E2
    is: stable
    iff: true
  - id: figure
    kind: attractor
    data: table1
    from: near
    is: E2
