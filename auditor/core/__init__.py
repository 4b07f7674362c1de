"""The formal language that theorems are stated in: expressions, statements and models, their values and their print."""
