"""Recognising what a spreadsheet makes of 1-2 or 3/4: a date."""

import re

_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_MONTHS = _MONTH.split("|")
_DATE = re.compile(
    r"\d{4}-(\d\d)-(\d\d)(?:[ t-]\d\d:\d\d:\d\d)?"
    r"|(\d\d?)[./](\d\d?)[./](?:19|20)\d\d"
    r"|(\d\d?)/(\d\d?)/\d\d"
    rf"|(\d\d?)\.?[- ]({_MONTH})|({_MONTH})[- ](\d\d)",
    re.IGNORECASE | re.ASCII,
)


def looks_like_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


def numbers_behind(text: str) -> list[str]:
    """What may have been typed, if this is a date: ``1/2``, ``2-1`` and so on for 2 January."""
    if not (date := _DATE.fullmatch(text)):
        return []
    parts = filter(None, date.groups())
    a, b = (int(part) if part.isdigit() else _MONTHS.index(part.lower()) + 1 for part in parts)
    return [f"{x}{mark}{y}" for x, y in ((a, b), (b, a)) for mark in "/-."]
