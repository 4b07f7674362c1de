"""Words and arrays under conditions: the model, its printed form, and the automata that count it."""
