"""The textbook mathematics, one theorem or method a file. Nothing here knows the kinds of claim."""
