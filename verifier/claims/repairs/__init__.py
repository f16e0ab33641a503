"""What the kinds use to propose repairs. A proposal is a guess, and is kept only if the checker passes it."""
