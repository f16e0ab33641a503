"""Serves a user's own assistant, which reads the manuscript while we check its quotations and do the mathematics."""
