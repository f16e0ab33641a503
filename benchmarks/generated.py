"""Small models with awkward features, and claims of every theorem's kind about them, true or false by chance."""

import random
import re
from dataclasses import dataclass, field

import yaml

from verifier.claims.loading import loads


@dataclass
class Model:
    equations: dict
    equilibria: dict
    thresholds: list  # pairs of formulas that are equal where the behaviour changes, the first a parameter
    assume: list = field(default_factory=list)
    domain: str = "orthant"
    infected: dict = field(default_factory=dict)
    numbers: list = field(default_factory=list)  # candidates for R0


def one_species(pick):
    growth = pick(
        [
            "r*x*(1 - x/K)",
            "r*x*(1 - (x/K)^q)",
            "r*x*(x - a)*(1 - x/K)",
            "r*x*exp(-x)",
            "r*x*sqrt(1 - x/K)",
            "r*x*(1 - sqrt(x/K))",
            "r*x^2/(a + x^2)",
            "r*x/(1 + x/K)",
            "r*x*(1 - x^2/K)",
            "r*x*log(K/x)",
            "r",
        ]
    )
    loss = pick(["h*x", "h*x", "h", "h*x/(a + x)", "h*sqrt(x)", "h*x^2"])
    equilibria = {"O": [0], "P": ["xs"]}
    if growth == "r*x*(1 - x/K)":
        equilibria["Q"] = [pick(["K*(1 - h/r)", "(K + sqrt(K^2 - 4*h*K/r))/2"])]
    return Model({"x": f"{growth} - {loss}"}, equilibria, [("h", "r"), ("h", "r*K/4"), ("h", "r*a"), ("a", "K")])


def predation(pick):
    growth = pick(["x*(1 - x/K)", "x*(1 - x/K)", "x*(x - a)*(1 - x/K)", "x*(1 - x/K) - h*x", "x"])
    intake = pick(["x", "x/(1 + x)", "x/(a + x)", "x/(x + y)", "x^2/(1 + x^2)", "sqrt(x)", "x/(1 + x + a*y)"])
    loss = pick(["d*y", "d*y", "d*y + h*y^2"])
    return Model(
        {"x": f"{growth} - {intake}*y", "y": f"e*{intake}*y - ({loss})"},
        {"O": [0, 0], "B": [pick(["K", "xb"]), 0], "P": ["xs", "ys"]},
        [("d", "e*K"), ("d", "e*K/(1 + K)"), ("d", "e"), ("K", "(e + d)/(e - d)"), ("h", "1"), ("a", "K")],
    )


def two_species(pick):
    first, second = pick(["-", "-", "+"]), pick(["-", "-", "+"])
    own = pick(["1 - x", "1 - x", "(1 - x)*(2 - x)*(3 - x)", "1 - x^2"])
    effect = pick(["y", "y", "y/(1 + y)"])
    return Model(
        {"x": f"x*({own} {first} a*{effect})", "y": f"r*y*({pick(['1', '1', '-d'])} - y {second} b*x)"},
        {"O": [0, 0], "B": [pick(["1", "xb"]), 0], "C": [0, "yc"], "P": ["xs", "ys"]},
        [("a", "1"), ("b", "1"), ("a", "1/b"), ("b", "d")],
    )


def open_epidemic(pick):
    incidence = pick(["b*S*I", "b*S*I", "b*S*I/(1 + a*I)", "b*S*I/(S + I)", "b*S*I*(1 + a*I)"])
    recovery = pick(["g*I", "g*I", "g*I/(1 + I)"])
    back = pick(["", f" + {recovery}"])
    equations = {"S": f"L - {incidence} - m*S{back}", "I": f"{incidence} - m*I - {recovery}"}
    equilibria = {"B": ["L/m", 0], "P": ["Ss", "Is"]}
    extra = pick(["", "tally", "vaccine"])
    if extra == "tally":
        equations["D"] = "m*I"
    if extra == "vaccine":
        equations |= {"S": equations["S"] + " - v*S", "V": "v*S - m*V"}
        equilibria = {"B": ["L/(m + v)", 0, "v*L/(m*(m + v))"], "P": ["Ss", "Is", "Vs"]}
    critical = ["m*(m + g)/L", "m + g", "(m + v)*(m + g)/L"]
    thresholds, numbers = [("b", each) for each in critical], [f"b/({each})" for each in critical]
    return Model(equations, equilibria, thresholds, infected={"I": incidence}, numbers=numbers)


