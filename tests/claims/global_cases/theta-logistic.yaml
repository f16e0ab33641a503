format: 1
model:
  equations: {x: r*x*(1 - (x/K)^q) - h*x}
  parameters: [r, K, q, h]
equilibria: {O: [0], E: [xs]}
claims:
  - {id: ok-bounded, kind: bounded}
  - {id: bad-persistent, kind: persistence}
