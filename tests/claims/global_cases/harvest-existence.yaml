format: 1
model:
  equations: {x: r*x*(1 - x/K) - h}
  parameters: [r, K, h]
equilibria:
  Eup: ["(K + sqrt(K^2 - 4*h*K/r))/2"]
  E: [xs]
claims:
  - {id: bad-positivity, kind: positivity}
