"""The kernel: the only code that can call a claim proved or refuted. It knows the core language, and no text.

`verify.py` is the place to begin reading. Each file of `lemmas` opens with the statement that it implements.
"""
