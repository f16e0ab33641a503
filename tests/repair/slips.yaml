# The Rosenzweig-MacArthur model. Every claim but those named "sound" has a planted error.
format: 1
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
  G: e*K/(1 + K) + d
  H: e*K/(1 - K)
conditions:
  (3): d < e
data:
  table1: {K: 2, e: 0.8, d: 0.4}
claims:
  - {id: coordinates, kind: equilibrium, at: E2, values: {xs: d/(e + d), ys: (1 - xs/K)*(1 + xs)}}
  - {id: matrix, kind: jacobian, at: E1, matrix: [[-1, 0], [0, e*K/(1 + K) - d]]}
  - {id: eigenvalues, kind: eigenvalues, at: E1, values: [-1, G]}
  - {id: misdefined, kind: jacobian, at: E1, entries: {"2,2": H - d}}
  - {id: sound-with-h, kind: relation, holds: H*(1 - K) = e*K}
  - {id: charpoly, kind: charpoly, at: E2, coefficients: {A1: a11, A2: -a12*a21}}
  - {id: sound-sign, kind: relation, at: E2, holds: A2 > 0}
  - {id: signs, kind: relation, at: E2, holds: [a12 > 0, a11 < 0, a21 > 0]}
  - {id: exists, ref: Theorem 1, kind: existence, at: E2, given: [(3)]}
  - {id: stable, ref: Theorem 2, kind: stability, at: E2, given: [K < 2 + 2*xs], is: stable}
  - {id: global, ref: Theorem 3, kind: global_stability, at: E1, given: [d < e]}
  - {id: type, ref: Theorem 4, kind: bifurcation, at: E1, parameter: d, value: e*K/(1 + K), is: saddle-node}
  - {id: hopf, ref: Theorem 5, kind: bifurcation, at: E2, parameter: K, value: 1 + xs, is: hopf}
  - {id: bound, ref: Theorem 6, kind: bounded, function: x + y, limit: K/2}
  - {id: dulac, kind: dulac, plane: [x, y], multiplier: 1/(x*y), one_sign: true}
  - {id: no-vector, kind: eigenvector, at: E1, vector: [u1, 1], components: {u1: -K}}
  - {id: sound-with-u1, kind: relation, at: E1, holds: u1^2 >= 0}
  - {id: range, ref: Fig. 1, kind: attractor, data: table1, range: 1.1 < K < 4.0, is: E2}
  - {id: point, ref: Fig. 2, kind: attractor, data: table1, is: E2, value: [1.00, 1.50]}
  - {id: fate, ref: Fig. 3, kind: attractor, data: table1, set: {K: 4}, from: [[1, 1]], is: E2}
