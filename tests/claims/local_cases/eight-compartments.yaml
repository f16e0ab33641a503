format: 1
paper: {title: SEAIQHR model with virus in the environment}
model:
  equations:
    S: Lambda - foi*S - mu*S
    E: foi*S - (sigma + q + mu)*E
    A: (1 - p)*sigma*E - (gamma_a + mu)*A
    I: p*sigma*E - (h + gamma_i + delta_i + mu)*I
    Q: q*E - (kappa + gamma_q + mu)*Q
    H: h*I + kappa*Q - (gamma_h + delta_h + mu)*H
    R: gamma_a*A + gamma_i*I + gamma_q*Q + gamma_h*H - mu*R
    W: xi_a*A + xi_i*I - nu*W
  parameters: [Lambda, beta, beta_w, eta_a, eta_h, mu, sigma, q, p, gamma_a, gamma_i, gamma_q, gamma_h, h, kappa, delta_i, delta_h, xi_a, xi_i, nu]
  assume: [p < 1]
equilibria:
  P0: [Lambda/mu, 0, 0, 0, 0, 0, 0, 0]
  P1: [Ss, Es, As, Is, Qs, Hs, Rs, Ws]
define:
  foi: beta*(I + eta_a*A + eta_h*H) + beta_w*W
  N: S + E + A + I + Q + H + R
  k1: sigma + q + mu
  k2: gamma_a + mu
  k3: h + gamma_i + delta_i + mu
  k4: kappa + gamma_q + mu
  k5: gamma_h + delta_h + mu
  cA: (1 - p)*sigma/k2
  cI: p*sigma/k3
  cH: (h*cI + kappa*q/k4)/k5
  cW: (xi_a*cA + xi_i*cI)/nu
  R0: Lambda/(mu*k1)*(beta*(cI + eta_a*cA + eta_h*cH) + beta_w*cW)
claims:
  - {id: ok-dfe-local, ref: Theorem 1, kind: stability, at: P0, given: [R0 < 1], is: stable, iff: true}
  - {id: ok-ee-exists, ref: Theorem 2, kind: existence, at: P1, given: [R0 > 1]}
  - {id: ok-transcritical, ref: Theorem 5, kind: bifurcation, at: P0, parameter: Lambda, value: mu*k1/(beta*(cI + eta_a*cA + eta_h*cH) + beta_w*cW), is: transcritical}
  - {id: ok-ee-local, ref: Theorem 6, kind: stability, at: P1, given: [R0 > 1], is: stable}
