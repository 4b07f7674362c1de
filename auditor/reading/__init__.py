"""From text to the core language. Nothing here is trusted for the mathematics."""
