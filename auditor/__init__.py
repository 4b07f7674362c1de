"""Settles OEIS conjectures in bulk, with proofs that a small kernel verifies."""
