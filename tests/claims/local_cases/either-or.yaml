format: 1
model:
  equations: {x: x*(a - 1 - x)}
  parameters: [a, b]
equilibria: {O: [0]}
conditions:
  (H1): a > 1
  (H2): sqrt(1 - a) < b
claims:
  - {id: bad-stable-under-either, kind: stability, at: O, is: stable, given: [(H1) or (H2)]}
  - {id: bad-stable-under-first, kind: stability, at: O, is: stable, given: [(H1)]}
  - {id: ok-stable-under-second, kind: stability, at: O, is: stable, given: [(H2)]}
  - {id: ok-unstable-for-large-a, kind: stability, at: O, is: unstable, given: [(H1) or (H2), a > 2]}
  - {id: bad-only-if, kind: stability, at: O, is: stable, iff: true, given: [sqrt(2*a - 1) < 1]}
