"""Warnings about translations that are likely to mislead the comparison."""

import re

from featreview._formats.intake.rows import Draft
from featreview._formats.problems import Report

_PLACEHOLDER = re.compile(r"[-–—?؟.…*_]{1,2}|[-.]{3}|(?i:#?n/a|to ?do|tbd)|NA|NULL")
_LOST = re.compile(r"\ufffd|\?(?:\?{2}|\? \?|(?<=[a-zA-Z]\?)\?*+[a-z])")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x1b]")
# The first two bytes of a UTF-8 character, shown as Windows-1252.
_MISREAD = re.compile("[Â-ð][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘’‚“”„†‡•…‰‹›€™]")


def warn_of_doubtful_translations(drafts: list[Draft], report: Report, *, is_text: bool) -> None:
    """A cell of question marks is a placeholder, unless it is one of many: then words were lost."""
    targets = [draft.target for draft in drafts if draft.target]
    are_lost = 2 * sum("???" in target for target in targets) > len(targets)
    for draft in drafts:
        if doubt := _doubt(draft.target, is_text=is_text, are_lost=are_lost):
            report.warn(doubt, draft.place)


def _doubt(target: str, *, is_text: bool, are_lost: bool) -> str:
    if _PLACEHOLDER.fullmatch(target) or (target and not are_lost and not target.strip("?")):
        return "A mark such as ? or n/a counts as a translation. If there is none, empty the cell."
    if _LOST.search(target):
        advice = (
            "If a program saved it in an encoding that lacks them, save the original as XLSX or "
            "UTF-8."
            if is_text
            else "If so, type them again, or go back to where the text came from."
        )
        return f"The translation has ? or \ufffd where letters may have been. {advice}"
    if _MISREAD.search(target) and _is_misread_utf8(target):
        return (
            "The translation looks like UTF-8 that was opened in another encoding and saved "
            "again, as Ã± for ñ. Go back to the original file."
        )
    if target.startswith(("'-", "'=")):
        return "The apostrophe counts as a letter. If it only guards the affix, delete it."
    if _CONTROL.search(target):
        return "The translation has an invisible control character, which counts as a letter."
    if " / " in target or "\n" in target:
        return (
            "The translation has a slash or a line break, but counts as one sentence. "
            "If it holds alternatives, give each a row of its own."
        )
    return ""


def _is_misread_utf8(text: str) -> bool:
    try:
        # Windows passes the five bytes that its code page lacks through as control characters.
        raw = b"".join(c.encode("latin-1" if c < "\u0100" else "cp1252") for c in text)
        raw.decode("utf-8")
    except UnicodeError:
        return False
    return True
