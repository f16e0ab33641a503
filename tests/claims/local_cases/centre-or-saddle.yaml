format: 1
model:
  equations: {x: x*(1 - y), y: s*y*(x - 1)}
  parameters: {s: real}
equilibria: {E: [1, 1]}
claims:
  - {id: bad-always-saddle, kind: stability, at: E, is: saddle, given: [s != 0]}
  - {id: ok-saddle, kind: stability, at: E, is: saddle, given: [s < 0]}
