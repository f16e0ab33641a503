# Classical results, each true, model-labelled. One YAML document is one claims file.
paper: {title: "Verhulst: logistic growth"}
model: {equations: {N: r*N*(1 - N/K)}, parameters: [r, K]}
equilibria: {E: [K]}
claims: [{id: logistic, kind: global_stability, at: E}]
---
paper: {title: "Schaefer: proportional harvesting"}
model: {equations: {N: r*N*(1 - N/K) - q*N}, parameters: [r, K, q]}
equilibria: {O: [0]}
claims: [{id: overfishing, kind: global_stability, at: O, given: [q >= r]}]
---
paper: {title: "Smith: food-limited growth"}
model: {equations: {N: r*N*(K - N)/(K + c*N)}, parameters: [r, K, c]}
equilibria: {E: [K]}
claims: [{id: food-limited, kind: global_stability, at: E}]
---
paper: {title: "The strong Allee effect"}
model: {equations: {N: r*N*(N/A - 1)*(1 - N/K)}, parameters: [r, A, K], assume: [A < K]}
equilibria: {O: [0], E: [K]}
claims:
  - {id: allee-above, kind: global_stability, at: E, region: [N > A]}
  - {id: allee-below, kind: global_stability, at: O, region: [N < A]}
---
paper: {title: "Levins: a metapopulation with destroyed habitat"}
model: {equations: {p: c*p*(h - p) - e*p}, parameters: [c, h, e]}
claims: [{id: levins, kind: persistence, given: [c*h > e]}]
---
paper: {title: "Gause: competition"}
model: {equations: {x: r*x*(1 - x - a*y), y: s*y*(1 - y - b*x)}, parameters: [r, s, a, b]}
equilibria: {X: [1, 0], E: [xs, ys]}
claims:
  - {id: exclusion, kind: global_stability, at: X, given: [a < 1, b > 1]}
  - {id: founder-control, kind: stability, at: E, is: saddle, given: [a > 1, b > 1]}
---
paper: {title: "Leslie and Gower"}
model: {equations: {x: x*(r - b*x - a*y), y: y*(s - c*y/x)}, parameters: [r, b, a, s, c]}
equilibria: {E: [xs, ys]}
claims: [{id: leslie-gower, kind: global_stability, at: E}]
---
paper: {title: "Rosenzweig and MacArthur"}
model: {equations: {x: x*(1 - x/K) - m*x*y/(1 + x), y: m*x*y/(1 + x) - d*y}, parameters: [K, m, d], assume: [m > d]}
equilibria: {B: [K, 0], E: [xs, ys]}
claims:
  - {id: predator-starves, kind: global_stability, at: B, given: [K*(m - d) < d]}
  - {id: enrichment, kind: bifurcation, at: E, parameter: K, value: (m + d)/(m - d), is: hopf, direction: supercritical}
  - {id: before-enrichment, kind: global_stability, at: E, given: [K < (m + d)/(m - d)]}
---
paper: {title: "A Lotka–Volterra food chain"}
model:
  equations: {x: x*(r - a*x - b*y), y: y*(c*x - d - e*z), z: z*(f*y - g)}
  parameters: [r, a, b, c, d, e, f, g]
equilibria: {E: [xs, ys, zs]}
claims: [{id: food-chain, kind: global_stability, at: E}]
---
paper: {title: "Monod: the chemostat"}
model: {equations: {S: D*(S0 - S) - m*S*x/(Y*(a + S)), x: m*S*x/(a + S) - D*x}, parameters: [D, S0, m, a, Y]}
equilibria: {W: [S0, 0], E: [Ss, xs]}
claims:
  - {id: washout, kind: global_stability, at: W, given: [m*S0/(a + S0) < D]}
  - {id: chemostat, kind: global_stability, at: E}
---
paper: {title: "Hsu: two competitors in a chemostat"}
model:
  equations: {S: 1 - S - m*S*x/(a + S) - n*S*y/(b + S), x: m*S*x/(a + S) - x, y: n*S*y/(b + S) - y}
  parameters: [m, n, a, b]
  assume: [m > 1, n > 1]
