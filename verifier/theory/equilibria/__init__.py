"""Where the equilibria lie, whether they exist, and how many there are."""
