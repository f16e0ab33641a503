format: 1
model:
  equations:
    J: b*sqrt(M^2 + F^2) - 3*J - J^2
    M: J - M
    F: J - F
  parameters: [b]
equilibria: {O: [0, 0, 0]}
claims:
  - {id: ok-persistent, kind: persistence, given: [b > 3]}
