"""The report: one document model, typeset by LaTeX or by Typst."""
