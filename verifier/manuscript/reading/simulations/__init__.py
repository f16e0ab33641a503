"""Drafts claims about particular values of the parameters: printed numbers, and what solutions are seen to do."""
