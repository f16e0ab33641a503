"""Small textbook models, and the steps that every table of claims shares."""

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads

MODELS = {
    "logistic": """
model: {equations: {x: r*x*(1 - x/K)}, parameters: [r, K]}
equilibria: {O: [0], E: [K]}
""",
    "harvest": """
model: {equations: {x: x*(1 - x) - h}, parameters: [h]}
equilibria: {E: [xs]}
""",
    "allee": """
model: {equations: {x: x*(x - a)*(1 - x)}, parameters: [a], assume: [a < 1]}
equilibria: {O: [0], A: [a], K: [1], E: [xs]}
""",
    "budworm": """
model: {equations: {x: r*x*(1 - x/K) - x^2/(1 + x^2)}, parameters: [r, K]}
equilibria: {O: [0], E: [xs]}
""",
    "quintic": """
model: {equations: {x: a - x^5 - y, y: b*x - y}, parameters: [a, b]}
equilibria: {E: [xs, ys]}
""",
    "gompertz": """
model: {equations: {x: r*x*log(K/x)}, parameters: [r, K]}
equilibria: {E: [K]}
""",
    "nicholson": """
model: {equations: {x: p*x*exp(-x) - d*x}, parameters: [p, d]}
equilibria: {O: [0], E: [xs]}
""",
    "theta": """
model: {equations: {x: r*x*(1 - x^q)}, parameters: [r, q]}
equilibria: {O: [0], E: [1]}
""",
    "herd": """
model: {equations: {x: x*(1 - x) - sqrt(x)*y, y: c*sqrt(x)*y - d*y}, parameters: [c, d]}
equilibria: {E1: [1, 0], E2: [xs, ys]}
""",
    "volterra": """
model: {equations: {x: a*x - x*y, y: x*y - d*y}, parameters: [a, d]}
equilibria: {O: [0, 0], E: [d, a]}
""",
    "prey": """
model: {equations: {x: x*(1 - x/K) - x*y, y: e*x*y - d*y}, parameters: [K, e, d]}
equilibria: {E0: [0, 0], E1: [K, 0], E2: [xs, ys]}
jacobians: {a: E2}
define: {V: x - xs - xs*log(x/xs) + (y - ys - ys*log(y/ys))/e}
conditions: {(1): d < e*K, (2): d > e*K}
""",
    "holling": """
model:
  equations: {x: x*(1 - x/K) - x*y/(1 + x), y: e*x*y/(1 + x) - d*y}
  parameters: [K, e, d]
  assume: [e < 1]
equilibria: {E0: [0, 0], E1: [K, 0], E2: [xs, ys]}
jacobians: {a: E2}
""",
    "competition": """
model: {equations: {x: x*(1 - x - a*y), y: r*y*(1 - y - b*x)}, parameters: [a, b, r]}
equilibria: {E0: [0, 0], E1: [1, 0], E2: [0, 1], E3: [xs, ys]}
""",
    "mutualism": """
model: {equations: {x: x*(1 - x + a*y), y: y*(1 - y + a*x)}, parameters: [a]}
equilibria: {E: [xs, ys]}
""",
    "may-leonard": """
model:
  equations: {x: x*(1 - x - a*y - b*z), y: y*(1 - y - a*z - b*x), z: z*(1 - z - a*x - b*y)}
  parameters: [a, b]
equilibria: {E: [1/(1 + a + b), 1/(1 + a + b), 1/(1 + a + b)]}
""",
    "brusselator": """
model: {equations: {x: a - (b + 1)*x + x^2*y, y: b*x - x^2*y}, parameters: [a, b]}
equilibria: {E: [a, b/a], U: [xs, ys]}
""",
    "sir": """
model:
  equations: {S: L - beta*S*I - mu*S, I: beta*S*I - (mu + gamma)*I, R: gamma*I - mu*R}
  parameters: [L, beta, mu, gamma]
equilibria: {E0: [L/mu, 0, 0], E1: [Ss, Is, Rs]}
define: {R0: beta*L/(mu*(mu + gamma))}
""",
    "seir": """
model:
  equations: {S: mu - beta*S*I - mu*S, E: beta*S*I - (mu + sigma)*E, I: sigma*E - (mu + gamma)*I}
  parameters: [beta, mu, sigma, gamma]
equilibria: {P0: [1, 0, 0], P1: [Ss, Es, Is]}
define: {R0: beta*sigma/((mu + sigma)*(mu + gamma))}
""",
    "ross": """
model: {equations: {x: a*y*(1 - x) - r*x, y: b*x*(1 - y) - m*y}, parameters: [a, b, r, m]}
equilibria: {O: [0, 0], E: [xs, ys]}
""",
    "strains": """
model:
  equations: {S: 1 - S - a*S*I - b*S*J, I: a*S*I - m*I, J: b*S*J - n*J}
  parameters: [a, b, m, n]
equilibria: {E0: [1, 0, 0]}
""",
    "lorenz": """
model:
  equations: {x: s*(y - x), y: r*x - y - x*z, z: x*y - b*z}
  parameters: [s, r, b]
  domain: real
equilibria: {O: [0, 0, 0], C: [xs, ys, zs]}
""",
}


def system(equations, parameters="", equilibria="", domain="orthant"):
    """The head of a claims file, from the insides of its YAML mappings."""
    declared = f", parameters: {{{parameters}}}" if parameters else ""
    head = f"model: {{equations: {{{equations}}}, domain: {domain}{declared}}}\n"
    return head + (f"equilibria: {{{equilibria}}}\n" if equilibria else "")


def judge(model, *claims):
    """The result of the last claim. No checker may fail, and every refutation must replay."""
    lines = "".join(f"  - {{id: c{number}, kind: {claim}}}\n" for number, claim in enumerate(claims, 1))
    paper = loads(f"format: 1\n{MODELS.get(model, model)}claims:\n{lines}")
    result = check_claim(paper, paper.claims[-1])
    assert not result.failed, summary(result)
    for check in result.checks:
        if check.verdict == "refuted":
            assert "assert " in check.replay, summary(result)
            exec(check.replay, {})
    return result


def summary(result):
    return "; ".join(f"{c.name}: {c.verdict} by {c.method} {c.reason} {dict(c.witness) or ''}" for c in result.checks)


def expect(verdicts, model, *claims):
    result = judge(model, *claims)
    assert result.verdict in verdicts.split("|"), summary(result)
    return result


def table(text, first="verdict"):
    """Rows of `verdict model kind, fields`, as the parameters of a test."""
    rows = [line.split(maxsplit=2) for line in text.splitlines() if line.strip()]
    return pytest.mark.parametrize((first, "model", "claim"), rows)
