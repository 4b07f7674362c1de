"""The static report, its server, and the exports of a settled claim."""
