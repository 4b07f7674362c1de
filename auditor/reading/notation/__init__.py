"""Formulas in the notation of the OEIS."""
