"""Any text as LaTeX source that prints it, and how wide it will be."""

import re
import unicodedata
from functools import lru_cache

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_SIGNS = {"±": r"\pm", "≈": r"\approx", "≤": r"\leq", "≥": r"\geq", "\N{MINUS SIGN}": "-"}
# In ems of Computer Modern, rounded up.
_WIDTHS = {
    character: width
    for width, characters in {
        0.28: "il.,:;!'[]|",
        0.34: " -fj",
        0.4: "Irst()",
        0.45: "cez",
        0.5: "0123456789ago/*$?{}\\~^`",
        0.56: 'bdhknpquvxyJS_"',
        0.69: "EFLPZ",
        0.76: "wABCHNRTUVXY",
        0.79: "DGKOQ+=<>&@" + "".join(_SIGNS),
        0.92: "mM%#",
        1.03: "W",
    }.items()
    for character in characters
}
_OTHER_LETTER = 0.85
_CHARACTER_CODE = 5.1  # what pdfLaTeX prints for a character that it lacks
_WIDEST_WORD = 15


def _greek_letter(name: str) -> str:
    case = "SMALL" if name.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {character: f"{{{character}}}" for character in "[*"}  # either could extend a \\ before it
    | {_greek_letter(name): rf"\ensuremath{{\{name}}}" for name in _GREEK.split()}
    | {sign: rf"\ensuremath{{{command}}}" for sign, command in _SIGNS.items()}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        '"': r"\texttt{\char34}",
    }
)
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_LIGATURE = re.compile(r"([-',])(?=\1)")


def escape(text: str) -> str:
    line = _UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", text))
    return _LIGATURE.sub(r"\1{}", line.translate(_ESCAPES))


def prose(text: str) -> str:
    """For a paragraph, in which a very long word, such as a path, may break anywhere."""
    words = unicodedata.normalize("NFC", text).split()
    return " ".join(
        r"\allowbreak{}".join(map(escape, re.findall(".{1,3}", word)))
        if width_of(word) > _WIDEST_WORD
        else escape(word)
        for word in words
    )


@lru_cache(maxsize=10_000)
def width_of(text: str) -> float:
    """In ems, and rather too much than too little."""
    return sum(map(_character_width, unicodedata.normalize("NFC", text)))


def _character_width(character: str) -> float:
    is_set_up = ord(character) in _ESCAPES or "\xa0" <= character <= "\xff"
    return _WIDTHS.get(character, _OTHER_LETTER if is_set_up else _CHARACTER_CODE)


def character_fallbacks(source: str) -> list[str]:
    """Lines that make pdfLaTeX print the code of a character that it lacks, and not stop at it.

    They change nothing in LuaLaTeX or XeLaTeX, or for a character that a package has set up.
    """
    characters = sorted(character for character in set(source) if not character.isascii())
    if not characters:
        return []
    return [
        r"% Accents need \usepackage[T1]{fontenc}. Other scripts need LuaLaTeX or XeLaTeX and a",
        "% font that has them; pdfLaTeX prints their character codes.",
        r"\providecommand{\psobenchchar}[2]{\ifdefined\CJK\else",
        r"  \expandafter\providecommand\csname u8:\detokenize{#1}\endcsname{{[}U+#2]}\fi}%",
        *(rf"\psobenchchar{{{character}}}{{{ord(character):04X}}}%" for character in characters),
    ]
