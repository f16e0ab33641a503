# Expected: vacuous. The hypothesis says the divergence, 1/u - 1/v, vanishes nowhere, and no k achieves that.
format: 1
paper: {title: Dulac with a hypothesis on the state}
model:
  equations: {u: u*(k - u), v: v*(v - k)}
  parameters: [k]
claims:
  - {id: void-no-cycles, ref: Lemma 1, kind: dulac, plane: [u, v], multiplier: 1/(u*v), one_sign: true, given: [1/u != 1/v]}
