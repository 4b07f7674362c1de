"""OEIS notation: text to typed statements, and their exact evaluation."""
