format: 1
# At a = 6, n = 4 there are three equilibria: (6, 0.00463), its mirror image, and p = q = 1.3593.
model:
  equations:
    p: a/(1 + q^n) - p
    q: a/(1 + p^n) - q
  parameters: [a, n]
equilibria:
  P: [ps, qs]
claims:
  - {id: bad-single, kind: equilibrium_count, at_most: 1, given: [a = 6, n = 4]}
  - {id: bad-always-stable, kind: stability, at: P, is: stable}
