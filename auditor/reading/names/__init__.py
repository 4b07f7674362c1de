"""Names that define a sequence in words."""
