format: 1
model:
  equations:
    S: w*R - b*S*I/N
    I: b*S*I/N - g*I
    R: g*I - w*R
  parameters: [b, g, w, N]
  assume: [S + I + R = N]
equilibria:
  E0: [N, 0, 0]
  E1: [g*N/b, w*N*(b - g)/(b*(g + w)), g*N*(b - g)/(b*(g + w))]
claims:
  - {id: ok-persistent, kind: persistence, given: [b > g]}
  - {id: ok-endemic-global, kind: global_stability, at: E1, given: [b > g]}
  - {id: ok-dfe-global, kind: global_stability, at: E0, given: [b < g]}
  - {id: ok-limit, kind: bounded, function: S + I + R, limit: N}
  - {id: ok-positivity, kind: positivity}
