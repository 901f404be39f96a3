"""Arabic-script letters that look alike, but come from different keyboards."""

import re
import unicodedata
from collections import Counter

from featreview._formats.intake.rows import Draft
from featreview._formats.problems import Report

_YEH, _FARSI_YEH, _ALEF_MAKSURA = "\u064a\u06cc\u0649"
#: As an Arabic keyboard types them, and as a Persian or Urdu one does.
_LOOK_ALIKES = (
    _YEH + _FARSI_YEH,
    "\u0643\u06a9",  # kaf
    "\u0647\u06c1",  # heh
    "\u0629\u06c3",  # teh marbuta
    *(chr(0x660 + digit) + chr(0x6F0 + digit) for digit in range(10)),
)
# Text copied from a PDF has a code for each joined shape of a letter.
_SHAPES = re.compile("[\ufb50-\ufbff\ufe80-\ufefc]")
_ARABIC_SCRIPT = re.compile("[\u0600-\u06ff\ufb50-\ufbff\ufe80-\ufefc]")


def settle_look_alikes(drafts: list[Draft], report: Report, *, unify: bool) -> bool:
    """Warn of look-alike letters, or replace each by the commoner. Says whether there were any."""
    written = [d for d in drafts if _ARABIC_SCRIPT.search(d.target + d.lexical_cluster)]
    # Composed first: a decomposed ئ holds the Arabic yeh in every language.
    texts = [unicodedata.normalize("NFC", d.target + d.lexical_cluster) for d in written]
    counts = Counter("".join(texts))
    replacements = _replacements(counts)
    if not replacements:
        return False
    rarer = re.compile(f"[{''.join(replacements)}]")
    table = str.maketrans(replacements)
    pairs = [
        f"{_spelt(a)} for {_spelt(b)}" for a, b in replacements.items() if not _SHAPES.match(a)
    ]
    mixed = ", ".join(pairs[:4]) or "joined shapes for plain letters"
    cause = (
        f"Look-alike letters are mixed: {mixed}. Words that differ only in them count as "
        "different, unless you choose to unify them."
    )
    for draft, text in zip(written, texts, strict=True):
        if not rarer.search(text):
            continue
        if unify:
            draft.target = unicodedata.normalize("NFC", draft.target).translate(table)
            draft.lexical_cluster = draft.lexical_cluster.translate(table)
        else:
            report.warn(cause, draft.place)
    return True


def _replacements(counts: Counter[str]) -> dict[str, str]:
    shapes = {c: unicodedata.normalize("NFKC", c) for c in counts if _SHAPES.match(c)}
    shapes = {shape: plain for shape, plain in shapes.items() if shape != plain}
    for shape, plain in shapes.items():
        counts.update(dict.fromkeys(plain, counts[shape]))
    letters = {}
    for pair in _LOOK_ALIKES:
        rarer, commoner = sorted(pair, key=lambda letter: counts[letter])
        if counts[rarer]:
            letters[rarer] = commoner
    # In Arabic, alef maksura is a letter of its own. Beside the Persian yeh it is a slip.
    if counts[_ALEF_MAKSURA] and counts[_FARSI_YEH] > counts[_YEH]:
        letters[_ALEF_MAKSURA] = _FARSI_YEH
    table = str.maketrans(letters)
    return letters | {shape: plain.translate(table) for shape, plain in shapes.items()}


def _spelt(letter: str) -> str:
    return f"{letter} (U+{ord(letter):04X})"
