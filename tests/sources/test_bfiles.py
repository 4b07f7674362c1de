import pytest
from flint import fmpz

from auditor.errors import InputError
from auditor.sources.bfile import parse_bfile
from tests.support.site import HTML, LFS_POINTER

CLEAN = "1 1\n2 -3\n3 0\n"


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode(),
        b"1 1\n2 -3\n3 0",
        b"# a comment\n\n1 1\n# another\n2 -3 # sic\n3 -0\n\n\n\n",
        b"   1      1\n   2     -3\n   3      0\n",
        b"1\t1\r\n2\t-3\r\n3\t0\r\n",
        b"3 0\n2 -3\n1 1\n",
        b"# Poincar\xe9\n" + CLEAN.encode(),
        b"Table of n, a(n)\n" + CLEAN.encode(),
        CLEAN.replace("-", "\u2212").encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
    ],
)
def test_every_real_form_gives_the_same_terms(data):
    terms = parse_bfile(data, "b.txt").terms
    assert (terms.offset, terms.values) == (1, (1, -3, 0))


def test_negative_indices_and_terms_past_pythons_digit_limit():
    terms = parse_bfile(f"-43 7\n-42 1{'0' * 9000}\n".encode(), "b.txt").terms
    assert (terms.offset, terms[-42]) == (-43, fmpz(10) ** 9000)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"1 1\n2 2.7e+11\n", "b.txt:2: the value has been rounded"),
        (b"1 1\n2\n", "b.txt:2: there is an index or a value, but not both"),
        (b"1 1\n2 3 4\n", "b.txt:2: there are several values"),
        (b"1 1\n2 34\\\n56\n", "b.txt:2: a value is wrapped with a backslash"),
        (b"1 1\n2 3\n4 5\n", "b.txt:3: the indices are out of step"),
        (b"# nothing\n", "holds no terms"),
        (HTML, "an HTML page"),
        (LFS_POINTER, "Git LFS pointer"),
        (b"\x1f\x8b\x08", "gzip"),
    ],
)
def test_a_broken_file_is_refused_with_its_line_and_cause(data, message):
    with pytest.raises(InputError) as caught:
        parse_bfile(data, "b.txt")
    assert message in str(caught.value)
