"""Computation that decides nothing: polynomials, rational functions, exact numbers, floats and matrices."""
