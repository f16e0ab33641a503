"""Sets formulas in lines, the same for both engines."""