def closed_epidemic(pick):
    incidence = pick(["b*S*I/N", "b*S*I", "b*S*I/(1 + a*I)"])
    if pick([True, False]):
        equations = {"S": f"g*I - {incidence}", "I": f"{incidence} - g*I"}
        equilibria = {"B": ["N", 0], "P": ["Ss", "Is"]}
    else:
        equations = {"S": f"w*R - {incidence}", "I": f"{incidence} - g*I", "R": "g*I - w*R"}
        equilibria = {"B": ["N", 0, 0], "P": ["Ss", "Is", "Rs"]}
    total = [f"{' + '.join(equations)} = N"]
    thresholds = [("b", "g"), ("b", "g/N")]
    return Model(equations, equilibria, thresholds, total, infected={"I": incidence}, numbers=["b/g", "b*N/g"])


def normal_form(pick):
    nonlinear = pick(["x^2", "x^3", "x^4", "x*y", "x*(x^2 + y^2)", "x*abs(x)"])
    linear = pick(["(a - 1)*x", "(a - 1)", "(a - 1)^2*x", "(a - 1)*x - y"])
    second = pick(["-y", "x^2 - y", "b*x", "-b*y + x"])
    return Model(
        {"x": f"{linear} {pick('+-')} h*{nonlinear}", "y": second},
        {"O": [0, 0], "P": ["xs", pick(["ys", 0])]},
        [("a", "1"), ("a", "1 + b"), ("a", "1 + 1/b")],
        domain="real",
    )


FAMILIES = (one_species, one_species, predation, predation, two_species, open_epidemic, closed_epidemic, normal_form)
_FUNCTIONS = {"sqrt", "exp", "log", "abs"}


def _names(text):
    return [name for name in dict.fromkeys(re.findall("[A-Za-z]+", text)) if name not in _FUNCTIONS]


