"""The engine for large models, on NumPy and SciPy. It runs the same machines, and is loaded only when needed."""
