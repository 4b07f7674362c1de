"""The tool's version, which is stored with every result."""

__version__ = "0.2.0"
