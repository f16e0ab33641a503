"""The report: one document model, typeset by LaTeX or by Typst."""

from verifier.report.build import ENGINES, WrittenReport, write_report
from verifier.report.fragments import write_fragments
from verifier.report.run_typst import TypesettingError

__all__ = ["ENGINES", "TypesettingError", "WrittenReport", "write_fragments", "write_report"]
