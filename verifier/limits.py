"""Limits on input, set well above what real papers need, so that a hostile file is refused quickly."""

FILE_BYTES = 2_000_000
YAML_DEPTH = 20
YAML_NODES = 200_000  # counted after aliases are expanded
FORMULA_LENGTH = 20_000
NESTING = 60
EXPONENT = 100  # also bounds the product of nested exponents
DIGITS = 100  # of a number, and the size of its power of ten
VARIABLES = 40
DERIVATIVE_ORDER = 6
