"""Limits on input, set well above what real papers need, so that a hostile file is refused quickly."""

FILE_BYTES = 2_000_000  # also bounds the text after aliases are expanded
YAML_DEPTH = 20
YAML_NODES = 200_000  # counted after aliases are expanded
FORMULA_LENGTH = 20_000
NESTING = 60
EXPONENT = 100  # also bounds the product of nested exponents
DIGITS = 100  # of a number, and the size of its power of ten
VARIABLES = 40
DERIVATIVE_ORDER = 6
NAMES = 10_000  # Jacobian entries included
CONDITIONS = 2_000
PROBLEMS = 1_000  # mistakes listed for one file

# Of one formula, with its abbreviations and labels written out:
EXPANDED_SIZE = 100_000  # numbers, names and operations
EXPANDED_DEPTH = 120
DEGREE = 2_000

SBML_BYTES = 20_000_000  # annotations make these files large
SBML_DEPTH = 1_000  # each operand of a formula counts as a level

# Of a manuscript that comes as a PDF, a Word file, an archive or a folder:
PACKED_BYTES = 200_000_000  # figures make these files large
UNPACKED_BYTES = 500_000_000  # of all the members of an archive
MEMBERS = 10_000
WORD_XML_BYTES = 50_000_000  # Word spends about a hundred bytes on each symbol of an equation
WORD_DEPTH = 200
PDF_PAGES = 600
PDF_GLYPHS = 2_000_000
PAGE_GLYPHS = 30_000  # a dense page in two columns has 8,000
