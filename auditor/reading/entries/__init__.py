"""The lines of an entry: hedges, claims, premises and credits."""
