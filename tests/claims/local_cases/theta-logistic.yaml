format: 1
model:
  equations: {x: r*x*(1 - (x/K)^q) - h*x}
  parameters: [r, K, q, h]
equilibria: {O: [0], E: [xs]}
claims:
  - {id: bad-no-transcritical, kind: bifurcation, at: O, parameter: h, value: r, is_not: transcritical}
  - {id: bad-no-transcritical-q1, kind: bifurcation, at: O, parameter: h, value: r, given: [q = 1], is_not: transcritical}
  - {id: ok-origin-stable, kind: stability, at: O, is: stable, given: [h > r], iff: true}
  - {id: ok-exists, kind: existence, at: E, given: [h < r], unique: true}
  - {id: bad-one-equilibrium, kind: equilibrium_count, at_most: 1}
