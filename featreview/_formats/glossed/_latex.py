"""The text that a piece of LaTeX prints, as far as that can be told without its preamble."""

import re
import unicodedata
from collections.abc import Mapping

#: Stands for a space inside braces, which does not end a word.
TIE = "\u00a0"

_TOKEN = re.compile(r"\\[A-Za-z]+\*?|\\.|[{}]|[^\\{}]+", re.DOTALL)
_MARKS = (
    "\u0301\u0300\u0302\u0308\u0303\u0304\u0307\u0306\u030c\u030b\u030a\u0327\u0323\u0331\u0328"
)
_ACCENTS = dict(zip("'`^\"~=.uvHrcdbk", _MARKS, strict=True))
_SYMBOLS = {
    **{"ss": "ß", "o": "ø", "O": "Ø", "ae": "æ", "oe": "œ", "aa": "å", "l": "ł", "i": "i"},
    **{"ng": "ŋ", "ldots": "…", "dots": "…", "emptyset": "∅", "varnothing": "∅"},
    **{"textbackslash": "\\", "textasciitilde": "\u223c", "textasciicircum": "^", "textbar": "|"},
    **{"textless": "<", "textgreater": ">", "textquotesingle": "'", " ": TIE, "\\": " "},
    **dict.fromkeys(",;!/-@", ""),
}
#: Their arguments are not part of the example.
_SILENT = re.compile(
    r"label|footnote.*|i[sl]|ia|index|[hv]space|h?phantom|cite.*|jambox|langinfo|corpussource"
    r"|begin|end|ref|hfill|.*skip|.*page|relax|db|noindent|q?quad|newline|(it|bf|sc|rm|up|em)(shape|series)?"
)
_DIGITS = {"one": "1", "first": "1", "two": "2", "second": "2", "three": "3", "third": "3"}
_DEEPEST = 30


def printed(source: str, macros: Mapping[str, str]) -> str:
    """An unknown command prints its first argument, or else its own name: \\PST is "PST"."""
    tokens = _TOKEN.findall(source.replace("$", ""))[::-1]
    return unicodedata.normalize("NFC", _group(tokens, macros, 0))


def _group(tokens: list[str], macros: Mapping[str, str], depth: int) -> str:
    """Takes the tokens up to the closing brace off the end of the list."""
    parts = []
    is_small_caps = False
    while tokens and ((token := tokens.pop()) != "}" or not depth):
        if token == "{":
            text = _group(tokens, macros, depth + 1) if depth < _DEEPEST else ""
        elif token.startswith("\\"):
            is_small_caps |= token in ("\\sc", "\\scshape")
            text = _command(token[1:].rstrip("*"), tokens, macros, depth)
        else:
            text = token.replace("~", TIE).replace("}", "")
            text = re.sub(r"\s+", TIE, text) if depth else text
        parts.append(text.upper() if is_small_caps else text)
    return "".join(parts)


def _command(name: str, tokens: list[str], macros: Mapping[str, str], depth: int) -> str:
    if name in macros and depth < _DEEPEST:
        # Without the macros, so that definitions cannot call each other without end.
        return printed(macros[name], {})
    if name in _SYMBOLS or not (name.isalpha() or name in _ACCENTS):
        return _SYMBOLS.get(name, name)
    if name in _ACCENTS and tokens and tokens[-1][0] not in "{}\\":
        text = tokens.pop().lstrip()
        tokens += filter(None, [text[1:]])
        return text[:1] + _ACCENTS[name]
    if _SILENT.fullmatch(name) and tokens and re.fullmatch(r"(\[[^\]]*\])+", tokens[-1]):
        tokens.pop()
    arguments = []
    while tokens and tokens[-1] == "{" and depth < _DEEPEST:
        tokens.pop()
        arguments.append(_group(tokens, macros, depth + 1))
        if name.startswith("text") or name in _ACCENTS:
            break
    return "" if _SILENT.fullmatch(name) else _applied(name, arguments)


def _applied(name: str, arguments: list[str]) -> str:
    text = "".join(argument for argument in arguments if argument.strip())
    if name in _ACCENTS:
        return text[:1] + _ACCENTS[name] + text[1:]
    if name == "symbol" and text.isdecimal() and 32 < int(text[:4]) < 127:
        return chr(int(text[:4]))
    if not text:
        return re.sub("^(?:" + "|".join(_DIGITS) + ")", lambda found: _DIGITS[found[0]], name)
    return text.upper() if name in ("textsc", "gloss", "gl") else text
