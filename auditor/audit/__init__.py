"""Runs audits: finds the work, has it decided within limits, and keeps the results."""
