"""Turns the LaTeX, Markdown and HTML in a cell into the text that a reader would see."""

import html
import re
from dataclasses import replace

from psobench.sheets.sheet import Sheet, clean_row

_ARGUMENT = r"\s*\{[^{}]*\}"
_OPTION = r"(?:\s*\[[^\[\]]*\])?"
# Commands whose arguments are not printed, or not as part of the cell.
_UNPRINTED = re.compile(
    rf"\\(?:(?:cell|row|text)?color|[hv]space|[hv]?phantom|label|cite[a-z]*|ref|tnote|footnote"
    rf"|rotatebox|parbox|raisebox|scalebox|end)\*?{_OPTION}{_ARGUMENT}"
    rf"|\\begin{_ARGUMENT}{_OPTION}\s*\{{(?:[^{{}}]|\{{[^{{}}]*\}})*\}}"
    rf"|\\multirow{_OPTION}{_ARGUMENT}{_OPTION}(?:{_ARGUMENT}|\s*\*){_OPTION}"
    rf"|\\(?:rule|fontsize){_OPTION}{_ARGUMENT}{_ARGUMENT}"
    rf"|\\(?:makecell|shortstack|thead|num){_OPTION}|\\footnotemark{_OPTION}"
)
_SYMBOLS = {
    **dict.fromkeys(("pm", "textpm"), "±"),
    **dict.fromkeys(("times", "texttimes", "cdot"), "\N{MULTIPLICATION SIGN}"),
    **dict.fromkeys(("approx", "thickapprox", "sim", "simeq", "textasciitilde"), "≈"),
    **dict.fromkeys(("dag", "dagger", "textdagger"), "†"),
    **dict.fromkeys(("ddag", "ddagger", "textdaggerdbl"), "‡"),
    **dict.fromkeys(("textminus", "textendash", "textemdash"), "-"),
    **dict.fromkeys(("le", "leq", "textless"), "<"),
    **dict.fromkeys(("ast", "star"), "*"),
    **dict.fromkeys((",", ";", ":", " ", "\\", "quad", "qquad", "newline"), " "),
    **{character: character for character in "%&_#${}"},
    "textsuperscript": "^",
    "textunderscore": "_",
    "textgreater": ">",
    "uparrow": "↑",
    "downarrow": "↓",
    "bullet": "•",
    "circ": "◦",
    "infty": "∞",
    "S": "§",
}
_GREEK = "alpha beta gamma delta epsilon eta theta lambda mu nu rho sigma tau phi chi omega"
_SYMBOLS |= {name: html.unescape(f"&{name};") for name in _GREEK.split()}
_TOKEN = re.compile(r"\\([A-Za-z]+|.)|_(?=\{|[0-9]+\}*\$)|[{}$~]", re.DOTALL)

_MATHS = re.compile(r"\$[^$]+\$|\\\(.+?\\\)")
_EMPHASIS = re.compile(r"(?<![\w\\*])(\*{1,3}|_{1,3}|`)(?=[^\s*_])(.{1,200}?)(?<=[^\s\\])\1(?!\w)")
_TAG = re.compile(r"</?(b|i|u|em|strong|sub|sup|span|br|mark|ins)\b[^<>]*>", re.IGNORECASE)


def from_latex(source: str) -> str:
    text = re.sub("---?", "-", source)  # dashes, which often stand for a minus
    return _TOKEN.sub(_token_text, _UNPRINTED.sub("", text))


def from_markdown(source: str) -> str:
    """Markdown may hold HTML, and LaTeX between dollars."""
    text = _MATHS.sub(lambda maths: from_latex(maths[0]), _TAG.sub(_tag_text, source))
    text = _EMPHASIS.sub(r"\2", _EMPHASIS.sub(r"\2", text))  # bold may be italic too
    return html.unescape(re.sub(r"\\([^\w\s])|\\(_)", r"\1\2", text))


def without_markup(sheet: Sheet) -> Sheet:
    if not sheet.may_hold_markup:
        return sheet
    rows = (clean_row(row.line, map(from_markdown, row.cells)) for row in sheet.rows)
    return replace(sheet, rows=[row for row in rows if row.cells], may_hold_markup=False)


def _token_text(token: re.Match[str]) -> str:
    """A command that is no symbol, such as a font's, prints nothing of its own."""
    return " " if token[0] == "~" else _SYMBOLS.get(token[1], "")


def _tag_text(tag: re.Match[str]) -> str:
    if tag[0].lower() == "<sup>":
        return "^"
    return " " if tag[1].lower() == "br" else ""
