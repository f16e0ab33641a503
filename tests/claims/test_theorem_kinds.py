"""Textbook theorems, and near misses of them."""

from textbook import expect, table


@table("""
proved  prey        existence, at: E2, given: [(1)], unique: true, iff: true
refuted prey        existence, at: E2
refuted prey        existence, at: E2, given: [d <= e*K]
refuted prey        existence, at: E2, given: [2*d < e*K], iff: true
proved  sir         existence, at: E1, given: [R0 > 1], unique: true, iff: true
proved  seir        existence, at: P1, given: [R0 > 1], unique: true, iff: true
refuted competition existence, at: E3, given: [a < 1, b < 1], iff: true
proved  competition existence, at: E3, given: [(1 - a)*(1 - b) > 0], unique: true
refuted competition existence, at: E3, given: [a = 1, b = 1], unique: true
proved  harvest     existence, at: E, given: [h <= 1/4], iff: true
refuted harvest     existence, at: E, given: [h < 1/4], iff: true
refuted harvest     existence, at: E, given: [h < 1/4], unique: true
proved  quintic     existence, at: E, unique: true
proved  budworm     existence, at: E
refuted budworm     existence, at: E, unique: true
proved  lorenz      existence, at: C, given: [r > 1], unique: true, iff: true
proved  mutualism   existence, at: E, given: [a < 1], iff: true
proved|supported herd existence, at: E2, given: [d < c], iff: true
refuted herd        existence, at: E2
proved  prey        equilibrium_count, at_most: 3
refuted prey        equilibrium_count, at_most: 2
proved  prey        equilibrium_count, given: [(2)], at_most: 2
proved  budworm     equilibrium_count, at: E, at_most: 3
refuted budworm     equilibrium_count, at: E, at_most: 2
proved  lorenz      equilibrium_count, at_most: 3
refuted lorenz      equilibrium_count, at_most: 2
proved  logistic    root_count, variable: u, polynomial: u^5 + r*u - K, exactly: 1
refuted logistic    root_count, variable: u, polynomial: u^2 - r*u + K, at_least: 1
refuted logistic    root_count, variable: u, polynomial: u^2 - r*u + K, at_most: 1
proved  logistic    root_count, variable: u, polynomial: u^2 - r*u + K, given: [r^2 > 4*K], exactly: 2
refuted logistic    root_count, variable: u, polynomial: (u - r)*(u - K), exactly: 2
proved  logistic    root_count, variable: u, polynomial: u^3 + r*u^2 + K*u, exactly: 0
refuted logistic    root_count, variable: u, polynomial: (r - 1)*u^2 + u - K, exactly: 1
proved  quintic     root_count, at: E, variable: xs, polynomial: xs^5 + b*xs - a, exactly: 1
""")
def test_existence_and_counting(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved  prey        stability, at: E0, is: saddle
proved  prey        stability, at: E0, is: unstable
refuted prey        stability, at: E0, is: stable
proved  prey        stability, at: E1, given: [(2)], is: stable, iff: true
refuted prey        stability, at: E1, given: [d > 2*e*K], is: stable, iff: true
proved  prey        stability, at: E2, is: stable
vacuous prey        stability, at: E2, given: [stable(E1)], is: stable
refuted competition stability, at: E0, is: saddle
proved  competition stability, at: E3, given: [a*b < 1], is: stable, iff: true
proved  competition stability, at: E3, given: [a > 1], is: saddle
proved  brusselator stability, at: E, given: [b < 1 + a^2], is: stable, iff: true
refuted brusselator stability, at: E, given: [b < 1.001 + a^2], is: stable
proved  sir         stability, at: E0, given: [R0 < 1], is: stable, iff: true
proved  sir         stability, at: E1, is: stable
proved  seir        stability, at: P1, is: stable
proved  lorenz      stability, at: O, given: [r > 1], is: saddle, iff: true
proved  lorenz      stability, at: C, given: [r*(s - b - 1) < s*(s + b + 3)], is: stable, iff: true
refuted lorenz      stability, at: C, is: stable
proved  may-leonard stability, at: E, given: [a + b < 2], is: stable, iff: true
proved  quintic     stability, at: E, is: stable
proved  gompertz    stability, at: E, is: stable
proved  nicholson   stability, at: E, is: stable
proved  herd        stability, at: E2, given: [3*xs > 1], is: stable, iff: true
refuted herd        stability, at: E2, is: stable
""")
def test_local_stability(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved  sir         positivity
proved  brusselator positivity
proved  herd        positivity
refuted harvest     positivity
proved  prey        bounded
proved  sir         bounded, function: S + I + R, limit: L/mu
refuted sir         bounded, function: S + I + R, limit: L/(mu + gamma)
proved  logistic    bounded, function: x, limit: K
refuted logistic    bounded, function: x, limit: r*K
proved  prey        bounded, function: e*x + y, limit: e*K*(1 + d)^2/(4*d)
proved  lorenz      bounded, function: x^2 + y^2 + (z - r - s)^2
proved  prey        persistence, given: [(1)]
refuted prey        persistence
proved  competition persistence, given: [a < 1, b < 1]
refuted competition persistence, given: [a > 1, b > 1]
refuted allee       persistence
proved  sir         persistence, given: [R0 > 1]
proved  seir        persistence, given: [R0 > 1]
refuted seir        persistence, given: [R0 > 0.99]
vacuous prey        persistence, given: [(1), (2)]
""")
def test_positivity_bounds_and_persistence(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved  logistic    global_stability, at: E
refuted logistic    global_stability, at: O
refuted allee       global_stability, at: K
refuted allee       global_stability, at: K, region: [x > a/2]
proved  prey        global_stability, at: E2, function: V
proved  prey        global_stability, at: E1, given: [(2)]
refuted prey        global_stability, at: E1
proved  competition global_stability, at: E3, given: [a < 1, b < 1]
refuted competition global_stability, at: E1, given: [b > 1]
refuted holling     global_stability, at: E2
proved  sir         global_stability, at: E0, given: [R0 < 1]
proved  sir         global_stability, at: E1
proved  seir        global_stability, at: P1
refuted seir        global_stability, at: P0, given: [R0 < 1.01]
proved  lorenz      global_stability, at: O, given: [r < 1], function: x^2/s + y^2 + z^2
refuted lorenz      global_stability, at: C, given: [r < 2]
refuted budworm     global_stability, at: E
""")
def test_global_stability(verdict, model, claim):
    expect(verdict, model, claim)
