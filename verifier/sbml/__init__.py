"""Turns an SBML model into a claims file, through libSBML."""

from __future__ import annotations

from pathlib import Path

from verifier.claims.loading import loads
from verifier.errors import InputError, Place, Problem


def read_sbml(path: str | Path) -> str:
    """The text of a claims file with the model's equations, values and initial state. Raises `InputError`."""
    try:
        import libsbml  # noqa: F401
    except ImportError:
        cause = "reading SBML needs libSBML, the optional extra 'sbml': pip install python-libsbml"
        raise InputError([Problem(Place(str(path)), cause)]) from None
    from verifier.sbml.document import open_document
    from verifier.sbml.system import System
    from verifier.sbml.writing import claims_file

    document = open_document(path)
    try:
        text = claims_file(System(document))
    except RecursionError:
        raise InputError([document.problem(document.model, "the model's formulas are nested too deeply")]) from None
    try:
        loads(text)
    except InputError as error:  # a limit of claims files
        causes = (f"in {each.text.split(':')[0].strip()!r}, {each.cause}" for each in error.problems)
        raise InputError(document.problem(document.model, cause) for cause in causes) from None
    return text
