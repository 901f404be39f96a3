"""A free translation, apart from its quotation marks and what a paper prints around it."""

import re

_OPENING_QUOTES = "‘“'\"`«„‚’”"
_OPEN, _CLOSE = r"""(?:``|[‘“'"`«„‚’”])""", r"""(?:''|[’”'"»“‘´])"""
_PREFACE = re.compile(
    r"[*?#%]*(?:(?i:(?:intended|int\.|literally|lit\.?)(?: (?:meaning|reading))?)"
    rf"(?::\s*|\s+(?={_OPEN})))|[*?#%]+(?={_OPEN})"
)
_QUOTED = re.compile(
    rf"{_OPEN}\s*(.*?)\s*{_CLOSE}[.,;]?((?:\s*(?:\S+\s){{0,3}}[(\[][^()\[\]]*[)\]]\.?){{0,2}})"
)
_READINGS = re.compile(
    rf"{_OPEN}\s*(.*?)\s*{_CLOSE}[.,;]? ?"
    rf"((?:/|(?i:or|not|lit\.?|literally|intended):?) ?[*?#%]*{_OPEN}.*{_CLOSE}.*)"
)
_CITED = re.compile(r"(.*[.?!]) (\([^()]*\b(?:1[5-9]|20)\d\d[^()]*\))\.?")
_LONGEST = 2000


def opens_translation(text: str) -> bool:
    text = text.strip()
    return bool(_PREFACE.match(text)) or text[:1] in set(_OPENING_QUOTES)


def is_quoted(text: str) -> bool:
    return len(text) < _LONGEST and bool(_QUOTED.fullmatch(_without_preface(text)[1]))


def split_translation(text: str) -> tuple[str, str]:
    """The sentence to parse, and the rest: "Intended:", a second reading, a citation."""
    preface, text = _without_preface(text)
    if len(text) >= _LONGEST:
        return text, preface
    # The quotation that closes first, since a remark after it may hold readings of its own.
    quoted = filter(None, (_READINGS.fullmatch(text), _QUOTED.fullmatch(text)))
    found = min(quoted, key=lambda match: match.end(1), default=None) or _CITED.fullmatch(text)
    return (found[1], f"{preface} {found[2].strip()}".strip()) if found else (text, preface)


def _without_preface(text: str) -> tuple[str, str]:
    found = _PREFACE.match(text)
    return (found[0].strip(), text[found.end() :]) if found else ("", text)
