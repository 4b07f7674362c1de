import json
import subprocess
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from auditor.errors import InputError
from auditor.report.exports import FORMATS, export
from auditor.results import Step, Suggestion
from tests.support.certificates import verify
from tests.support.deciding import audit
from tests.support.reports import HOSTILE, hostile, left_open, proved, refuted


def typeset(result, folder, program):
    (folder / "note.tex").write_text(export(result, "latex"), encoding="ascii")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "note.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=60)
    assert done.returncode == 0, done.stdout[-1500:]
    assert (folder / "note.pdf").stat().st_size > 1000
    return done.stdout


@pytest.mark.parametrize("make", [proved, refuted, hostile])
def test_the_latex_note_compiles_within_its_margins(make, tmp_path, program):
    assert "Overfull" not in typeset(make(), tmp_path, program)


def test_latex_takes_any_character_and_any_length(tmp_path, program):
    long = " + ".join(f"{7**i}*x^{i}" for i in range(2, 70))
    steps = (Step("[Long]", (f"A(x) = sqrt({long})/(1 + {long})", "diff(A(x), x)^2 = Pi*abs(x)")),)
    title = "".join(map(chr, range(0x250))) + "≥×—“”…🙂"
    log = typeset(replace(refuted(), title=title, steps=steps, sides=("9" * 9000, "1")), tmp_path, program)
    assert "Missing character" not in log


@pytest.mark.parametrize("form", ["latex", "markdown"])
def test_a_note_has_statement_premise_proof_and_checks(form):
    note = export(proved(), form)
    for expected in ("Statement", "Premise", "Proof", "Checks", "R. J. Mathar", r"\sqrt{1-4x}", "oeis.org/A032123"):
        assert expected in note
    assert "Left side: 8" in export(refuted(), form)


@pytest.mark.parametrize("text", [HOSTILE, "# x", "12. x", "- x", "[a](b)", "a*b*c", "x\n```\n<i>", "---"])
def test_markdown_keeps_text_as_text(text):
    def shape(text):
        note = export(replace(proved(), title=text, claim=text, checks=(text,), formula=None, steps=()), "markdown")
        tokens = MarkdownIt().parse(note)
        return [(t.type, {child.type for child in t.children or ()}) for t in tokens]

    assert shape(text) == shape("plain")


def test_the_oeis_comment_is_one_line_to_be_signed():
    comment = export(proved(), "oeis")
    assert comment.startswith("The conjectured recurrence of _R. J. Mathar_")
    assert "is true for n >= 5" in comment
    assert comment.endswith(" - ~~~~\n")
    assert comment.count("\n") == 1
    assert "fails at n = 2, where the left side is 8 and the right side is 9" in export(refuted(), "oeis")


def test_an_unproved_repair_is_offered_as_a_conjecture():
    result = replace(refuted(), repair=Suggestion("a(n) = 1", "n+1 for n", False))
    assert "Conjecture: a(n) = 1." in export(result, "oeis")
    assert "n+1 for n. It fits the terms checked, but is not proved." in export(result, "markdown")


@pytest.mark.parametrize("form", ["oeis", "markdown", "latex"])
def test_a_condition_of_the_claim_is_kept(form):
    result = audit("a(n) = n/2 for n even", "a(n) = floor((n+1)/2)", [(n + 1) // 2 for n in range(12)])
    assert "0 where mod(n, 2) = 0" in " ".join(export(result, form).split())


def test_the_certificate_verifies():
    assert verify(json.loads(export(refuted(), "certificate"))).counterexample == 2


@pytest.mark.parametrize("form", FORMATS)
def test_an_open_claim_is_refused(form):
    with pytest.raises(InputError, match="the claim is open"):
        export(left_open(), form)
