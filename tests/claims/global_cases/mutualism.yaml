format: 1
model:
  equations: {x: x*(1 - x + a*y), y: y*(1 - y + b*x)}
  parameters: [a, b]
equilibria: {E: [xs, ys]}
claims:
  - {id: bad-bounded, kind: bounded}
  - {id: bad-bounded-edge, kind: bounded, given: [a*b <= 1]}
  - {id: ok-bounded, kind: bounded, given: [a*b < 1]}
  - {id: bad-limit, kind: bounded, function: x, limit: 1, given: [a*b < 1]}
  - {id: ok-global, kind: global_stability, at: E}
