"""How a claim of the kind `bifurcation` is judged: that it occurs, that it does not, and either at given numbers."""
