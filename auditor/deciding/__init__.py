"""From one sequence to its results: premises, attempts at proof, and repairs."""
