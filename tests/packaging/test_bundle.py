import hashlib

import pytest

from auditor.sources.bundle import unpack
from tests.packaging.bfiles import content

# As oeis/oeisdata publishes them in its Git LFS pointers.
PUBLISHED = {
    "b001711.txt": "4b20438d602ebc43fa4aaf458fab989a0456d8249fc591a4edaa7711a7f28bfb",
    "b005418.txt": "2f7c560326a964ef1332344ef25821a0df4c8762be899ca2d096c1d1dcf70dcf",
    "b025166.txt": "57e950a1844d1c7d896143aac30f220e1ba1d5a812451f8b088a22f4eafabaac",
    "b032123.txt": "cd6e980c622b07741b68e351db2ce942ae0499afa1bed344ecc599ae0ee58cf3",
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_each_shipped_bfile_is_recomputed_and_is_the_oeiss_own(name, tmp_path):
    unpack(tmp_path)
    shipped = (tmp_path / "data" / name).read_bytes()
    assert shipped == content(name)
    assert hashlib.sha256(shipped).hexdigest() == PUBLISHED[name]


def test_a_users_change_is_kept_unless_forced(tmp_path):
    unpack(tmp_path)
    spec = tmp_path / "conjectures/A032123.yaml"
    spec.write_text("mine")
    assert (dict(unpack(tmp_path))[spec], spec.read_text()) == ("kept", "mine")
    assert dict(unpack(tmp_path, force=True))[spec] == "written"
