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
  - {id: ok-two-equilibria, kind: equilibrium_count, at_most: 2}
  - {id: bad-no-transcritical, kind: bifurcation, at: E0, parameter: b, value: g, is_not: transcritical}
  - {id: ok-transcritical, kind: bifurcation, at: E0, parameter: b, value: g, is: transcritical}
  - {id: bad-dfe-unstable, kind: stability, at: E0, is: unstable, given: [b < g]}
  - {id: ok-dfe-unstable, kind: stability, at: E0, is: unstable, given: [b > g]}
  - {id: ok-stable-dfe-implies, kind: relation, given: [stable(E0)], holds: b <= g}
