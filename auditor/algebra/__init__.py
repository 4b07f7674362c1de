"""The algebra package."""
