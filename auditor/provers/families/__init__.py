"""Provers for families of models. Each module here defines PROVER, and is found by being here."""
