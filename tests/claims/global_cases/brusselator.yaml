format: 1
model:
  equations: {x: a - (b + 1)*x + x^2*y, y: b*x - x^2*y}
  parameters: [a, b]
equilibria: {E: [a, b/a]}
claims:
  - {id: ok-bounded, kind: bounded}