equilibria: {E: [Ss, xs, 0]}
claims: [{id: lowest-break-even, kind: global_stability, at: E, given: [a/(m - 1) < b/(n - 1)]}]
---
paper: {title: "Nowak and Bangham: a virus in its host"}
model: {equations: {x: L - d*x - b*x*v, y: b*x*v - a*y, v: k*y - u*v}, parameters: [L, d, b, a, k, u]}
equilibria: {F: [L/d, 0, 0], E: [xs, ys, vs]}
define: {R0: b*L*k/(a*d*u)}
claims:
  - {id: virus-cleared, kind: global_stability, at: F, given: [R0 <= 1]}
  - {id: virus-chronic, kind: global_stability, at: E}
  - {id: virus-bounded, kind: bounded}
---
paper: {title: "Capasso and Serio: saturating incidence"}
model:
  equations: {S: L - b*S*I/(1 + a*I) - m*S, I: b*S*I/(1 + a*I) - (m + g)*I, R: g*I - m*R}
  parameters: [L, b, a, m, g]
equilibria: {E: [Ss, Is, Rs]}
claims: [{id: saturating, kind: global_stability, at: E}]
---
paper: {title: "Codeço: cholera"}
model:
  equations: {S: n*(H - S) - a*B*S/(K + B), I: a*B*S/(K + B) - r*I, B: e*I - m*B}
  parameters: [n, H, a, K, r, e, m]
equilibria: {F: [H, 0, 0]}
claims: [{id: cholera-free, kind: global_stability, at: F, given: [a*e*H < K*r*m]}]
---
paper: {title: "Staged progression"}
model:
  equations:
    S: L - S*(b1*I1 + b2*I2 + b3*I3) - m*S
    I1: S*(b1*I1 + b2*I2 + b3*I3) - (m + g1)*I1
    I2: g1*I1 - (m + g2)*I2
    I3: g2*I2 - (m + g3)*I3
  parameters: [L, b1, b2, b3, m, g1, g2, g3]
equilibria: {E: [Ss, Ia, Ib, Ic]}
claims: [{id: staged, kind: global_stability, at: E}]
---
paper: {title: "Tuberculosis with fast and slow progression"}
model:
  equations: {S: L - b*S*I - m*S, E: (1 - p)*b*S*I - (v + m)*E, I: p*b*S*I + v*E - (m + d)*I}
  parameters: [L, b, m, p, v, d]
  assume: [p < 1]
equilibria: {F: [L/m, 0, 0]}
define: {R0: b*L*(p*m + v)/(m*(v + m)*(m + d))}
claims:
  - {id: tuberculosis-threshold, kind: stability, at: F, is: stable, given: [R0 < 1], iff: true}
  - {id: tuberculosis-persists, kind: persistence, given: [R0 > 1]}
---
paper: {title: "Bremermann and Thieme: two strains"}
model: {equations: {S: L - m*S - a*S*I - b*S*J, I: a*S*I - c*I, J: b*S*J - d*J}, parameters: [L, m, a, b, c, d]}
equilibria: {E: [Ss, Is, 0]}
claims: [{id: fitter-strain, kind: global_stability, at: E, given: [a/c > b/d]}]
---
paper: {title: "Ross: malaria"}
model: {equations: {x: a*y*(1 - x) - r*x, y: b*x*(1 - y) - m*y}, parameters: [a, b, r, m]}
equilibria: {E: [xs, ys]}
claims:
  - {id: ross-square, kind: invariant, region: [x <= 1, y <= 1]}
  - {id: ross-endemic, kind: global_stability, at: E, region: [x <= 1, y <= 1]}
---
paper: {title: "Griffith: a short loop of repression"}
model: {equations: {M: 1/(1 + E^2) - a*M, E: M - b*E}, parameters: [a, b]}
equilibria: {P: [Ms, Es]}
claims: [{id: griffith, kind: global_stability, at: P}]
---
paper: {title: "Schnakenberg's reaction"}
model: {equations: {x: a - x + x^2*y, y: b - x^2*y}, parameters: [a, b]}
equilibria: {E: [a + b, b/(a + b)^2]}
claims: [{id: schnakenberg, kind: stability, at: E, is: stable, given: [b - a < (a + b)^3], iff: true}]
---
paper: {title: "The damped Duffing oscillator"}
model: {equations: {x: y, y: -x - b*x^3 - c*y}, parameters: [b, c], domain: real}
equilibria: {O: [0, 0]}
claims: [{id: duffing, kind: global_stability, at: O}]
---
paper: {title: "FitzHugh and Nagumo"}
model: {equations: {v: v - v^3/3 - w + J, w: e*(v + a - b*w)}, parameters: [J, e, a, b], domain: real}
claims: [{id: fitzhugh-bounded, kind: bounded}]
