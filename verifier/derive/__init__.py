"""The standard analysis of a model, written as claims that the checker has passed."""
