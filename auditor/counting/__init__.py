"""Counting models: read from a name, compiled to an automaton or a closed form, and tested against recurrences.

>>> strings = counter(read_model("length n binary words with no two ones adjacent"), max_states=1000)
>>> strings.terms(0, 6), strings.recurrence_start([1, -1, -1]), strings.recurrence_start([1, -2])
([1, 2, 3, 5, 8, 13, 21], 2, None)
"""

from auditor.counting.burnside import Orbits, Symmetry, orbits
from auditor.counting.counters import Counter
from auditor.counting.description import describe
from auditor.counting.guessing import minimal_recurrence
from auditor.counting.methods import counter
from auditor.counting.model import Model
from auditor.counting.names import read_model, read_models

__all__ = [
    "Counter",
    "Model",
    "Orbits",
    "Symmetry",
    "counter",
    "describe",
    "minimal_recurrence",
    "orbits",
    "read_model",
    "read_models",
]
