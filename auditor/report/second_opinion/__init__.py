"""A standalone SymPy script that checks a proof again.

The modules `values`, `functions`, `residuals` and `verdict` import nothing but SymPy and each other. Their text is the
script's verifier; `script` writes the formulas after it.
"""

from auditor.report.second_opinion.script import script

__all__ = ["script"]
