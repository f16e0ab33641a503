# A starter file. Run `verifier check sir.yaml`, mend the one planted slip, then put in your own model.
# The `ref` labels are made up: in your file they are the paper's.
format: 1
paper:
  title: An SIR epidemic with births and deaths (a starter, with one planted slip)

model:
  equations:  # their order fixes the rows of a Jacobian and the coordinates of a point
    S: Lambda - beta*S*I - mu*S
    I: beta*S*I - (gamma + mu)*I
    R: gamma*I - mu*R
  parameters: [Lambda, beta, gamma, mu]  # a plain list makes them all positive

equilibria:
  E0: [Lambda/mu, 0, 0]
  E1: [Sstar, Istar, Rstar]  # new names: positive unknowns that solve the equations

define:
  N: S + I + R
  R0: beta*Lambda/(mu*(gamma + mu))

conditions:  # labelled, for use in `given`
  (4): R0 < 1
  (5): R0 > 1

data:
  table1: {Lambda: 1, beta: 0.05, gamma: 0.15, mu: 0.1}

claims:
  - id: population
    ref: Lemma 1
    kind: bounded
    function: N
    limit: Lambda/mu

  - id: r0
    ref: Eq. (2)
    kind: reproduction_number
    at: E0
    infected: {I: beta*S*I}
    value: R0

  - id: e1-coordinates
    ref: Eq. (3)
    kind: equilibrium
    at: E1
    values:
      Sstar: (gamma + mu)/beta
      Istar: mu*(R0 - 1)/beta
      Rstar: gamma*Istar/mu

  - id: e1-exists
    ref: Theorem 1
    kind: existence
    at: E1
    given: [(5)]
    iff: true
    unique: true

  - id: e0-stable
    ref: Theorem 2
    kind: stability
    at: E0
    given: [(4)]
    is: stable
    iff: true

  # The planted slip: entry (1, 2) should be -beta*Sstar.
  - id: e1-jacobian
    ref: Eq. (6)
    kind: jacobian
    at: E1
    matrix:
      - [-beta*Istar - mu, beta*Sstar, 0]
      - [beta*Istar, 0, 0]  # entry (2, 2) is zero only by the equilibrium equations, which a claim may use
      - [0, gamma, -mu]

  # Judged with the true Jacobian, so it is proved. The report calls it true with a gap, since a step fails.
  - id: e1-stable
    ref: Theorem 3
    kind: stability
    at: E1
    is: stable
    uses: [e1-jacobian]

  - id: threshold
    ref: Theorem 4
    kind: bifurcation
    at: E0
    parameter: beta
    value: mu*(gamma + mu)/Lambda
    is: transcritical

  # A claim about a simulation is at best supported.
  - id: endemic-run
    ref: Fig. 1
    kind: attractor
    data: table1
    from: [[9, 1, 0]]
    is: E1
    value: [5.00, 2.00, 3.00]
