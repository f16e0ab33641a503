"""What the verdicts amount to: each theorem's standing, and each finding's weight."""
