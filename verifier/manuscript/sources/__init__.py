"""Reads each kind of file into the document tree."""
