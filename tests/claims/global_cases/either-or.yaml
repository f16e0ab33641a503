format: 1
model:
  equations: {x: x*(a - 1 - x)}
  parameters: [a, b]
equilibria: {O: [0]}
conditions:
  (H1): a > 1
  (H2): sqrt(1 - a) < b
claims:
  - {id: bad-global-under-either, kind: global_stability, at: O, given: [(H1) or (H2)]}
