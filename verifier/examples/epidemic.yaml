# A made-up paper of the usual kind, from its invariant region to its optimal controls. Three slips are planted.
# Run `verifier report epidemic.yaml`, then put in your own model. In your file, the `ref` labels are the paper's.
format: 1
paper:
  title: An SEAIR epidemic with distancing and treatment (a whole paper, with three planted slips)

model:
  equations:
    S: Lambda - force*S - mu*S
    E: force*S - (sigma + mu)*E
    A: (1 - p)*sigma*E - (gamma_a + mu)*A
    I: p*sigma*E - (gamma_i + v + delta + mu)*I
    R: gamma_a*A + (gamma_i + v)*I - mu*R
    D: delta*I  # deaths so far: no equation mentions D, so points leave it out
  parameters:
    {Lambda: positive, beta: positive, eta: positive, sigma: positive, p: positive, gamma_a: positive,
     gamma_i: positive, delta: positive, mu: positive, u: nonnegative, v: nonnegative}
  assume: [p < 1, u < 1]

equilibria:
  P0: [Lambda/mu, 0, 0, 0, 0]
  P1: [Sstar, Estar, Astar, Istar, Rstar]

define:
  force: (1 - u)*beta*(I + eta*A)
  N: S + E + A + I + R
  k1: sigma + mu
  k2: gamma_a + mu
  k3: gamma_i + v + delta + mu
  b: (1 - u)*beta*Lambda/mu
  R_a: b*eta*(1 - p)*sigma/(k1*k2)
  R_i: b*p*sigma/(k1*k3)
  R0: R_a + R_i

data:
  table1:
    {Lambda: 20, beta: 0.0004, eta: 0.5, sigma: 0.2, p: 0.6, gamma_a: 0.125, gamma_i: 0.1, delta: 0.01, mu: 0.02,
     u: 0, v: 0}

claims:
  - id: positive
    ref: Lemma 1
    kind: positivity

  - id: region
    ref: Lemma 2
    kind: invariant
    region: [N <= Lambda/mu]

  # Every infected class is listed, with 0 where no one is newly infected. The matrices follow that order.
  # The first slip: entry (3, 1) of V should be -p*sigma.
  - id: next-generation
    ref: Eq. (3)
    kind: reproduction_number
    at: P0
    infected: {E: force*S, A: 0, I: 0}
    F:
      - [0, b*eta, b]
      - [0, 0, 0]
      - [0, 0, 0]
    V:
      - [k1, 0, 0]
      - [-(1 - p)*sigma, k2, 0]
      - [p*sigma, 0, k3]

  - id: r0
    ref: Eq. (4)
    kind: reproduction_number
    at: P0
    infected: {E: force*S, A: 0, I: 0}
    K:
      - [R0, b*eta/k2, b/k3]
      - [0, 0, 0]
      - [0, 0, 0]
    value: R0

  - id: p0-stable
    ref: Theorem 1
    kind: stability
    at: P0
    given: [R0 < 1]
    is: stable

  - id: p1-coordinates
    ref: Eq. (5)
    kind: equilibrium
    at: P1
    values:
      Sstar: Lambda/(mu*R0)
      Estar: Lambda*(R0 - 1)/(k1*R0)
      Astar: (1 - p)*sigma*Estar/k2
      Istar: p*sigma*Estar/k3

  - id: p1-exists
    ref: Theorem 2
    kind: existence
    at: P1
    given: [R0 > 1]
    unique: true
    iff: true

  - id: forward
    ref: Theorem 3
    kind: bifurcation
    at: P0
    parameter: beta
    value: mu*k1*k2*k3/((1 - u)*Lambda*sigma*(eta*(1 - p)*k3 + p*k2))
    is: transcritical
    direction: forward

  - id: controls-lower-r0
    ref: Eq. (7)
    kind: relation
    holds: ["diff(R0, u) < 0", "diff(R0, v) = -R_i/k3"]

  - id: indices
    ref: Eq. (8)
    kind: sensitivity
    of: R0
    indices: {beta: 1, sigma: mu/k1, eta: R_a/R0}

  # With `data`, a printed decimal may be out by one unit of its last digit.
  - id: r0-value
    ref: Section 5
    kind: relation
    data: table1
    holds: R0 = 2.18

  - id: r0-controlled
    ref: Section 5
    kind: relation
    data: table1
    set: {u: 0.4, v: 0.1}
    holds: R0 = 0.870 < 1

  - id: critical-value
    ref: Section 5
    kind: bifurcation
    at: P0
    data: table1
    parameter: beta
    value: 1.835e-4
    is: transcritical

  - id: p1-values
    ref: Eq. (9)
    kind: equilibrium
    at: P1
    data: table1
    values: {Sstar: 458.7, Estar: 49.2, Astar: 27.1, Istar: 45.4, Rstar: 396.8}

  - id: p1-eigenvalues
    ref: Eq. (10)
    kind: eigenvalues
    at: P1
    data: table1
    values: [-0.3597, -0.1413, -0.0200, -0.0188 + 0.0397*sqrt(-1), -0.0188 - 0.0397*sqrt(-1)]

  # The second slip: the index for gamma_i should be -0.592.
  - id: r0-indices
    ref: Table 2
    kind: sensitivity
    of: R0
    data: table1
    indices:
      {Lambda: 1, beta: 1, eta: 0.230, sigma: 0.091, p: 0.425, gamma_a: -0.198, gamma_i: -0.529, delta: -0.059,
       mu: -1.241}

  - id: prevalence-indices
    ref: Table 3
    kind: sensitivity
    at: P1
    of: Istar
    data: table1
    indices: {Lambda: 1.85, beta: 0.85, p: 1.36, gamma_i: -1.27, mu: -1.30}

  # The third slip: the equation for lambda3 has lost a factor eta.
  - id: pontryagin
    ref: Eq. (12)
    kind: optimal_control
    controls: [u, v]
    symbols: [W, B1, B2]
    minimise: W*I + B1*u^2/2 + B2*v^2/2
    adjoints: {S: lambda1, E: lambda2, A: lambda3, I: lambda4, R: lambda5}
    equations:
      lambda1: (lambda1 - lambda2)*force + mu*lambda1
      lambda2: k1*lambda2 - (1 - p)*sigma*lambda3 - p*sigma*lambda4
      lambda3: (lambda1 - lambda2)*(1 - u)*beta*S + k2*lambda3 - gamma_a*lambda5
      lambda4: -W + (lambda1 - lambda2)*(1 - u)*beta*S + k3*lambda4 - (gamma_i + v)*lambda5
      lambda5: mu*lambda5
    optimum:
      u: min(1, max(0, (lambda2 - lambda1)*beta*(I + eta*A)*S/B1))
      v: min(1, max(0, (lambda4 - lambda5)*I/B2))
