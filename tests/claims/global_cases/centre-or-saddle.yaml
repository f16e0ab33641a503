format: 1
model:
  equations: {x: x*(1 - y), y: s*y*(x - 1)}
  parameters: {s: real}
equilibria: {E: [1, 1]}
claims:
  - {id: bad-global, kind: global_stability, at: E, given: [s > 0]}
  - {id: bad-persistent, kind: persistence, given: [s > 0]}
