# D only counts deaths. Papers print it and state their theorems for the other compartments, where these hold.
# Expected: judged without D, with a note.
format: 1
model:
  equations:
    S: Lambda - beta*S*I - mu*S
    I: beta*S*I - (gamma + delta + mu)*I
    R: gamma*I - mu*R
    D: delta*I
  parameters: [Lambda, beta, gamma, delta, mu]
equilibria:
  P0: [Lambda/mu, 0, 0, 0]
  P1: [Sstar, Istar, Rstar, Dstar]
define:
  R0: beta*Lambda/(mu*(gamma + delta + mu))
claims:
  - {id: ok-dfe-global, kind: global_stability, at: P0, given: [R0 < 1]}
  - {id: ok-region, kind: bounded, function: S + I + R, limit: Lambda/mu}
