format: 1
model:
  equations: {I: b*I*(1 - I) - g*I}
  parameters: [b, g]
equilibria: {E0: [0], E1: [Is]}
claims:
  - {id: ok-positivity-from-positive-start, kind: positivity, given: [I > 0]}
  - {id: ok-dfe-global-threshold, kind: global_stability, at: E0, given: [b <= g]}
  - {id: bad-persistent-threshold, kind: persistence, given: [b >= g]}
  - {id: void-both, kind: global_stability, at: E1, given: [b < g]}
