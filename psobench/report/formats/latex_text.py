"""Any text as LaTeX source that prints it."""

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)


def _greek_letter(name: str) -> str:
    case = "SMALL" if name.islower() else "CAPITAL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {character: f"{{{character}}}" for character in "[*"}  # either could extend a \\ before it
    | {_greek_letter(name): rf"\ensuremath{{\{name}}}" for name in _GREEK.split()}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        '"': r"\texttt{\char34}",
        "±": r"\ensuremath{\pm}",
    }
)
_LIGATURE = re.compile(r"([-',])(?=\1)")


def escape(text: str) -> str:
    line = " ".join(unicodedata.normalize("NFC", text).splitlines())
    return _LIGATURE.sub(r"\1{}", line.translate(_ESCAPES))


def stand_ins(source: str) -> list[str]:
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
