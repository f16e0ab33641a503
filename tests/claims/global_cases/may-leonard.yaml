format: 1
model:
  equations:
    x: x*(1 - x - a*y - b*z)
    y: y*(1 - b*x - y - a*z)
    z: z*(1 - a*x - b*y - z)
  parameters: [a, b]
equilibria: {E: [1/(1 + a + b), 1/(1 + a + b), 1/(1 + a + b)]}
claims:
  - {id: bad-persistent-heteroclinic, kind: persistence, given: [a = 4/5, b = 3/2]}
  - {id: bad-global, kind: global_stability, at: E, given: [a < 1, b > 1]}
  - {id: ok-bounded, kind: bounded}
