"""The provers package."""
