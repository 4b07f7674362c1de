from xml.etree import ElementTree

import pytest

from auditor.report.layout import runs
from auditor.report.notations import LATEX, MATHML
from auditor.report.sequence import formula

LONG = " + ".join(f"{1000 + i}*x^{i}" for i in range(2, 30))
CASES = {
    "a(n) - 2*(n - 1)*a(n - 1) = 0": r"a(n)-2(n-1)\,a(n-1)=0",
    "3*2^n": r"3\cdot {2}^{n}",
    "2*3!": r"2\cdot 3!",
    "(-1)^n*(2*n)!/(n!)^2": r"\frac{{(-1)}^{n}\,(2n)!}{{(n!)}^{2}}",
    "(1/2)^n": r"{\left(\frac{1}{2}\right)}^{n}",
    "-(x + 1)/sqrt(1 - 4*x)": r"-\frac{x+1}{\sqrt{1-4x}}",
    "n - (k + 1)": "n-(k+1)",
    "(1 - x)^(3/2)": "{(1-x)}^{3/2}",
    "x^(1/(2*n))": "{x}^{1/(2n)}",
    "binomial(n, (n + 1)/2)": r"\binom{n}{(n+1)/2}",
    "Sum_{k=0..n} (k + 1)": r"\sum_{k=0}^{n}(k+1)",
    "(Sum_{k=0..n} k)*n": r"\left(\sum_{k=0}^{n}k\right)n",
    "(Sum_{k=0..n} k) + n": r"\left(\sum_{k=0}^{n}k\right)+n",
    "mod(n, 2) + 1": r"(n\bmod 2)+1",
    "floor(n/2)": r"\left\lfloor \frac{n}{2}\right\rfloor ",
    "diff(diff(A(x), x), x)": "A''(x)",
    "[mod(n, 2) = 0]*n": r"[n\bmod 2=0]n",
    "Integral(exp(x), x=0..1)": r"\int_{0}^{1}\mathrm{exp}(x)\,dx",
    "hypergeom([1], [2, 3], x)": "{}_{1}F_{2}([1],[2,3],x)",
}


@pytest.mark.parametrize(("text", "latex"), CASES.items())
def test_a_formula_keeps_its_meaning(text, latex):
    assert "".join(run.code for run in runs(text, LATEX)) == latex
    assert ElementTree.fromstring(formula(text)).find("math") is not None


@pytest.mark.parametrize("text", [LONG, f"sqrt({LONG})", f"x*({LONG})^2", f"1/({LONG})", "9" * 500])
def test_a_long_formula_breaks_into_short_runs(text):
    assert max(run.width for run in runs(text, LATEX)) < 30
    assert max(len("".join(run.itertext())) for run in ElementTree.fromstring(formula(text)).iter("math")) < 30


@pytest.mark.parametrize("text", [f"x^(1/({LONG}))", f"sqrt(1/({LONG}))", f"1/(1 + 1/({LONG}))", f"(1 + 1/({LONG}))^2"])
def test_a_wrapping_fraction_never_lies_inside_mathml(text):
    assert not ElementTree.fromstring(formula(text)).findall(".//math//span")


@pytest.mark.parametrize("text", ["<b>1</b>", "n*y(n - 1)", "(" * 500])
def test_a_text_that_does_not_read_back_as_itself_is_shown_as_written(text):
    assert runs(text, MATHML) is None
    assert ElementTree.fromstring(formula(text)).text == text
