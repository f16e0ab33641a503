# Expected: refuted. Two competitors, each stable alone. The start (0.6, 2) has u > 1/2 and ends at (0, 1),
# because v - u keeps its sign.
format: 1
paper: {title: Basin of one competitor}
model:
  equations: {u: u*(1 - u - k*v), v: v*(1 - v - k*u)}
  parameters: [k]
equilibria: {U: [1, 0]}
claims:
  - {id: bad-basin, ref: Theorem 1, kind: global_stability, at: U, given: [k > 1], region: [u > 1/2]}
