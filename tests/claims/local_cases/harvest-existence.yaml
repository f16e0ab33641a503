format: 1
model:
  equations: {x: r*x*(1 - x/K) - h}
  parameters: [r, K, h]
equilibria:
  Eup: ["(K + sqrt(K^2 - 4*h*K/r))/2"]
  E: [xs]
claims:
  - {id: bad-always-exists-formula, kind: existence, at: Eup}
  - {id: bad-exists-when-overharvested, kind: existence, at: Eup, given: [h > r*K/8]}
  - {id: bad-always-exists-unknown, kind: existence, at: E}
  - {id: ok-exists-iff, kind: existence, at: E, given: [4*h <= r*K], iff: true}
  - {id: bad-unique-formula, kind: existence, at: Eup, given: [4*h < r*K], unique: true}
  - {id: bad-unique-unknown, kind: existence, at: E, given: [4*h < r*K], unique: true}
  - {id: ok-two-at-most, kind: equilibrium_count, at_most: 2}
  - {id: bad-one-at-most, kind: equilibrium_count, at_most: 1}
  - {id: ok-fold, kind: bifurcation, at: E, parameter: h, value: r*K/4, is: saddle-node}
  - {id: ok-upper-stable, kind: stability, at: Eup, is: stable, given: [4*h < r*K]}
