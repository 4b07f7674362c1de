"""The database of every run and result: SQLite, through SQLAlchemy."""
