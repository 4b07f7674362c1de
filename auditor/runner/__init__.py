"""Runs audits: finds the work, has it decided by workers within limits, and keeps the results."""
