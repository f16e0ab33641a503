"""Drafts claims from what a manuscript says in words. A theorem is a subject, a property and hypotheses."""
