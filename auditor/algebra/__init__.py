"""Exact arithmetic on FLINT: constants, rational functions, recurrence operators and power series."""
