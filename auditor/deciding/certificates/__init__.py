"""Certificates: their formats, and the two-step check. The kernel sees only the argument that one holds."""
