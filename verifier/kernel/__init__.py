"""What a verdict rests on: obligations, proofs as data, and the re-check and replay of a witness."""
