"""Lyapunov functions: how they are found, and what they prove."""
