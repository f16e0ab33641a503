format: 1
model:
  equations: {x: x*(1 - y - c*(exp(x - 1) - 1)), y: y*(x - 1)}
  parameters: [c]
equilibria: {E: [1, 1]}
claims:
  - {id: ok-global-c12, kind: global_stability, at: E, given: [c = 1e-12]}
