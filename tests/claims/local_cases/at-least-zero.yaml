format: 1
model:
  equations: {x: c - x}
  parameters: [c]
claims:
  - {id: ok-at-least-zero, kind: root_count, variable: u, polynomial: u + c, at_least: 0}
