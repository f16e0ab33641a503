"""Where solutions end: bounds, persistence and convergence."""
