format: 1
model:
  equations:
    S: L - b*S*I - m*S
    E: b*S*I - (s + m)*E
    I: s*E - (g + m)*I
  parameters: [L, b, m, s, g]
equilibria: {E0: [L/m, 0, 0]}
define: {R0: b*L*s/(m*(s + m)*(g + m))}
claims:
  - {id: void-r0, kind: stability, at: E0, is: stable, given: [R0 < 1, b*L*s > 2*m*(s + m)*(g + m)]}
