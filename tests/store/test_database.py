import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from auditor.errors import InputError
from auditor.results import Result
from auditor.store import migrations, schema
from auditor.store.database import Database
from auditor.store.reading import Store
from tests.support.stores import fill

# Never regenerate this file: it stands for the databases that users already have.
VERSION_1 = Path(__file__).with_name("version-1.sql")


def sql(data, statement):
    with closing(sqlite3.connect(data / "audits.db")) as connection, connection:
        return connection.execute(statement).fetchall()


@pytest.fixture
def old(tmp_path):
    with closing(sqlite3.connect(tmp_path / "audits.db")) as connection:
        connection.executescript(VERSION_1.read_text())
    return tmp_path


def test_a_version_1_database_opens_with_its_results_and_history(old):
    from tests.support.certificates import verify

    with Store.open(old) as store:
        dossier = store.dossier("doubling")
    assert [audit.results[0].verdict for audit in dossier.history] == ["proved", "refuted"]
    assert verify(dossier.current[0].result.certificate).counterexample == 1
    fill(old, [Result("more", "a(n) = n", "closed-form", "open")])
    with Store.open(old) as store:
        assert store.counts() == {"refuted": 1, "open": 1}


def test_migrating_version_1_gives_the_present_schema(old):
    with Store.open(old), sa.create_engine(f"sqlite:///{old}/audits.db", poolclass=sa.NullPool).connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []


def add_column(operations):
    operations.add_column("runs", sa.Column("host", sa.Text))


def test_a_migration_that_is_due_runs_once(old, monkeypatch):
    monkeypatch.setattr(migrations, "STEPS", [*migrations.STEPS, add_column])
    for _ in range(2):
        with Store.open(old) as store:
            assert store.counts() == {"refuted": 1}
    assert sql(old, "SELECT schema_version FROM about") == [(migrations.latest(),)]
    assert sql(old, "SELECT DISTINCT host FROM runs") == [(None,)]


def test_a_migration_that_fails_leaves_the_database_as_it_was(old, monkeypatch):
    monkeypatch.setattr(migrations, "STEPS", [*migrations.STEPS, add_column, add_column])
    with pytest.raises(InputError, match="duplicate column"):
        Store.open(old)
    assert sql(old, "SELECT schema_version FROM about") == [(1,)]
    assert sql(old, "SELECT name FROM pragma_table_info('runs') WHERE name = 'host'") == []


def test_alembic_is_not_imported_unless_a_migration_is_due(tmp_path):
    script = (
        "import sys, pathlib; from auditor.store.reading import Store\n"
        "for _ in 1, 2: Store.open(pathlib.Path(sys.argv[1]), create=True)\n"
        "print('alembic' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path]) == b"False\n"


def test_a_newer_database_is_refused_and_left_alone(old):
    sql(old, "UPDATE about SET schema_version = 999")
    before = (old / "audits.db").read_bytes()
    with pytest.raises(InputError, match=r"audits\.db: a newer auditor .* version 999"):
        Store.open(old, create=True)
    assert (old / "audits.db").read_bytes() == before


def test_another_program_s_database_is_refused(tmp_path):
    sql(tmp_path, "CREATE TABLE recipes (name)")
    with pytest.raises(InputError, match="not a database of auditor's"):
        Store.open(tmp_path, create=True)


def test_a_file_that_is_no_database_is_named(tmp_path):
    (tmp_path / "audits.db").write_text("not a database" * 100)
    with pytest.raises(InputError, match=r"audits\.db: file is not a database\. Restore"):
        Store.open(tmp_path, create=True)


def test_reading_creates_nothing(tmp_path):
    with pytest.raises(InputError, match="no database here"):
        Store.open(tmp_path / "data")
    assert not (tmp_path / "data").exists()


def rebuild_a_parent_table(operations):
    with operations.batch_alter_table("audits", recreate="always") as table:
        table.add_column(sa.Column("host", sa.Text))


def test_a_migration_may_rebuild_a_table_that_others_refer_to(old, monkeypatch):
    before = sql(old, "SELECT * FROM results")
    monkeypatch.setattr(migrations, "STEPS", [*migrations.STEPS, rebuild_a_parent_table])
    with closing(Database(old, create=False)) as database, database.reading() as connection:
        assert connection.exec_driver_sql("PRAGMA foreign_keys").scalar() == 1
    assert sql(old, "SELECT * FROM results") == before != []
    assert sql(old, "SELECT DISTINCT host FROM audits") == [(None,)]


def test_a_migration_that_would_orphan_rows_is_undone(old, monkeypatch):
    monkeypatch.setattr(migrations, "STEPS", [*migrations.STEPS, lambda steps: steps.execute("DELETE FROM audits")])
    with pytest.raises(InputError, match="without their audits"):
        Store.open(old)
    assert sql(old, "SELECT count(*) FROM audits") == [(2,)]
