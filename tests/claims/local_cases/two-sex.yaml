format: 1
model:
  equations:
    J: b*sqrt(M^2 + F^2) - 3*J - J^2
    M: J - M
    F: J - F
  parameters: [b]
equilibria: {O: [0, 0, 0]}
claims:
  - {id: bad-extinction-always-stable, kind: stability, at: O, is: stable}
  - {id: ok-extinction-unstable, kind: stability, at: O, is: unstable, given: [b > 3]}
