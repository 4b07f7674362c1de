"""The terms as an SVG plot, with the range that was checked and the failures."""

from __future__ import annotations

import math

from auditor.report.markup import Markup, tag
from auditor.report.wording import indices
from auditor.results import Result

_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 462, 12, 170


def _ticks(low: float, high: float) -> range:
    """About five round whole numbers."""
    rough = max(1.0, (high - low) / 5)
    unit = 10 ** math.floor(math.log10(rough))
    step = next(unit * k for k in (1, 2, 5, 10) if unit * k >= rough)
    return range(math.ceil(low / step) * step, math.floor(high) + 1, step)


def plot(result: Result) -> Markup | None:
    if len(points := result.profile) < 2:
        return None
    failures = sorted({*result.failures, *[n for n in (result.counterexample,) if n is not None]})
    first, last = min([points[0][0], *failures]), max([points[-1][0], *failures])
    low, high = min(0, *(v for _, v in points)), max(1, *(v for _, v in points))

    def x(n: int) -> int:
        return round(_LEFT + (n - first) / (last - first) * (_RIGHT - _LEFT))

    def y(value: float) -> int:
        return round(_BOTTOM - (value - low) / (high - low) * (_BOTTOM - _TOP))

    shapes, legend = [], [tag("span", "known terms, on a logarithmic scale", class_="key terms")]
    if result.checked_to is not None:
        width = max(0, x(min(result.checked_to, last)) - _LEFT)
        shapes.append(tag("rect", x=_LEFT, y=_TOP, width=width, height=_BOTTOM - _TOP, class_="checked"))
        legend.append(tag("span", f"checked to n = {result.checked_to}", class_="key checked"))
    powers = _ticks(low, high)
    shapes.append(tag("path", d="".join(f"M{_LEFT} {y(p)}H{_RIGHT}" for p in powers), class_="grid"))
    for p in powers:
        label = ("−10" if p < 0 else "10", tag("tspan", abs(p), dy=-5)) if p else "0"
        shapes.append(tag("text", label, x=_LEFT - 7, y=y(p) + 4, text_anchor="end"))
    shapes += [tag("text", n, x=x(n), y=_BOTTOM + 18, text_anchor="middle") for n in _ticks(first, last)]
    for style, words, places in (
        ("exception", "start-up exception", [n for n in failures if n in result.exceptions]),
        ("failure", "fails", [n for n in failures if n not in result.exceptions]),
    ):
        if places:
            shapes.append(tag("path", d="".join(f"M{x(n)} {_TOP}V{_BOTTOM}" for n in places), class_=style))
            legend.append(tag("span", f"{words} at n = {indices(places, 6)}", class_=f"key {style}"))
    shapes.append(tag("path", d="".join(f"M{x(n)} {y(value)}h0" for n, value in points), class_="terms"))
    label = f"The size of a(n) for n = {points[0][0]} to {points[-1][0]}"
    return tag(
        "figure", tag("svg", shapes, viewBox="0 0 480 194", role="img", aria_label=label), tag("figcaption", legend)
    )
