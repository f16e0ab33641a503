"""Results as text: the terminal, JSON, JUnit XML and GitHub annotations."""
