"""A problem's Markdown as HTML that needs no script and no network."""

from functools import cache
from html import escape
from inspect import cleandoc
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin


def _mathml(tex: str, options: dict[str, Any]) -> str:
    try:
        return convert(tex, display="block" if options["display_mode"] else "inline")
    except Exception:  # the converter has no common class for what it cannot read
        return f"<code>{escape(tex)}</code>"


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    return parser.use(dollarmath_plugin, renderer=_mathml, double_inline=True)


def to_html(text: str) -> str:
    return str(_markdown().render(cleandoc(text)))
