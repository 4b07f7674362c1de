"""Build HTML and XML in which every string is text unless it was made here.

Compiling templates would cost more than all the rest of a one-sequence report.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape
from typing import TypeAlias

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_VOID = frozenset(["meta", "link", "input", "br"])
POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'"


class Markup(str):
    """Text that is markup already."""


Content: TypeAlias = "str | int | Iterable[Content] | None"


def render(content: Content) -> str:
    if isinstance(content, Markup):
        return content
    if isinstance(content, str | int):
        return escape(_NOT_XML.sub("\ufffd", str(content)))
    return "" if content is None else "".join(map(render, content))


def tag(kind: str, /, *content: Content, **attributes: str | float | None) -> Markup:
    """An element. In an attribute's name a last underscore is dropped, and the others stand for hyphens.

    >>> tag("p", "a < b", class_="note")
    '<p class="note">a &lt; b</p>'
    """
    opening = kind + "".join(
        f' {name.rstrip("_").replace("_", "-")}="{render(str(value))}"'
        for name, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{opening}/>" if kind in _VOID else f"<{opening}>{render(content)}</{kind}>")


def badge(verdict: str) -> Markup:
    return tag("span", verdict, class_=f"badge {verdict}")


def listing(items: Iterable[Content], style: str | None = None) -> Markup:
    return tag("ul", (tag("li", item) for item in items), class_=style)


def document(title: str, root: str, main: Content, footer: Content, scripts: Iterable[str]) -> str:
    """A whole page. `root` leads from it to the top of the report."""
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", http_equiv="Content-Security-Policy", content=POLICY),
        tag("title", title),
        tag("link", rel="stylesheet", href=f"{root}static/report.css"),
        tag("link", rel="icon", href=f"{root}static/icon.svg"),
        tag("link", rel="alternate", type="application/atom+xml", title="Changes", href=f"{root}feed.xml"),
        (tag("script", src=root + script, defer="") for script in scripts),
    )
    places = (("Claims", "index.html#claims"), ("Feed", "feed.xml"), ("JSON", "claims.json"), ("CSV", "claims.csv"))
    header = tag(
        "header",
        tag("a", "auditor", href=f"{root}index.html", class_="home"),
        tag("nav", (tag("a", text, href=root + href) for text, href in places), aria_label="Report"),
    )
    credit = tag(
        "p",
        "Names, terms and formulas of OEIS entries are the work of the contributors to ",
        tag("a", "The On-Line Encyclopedia of Integer Sequences", href="https://oeis.org"),
        ", under ",
        tag("a", "CC BY-SA 4.0", href="https://creativecommons.org/licenses/by-sa/4.0/"),
        ".",
    )
    body = (
        tag("a", "Skip to the content", href="#main", class_="skip"),
        header,
        tag("main", main, id="main", tabindex=-1),
        tag("footer", tag("p", footer), credit),
    )
    return f"<!doctype html>\n{tag('html', tag('head', head), tag('body', body), lang='en')}\n"
