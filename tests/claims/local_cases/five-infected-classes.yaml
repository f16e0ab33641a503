# Expected: both proved. The infected block is Metzler, so it is stable exactly when R0 < 1.
format: 1
model:
  equations:
    S: Lambda - beta*S*(I + ea*A + eh*H) - mu*S
    E: beta*S*(I + ea*A + eh*H) - (sigma + q + mu)*E
    A: (1 - p)*sigma*E - (ga + mu)*A
    I: p*sigma*E - (h + gi + mu)*I
    Q: q*E - (kappa + gq + mu)*Q
    H: h*I + kappa*Q - (gh + mu)*H
  parameters: [Lambda, beta, ea, eh, mu, sigma, q, p, ga, gi, gq, gh, h, kappa]
  assume: [p < 1]
equilibria:
  P0: [Lambda/mu, 0, 0, 0, 0, 0]
  P1: [Sstar, Estar, Astar, Istar, Qstar, Hstar]
define:
  cI: p*sigma/(h + gi + mu)
  R0: beta*Lambda/(mu*(sigma + q + mu))*(cI + ea*(1 - p)*sigma/(ga + mu) + eh*(h*cI + kappa*q/(kappa + gq + mu))/(gh + mu))
claims:
  - {id: ok-dfe-local, kind: stability, at: P0, given: [R0 < 1], is: stable}
  - {id: ok-endemic-exists, kind: existence, at: P1, given: [R0 > 1]}
