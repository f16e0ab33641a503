"""A model's vector field, its state space, and the equations of its equilibria."""