class Claims:
    def __init__(self, model, source):
        self.model, self.source, self.pick = model, source, source.choice
        self.variables = list(model.equations)
        text = " ".join([*model.equations.values(), *model.assume, *map(str, model.equilibria.values())])
        unknowns = {
            name for point in model.equilibria.values() for name in point if re.fullmatch(r"\w[sbc]", str(name))
        }
        self.parameters = [name for name in _names(text) if name not in {*self.variables, *unknowns}]
        self.thresholds = [pair for pair in model.thresholds if self.is_known(" ".join(pair))]

    def is_known(self, formula):
        return set(_names(formula)) <= set(self.parameters)

    def threshold(self):
        if self.thresholds and self.source.random() < 0.8:
            return self.pick(self.thresholds)
        name = self.pick(self.parameters)
        return name, self.pick(["1", "2", "1/2", *(other for other in self.parameters if other != name)])

    def hypothesis(self):
        name, value = self.threshold()
        plain = f"{name} {self.pick(['<', '>', '<', '>', '<=', '>='])} {value}"
        shape = self.source.random()
        if shape < 0.1:
            return f"{plain} or {self.hypothesis()}"
        if shape < 0.17:
            return f"{self.pick(['', 'not '])}sqrt({name} - ({value})) < {self.pick(self.parameters)}"
        if shape < 0.22:
            return f"{self.pick(self.parameters)}/({name} - ({value})) > 0"
        if shape < 0.28:
            return f"{self.pick(['', 'not '])}stable({self.point()})"
        return f"{name} = {value}" if shape < 0.33 else plain

    def point(self):
        return self.pick(list(self.model.equilibria))

    def total(self):
        return self.pick([" + ".join(self.variables), self.variables[0]])

    def limit(self):
        return self.pick([each for each in ("K", "L/m", "N", "1", "3", "r/h", "K/2") if self.is_known(each)])

    def claim(self):
        kinds = ["stability", "existence", "global_stability", "bifurcation"] * 2
        kinds += ["equilibrium_count", "root_count", "bounded", "invariant", "sensitivity"]
        if self.model.domain == "orthant":
            kinds += ["positivity", "persistence", "persistence"]
        if self.model.domain == "orthant" and len(self.variables) == 2:
            kinds.append("dulac")
        if self.model.infected:
            kinds.append("reproduction_number")
        kind = self.pick(kinds)
        given = [self.hypothesis() for _ in range(self.pick([0, 1, 1, 1, 2]))]
        fields = getattr(self, kind, dict)()
        if kind in ("stability", "existence") and given and self.source.random() < 0.3:
            fields["iff"] = True
        return {"kind": kind, "given": given, **fields}

    def stability(self):
        return {"at": self.point(), "is": self.pick(["stable", "stable", "unstable", "saddle"])}

    def existence(self):
        return {"at": self.point(), "unique": self.pick([True, False])}

    def global_stability(self):
        if self.source.random() < 0.15:
            return {"at": self.point(), "region": [f"{self.variables[0]} {self.pick('<>')} {self.limit()}"]}
        return {"at": self.point()}

    def bifurcation(self):
        parameter, value = self.threshold()
        type_ = self.pick(["transcritical", "transcritical", "saddle-node", "pitchfork", "hopf"])
        fields = {"at": self.point(), "parameter": parameter, "value": value, "given": []}
        if self.source.random() < 0.3:
            return fields | {"is_not": [type_]}
        if type_ != "saddle-node" and self.source.random() < 0.5:
            words = ["forward", "backward"] if type_ == "transcritical" else ["supercritical", "subcritical"]
            if type_ != "transcritical" or self.model.domain == "orthant":
                fields["direction"] = self.pick(words)
        return fields | {"is": type_}

    def equilibrium_count(self):
        return {"at_most": self.pick([1, 2, 3, 4])} | self.pick([{}, {"at": "P"}])

    def root_count(self):
        terms = [f"{self.pick('+-')} {self.pick([*self.parameters, '1'])}*u^{k}" for k in range(1, self.pick([3, 4]))]
        polynomial = f"({' - ('.join(self.threshold())})) {' '.join(terms)}"
        count = {self.pick(["exactly", "at_least", "at_most"]): self.pick([0, 1, 1, 2])}
        return {"polynomial": polynomial, "variable": "u", **count}

    def bounded(self):
        return self.pick([{}, {"function": self.total(), "limit": self.limit()}])

    def invariant(self):
        return {"region": [f"{self.total()} {self.pick(['<=', '<=', '>='])} {self.limit()}"]}

    def dulac(self):
        x, y = self.variables
        return {"plane": [x, y], "multiplier": self.pick([f"1/({x}*{y})", f"1/{y}", "1"]), "one_sign": True}

    def reproduction_number(self):
        value = self.pick([each for each in self.model.numbers if self.is_known(each)])
        return {"at": "B", "infected": self.model.infected, "value": value}

    def sensitivity(self):
        index = {self.pick(self.parameters): self.pick(["0", "1", "-1"])}
        return {"at": "P", "of": self.model.equilibria["P"][0], "indices": index}


def generated_paper(seed, count):
    """A model with so many claims. Its `source` is a claims file."""
    source = random.Random(seed)
    model = source.choice(FAMILIES)(source.choice)
    claims = Claims(model, source)
    signs = dict.fromkeys(claims.parameters, "positive")
    if source.random() < 0.4:
        signs[source.choice([name for name in signs if name not in "KNLmq"] or list(signs))] = "nonnegative"
    document = {
        "model": {"equations": model.equations, "parameters": signs, "assume": model.assume, "domain": model.domain},
        "equilibria": model.equilibria,
        "claims": [{"id": f"c{number}", **claims.claim()} for number in range(count)],
    }
    return loads(yaml.safe_dump(document, sort_keys=False, default_flow_style=None, width=200), path=f"seed {seed}")
