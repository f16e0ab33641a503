"""What an editor shows beside each key of a claims file."""

SECTIONS = {
    "format": "The version of the file format.",
    "paper": "The paper that is checked.",
    "model": "The system of differential equations.",
    "symbols": "Free names that are not parameters: a list (all positive), or name: sign.",
    "equilibria": "Name: coordinates. A new name in them is an unknown, strictly positive.",
    "jacobians": "Prefix: equilibrium. 'a: E2' makes a11, a12, ... the true entries there.",
    "define": "Name: formula. Abbreviations, in any order.",
    "conditions": "The paper's label: a relation, or a list of relations that all hold.",
    "data": "Name: a value for every parameter.",
    "starts": "Name: a list of initial points.",
    "claims": "The paper's statements, each with an id and a kind.",
}
ABOUT = {
    "title": "The paper's title.",
    "authors": "Text, or a list of names.",
    "year": "The year of publication.",
    "doi": "The paper's DOI.",
    "note": "A remark on the paper or its encoding.",
}
MODEL = {
    "equations": "State variable: right-hand side. The order fixes rows and coordinates.",
    "parameters": "A list (all positive), or name: positive, nonnegative or real.",
    "assume": "Relations that always hold, those made in prose included.",
    "domain": "Where the state lives. The default is the non-negative orthant.",
    "note": "A remark on the equations.",
    "doubt": "Why text extraction may have damaged the equations.",
}
CLAIM = {
    "id": "A name for the claim, unique in the file.",
    "kind": "What sort of statement this is.",
    "ref": "The paper's label, such as Eq. (7c) or Theorem 2.",
    "at": "An equilibrium. The claim is about the parameters at which it exists.",
    "given": "Hypotheses: labels or relations.",
    "symbols": "Free names local to the claim: a list (all positive), or name: sign.",
    "uses": "The ids of the steps of this theorem's proof.",
    "note": "A remark, such as a change of notation.",
    "doubt": "Why text extraction may have damaged the formula. It is still checked.",
    "unreadable": "Why the source cannot be read. The claim is not checked.",
}

_IFF = "The hypotheses are necessary too."
_IN_PARAMETER = "Differentiate in this parameter too."
_BIFURCATES = "The bifurcation parameter."
_CRITICAL = "The parameter's critical value."
KINDS: dict[str, tuple[str, dict[str, str]]] = {
    "relation": ("An identity or inequality holds.", {"holds": "A relation, a label, or a list of them."}),
    "rescaling": (
        "The change of variables turns the original system into the model.",
        {
            "original": "Original variable: right-hand side.",
            "variables": "Model variable: its formula in the original's names.",
            "time": "New time over old.",
            "parameters": "Model parameter: its formula in the original's names.",
        },
    ),
    "equilibrium": (
        "The equilibrium's coordinates satisfy these formulas.",
        {"values": "Unknown: formula.", "roots": "Unknown: an expression that vanishes."},
    ),
    "jacobian": (
        "The Jacobian, in general or at a point.",
        {"matrix": "A list of rows.", "entries": "row,column: formula.", "parameter": _IN_PARAMETER},
    ),
    "derivative": (
        "A higher derivative of the vector field in one direction.",
        {
            "order": "How many times the field is differentiated.",
            "direction": "New real names for the direction's components.",
            "along": "Formulas for the direction's components.",
            "vector": "The printed result, one formula per variable.",
            "entries": "Row: formula.",
            "parameter": _IN_PARAMETER,
        },
    ),
    "eigenvalues": ("These are eigenvalues.", {"values": "In any order. A shorter list gives some of them."}),
    "charpoly": (
        "The characteristic polynomial.",
        {
            "coefficients": "Name: formula, from the second-highest power down. The names are usable elsewhere.",
            "block": "The variables whose rows and columns are kept.",
            "polynomial": "The whole polynomial, up to its sign.",
            "variable": "The polynomial's variable.",
        },
    ),
    "eigenvector": (
        "An eigenvector, up to scale.",
        {
            "vector": "One formula per variable.",
            "side": "The default is right.",
            "eigenvalue": "The default is 0.",
            "components": "Name: formula, for the entries that the paper names.",
        },
    ),
    "sotomayor": (
        "The quantities of Sotomayor's theorem.",
        {
            "parameter": _BIFURCATES,
            "value": _CRITICAL,
            "right": "The right null vector v.",
            "left": "The left null vector w.",
            "wF": "w times the derivative of F in the parameter.",
            "wDFv": "w times the derivative of DF v in the parameter.",
            "wD2F": "w times the second derivative of F along v.",
            "wD3F": "w times the third derivative of F along v.",
            "nonzero": "Those of the four quantities that never vanish.",
        },
    ),
    "reproduction_number": (
        "The spectral radius of the next-generation matrix.",
        {"infected": "Variable: its new-infection term.", "value": "The printed formula."},
    ),
    "lyapunov": (
        "A function's derivative along solutions.",
        {"function": "The function.", "equals": "Its derivative.", "at_most": "An upper bound on its derivative."},
    ),
    "dulac": (
        "Dulac's criterion in a coordinate plane.",
        {
            "plane": "Two variables. The others are zero.",
            "multiplier": "The Dulac function.",
            "divergence": "The printed divergence.",
            "one_sign": "The divergence does not change sign.",
        },
    ),
    "existence": ("The equilibrium exists.", {"unique": "There is only one.", "iff": _IFF}),
    "equilibrium_count": ("A bound on the number of equilibria.", {"at_most": "The largest number."}),
    "root_count": (
        "The number of distinct positive roots.",
        {
            "polynomial": "The polynomial.",
            "variable": "Its variable: a new name, or an equilibrium's unknown.",
            "exactly": "The number.",
            "at_least": "The smallest number.",
            "at_most": "The largest number.",
        },
    ),
    "stability": ("Local stability.", {"is": "The equilibrium's type.", "iff": _IFF}),
    "positivity": ("Solutions that start in the orthant stay in it.", {}),
    "bounded": (
        "Solutions are bounded.",
        {"function": "A function of the state.", "limit": "An upper bound on the function's lim sup."},
    ),
    "persistence": (
        "Uniform persistence.",
        {"no_boundary_cycles": "The theorem assumes that there are no cycles on the boundary."},
    ),
    "global_stability": (
        "Every solution from the interior converges.",
        {"function": "A Lyapunov function, as a hint.", "region": "Where the solutions start: relations or labels."},
    ),
    "bifurcation": (
        "A local bifurcation.",
        {"parameter": _BIFURCATES, "value": _CRITICAL, "is": "Its type.", "is_not": "Types that do not occur."},
    ),
    "attractor": (
        "What a simulation shows.",
        {
            "data": "The name of a data set.",
            "set": "Parameter: a value that replaces the data set's.",
            "range": "One parameter's interval, such as 0.1 <= k < 0.2.",
            "is": "An equilibrium, cycle, chaos, or a list of attractors that coexist.",
            "from": "Initial points, or the name of a list under starts.",
            "value": "The equilibrium's printed coordinates.",
            "absent": "Variables that die out.",
            "present": "Variables that survive.",
            "maxima": "A cycle's number of maxima in one period.",
            "global": "Every interior start goes there.",
        },
    ),
}
