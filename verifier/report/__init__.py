"""The report: one document model, typeset by LaTeX or by Typst."""

from verifier.report.build import ENGINES, WrittenReport, write_report
from verifier.report.latex.fragments import write_fragments
from verifier.report.typst.engine import TypesettingError

__all__ = ["ENGINES", "TypesettingError", "WrittenReport", "write_fragments", "write_report"]
