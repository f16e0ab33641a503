format: 1
model:
  equations: {I: b*I*(1 - I) - g*I}
  parameters: [b, g]
equilibria: {E0: [0], E1: [Is]}
claims:
  - {id: ok-endemic-if-dfe-not-stable, kind: existence, at: E1, given: [not stable(E0)]}
  - {id: ok-stable-at-threshold, kind: relation, given: [b = g, stable(E0)], holds: b <= g}
