"""Xigt, whose items may take their text from spans of other items. A line is named by its tier."""

import re

from lxml.etree import _Element

from featreview._formats.glossed._records import Record, Roles, first_of
from featreview._formats.limits import MAX_CELL_LENGTH
from featreview._formats.problems import quoted, refusal

_SELECTION = re.compile(r"([,+]?)\s*([A-Za-z_][\w.-]*)(?:\[([^\]]*)\])?")
_SPAN = re.compile(r"([,+]?)\s*(-?\d{1,9}):(-?\d{1,9})")
_ODIN = {"L": "words", "G": "glosses", "T": "translations"}
_DEEPEST = 20


def read_xigt(root: _Element) -> tuple[list[Record], Roles]:
    language = _language(root)
    records = [_Igt(igt).record(_language(igt) or language) for igt in root.iter("igt")]
    words = first_of(("words", "phrases"), records)
    return records, Roles(words, "glosses", "translations")


def _language(element: _Element) -> str:
    for meta in element.iterfind("metadata//*"):
        is_subject = str(meta.tag).endswith("}subject") or meta.get("type") == "language"
        if is_subject and "translations" not in meta.get("tiers", ""):
            return meta.get("name") or meta.text or ""
    return ""


class _Igt:
    def __init__(self, igt: _Element) -> None:
        self.igt = igt
        self.items = {item.get("id", ""): item for item in igt.iter("item")}
        self.texts: dict[_Element, str] = {}

    def record(self, language: str) -> Record:
        name = self.igt.findtext("metadata/meta[@type='sent_id']") or self.igt.get("id", "")
        record = Record(f"line {self.igt.sourceline}", name, language)
        record.judgement, record.note = (
            self.igt.findtext(f"metadata/meta[@type='{kind}']", "")
            for kind in ("judgement", "note")
        )
        tiers = {tier.get("type", ""): tier for tier in reversed(self.igt.findall("tier"))}
        words = self.source_words()
        if words:
            record.add("words", tuple(map(self.text, words)))
        for kind in ("phrases", "translations"):
            for item in tiers[kind].findall("item")[:1] if kind in tiers else ():
                record.add(kind, self.text(item))
        for tier in self.igt.findall("tier"):
            kind = tier.get("type", "")
            if kind in ("morphemes", "glosses") and (line := self.under(words, tier)):
                record.lines[kind] = [line]
        self.add_raw_lines(record)
        return record

    def source_words(self) -> list[_Element]:
        """The English has a tier of words too."""
        english = {t.get("id") for t in self.igt.findall("tier[@type='translations']")}
        for tier in self.igt.findall("tier[@type='words']"):
            if tier.get("segmentation", tier.get("alignment", "")) not in english:
                return tier.findall("item")
        return []

    def under(self, words: list[_Element], tier: _Element) -> tuple[str, ...]:
        cells: dict[_Element, list[str]] = {word: [] for word in words}
        for item in tier.findall("item"):
            above: _Element | None = item
            for _ in range(_DEEPEST):
                if above is None or above in cells:
                    break
                found = _SELECTION.match(above.get("alignment") or above.get("segmentation") or "")
                above = self.items.get(found[2]) if found else None
            if above is not None and above in cells:
                cells[above].append(self.text(item))
        return tuple("-".join(cell) for cell in cells.values()) if any(cells.values()) else ()

    def add_raw_lines(self, record: Record) -> None:
        """An example from ODIN that was never cut into words has only its lines."""
        raw = self.igt.findall("tier[@type='odin']")
        missing = {tag: kind for tag, kind in _ODIN.items() if kind not in record.lines}
        for item in raw[-1].findall("item") if raw else ():
            if kind := missing.get(item.get("tag", "").partition("+")[0]):
                record.add(kind, self.text(item))
        if "words" not in record.lines and "phrases" in record.lines:
            record.lines["words"] = record.lines["phrases"]

    def text(self, item: _Element, depth: int = 0) -> str:
        if item not in self.texts:
            expression = item.get("content") or item.get("segmentation") or ""
            text = item.text if item.text and item.text.strip() else ""
            self.texts[item] = text or self.selected(item, expression, depth)[:MAX_CELL_LENGTH]
        return self.texts[item]

    def selected(self, item: _Element, expression: str, depth: int) -> str:
        text = ""
        for joint, name, spans in _SELECTION.findall(expression[:1000]):
            if name not in self.items or depth > _DEEPEST:
                cause = "refers to itself" if name in self.items else "is not in this example"
                raise refusal(f"The item {quoted(name)} {cause}.", f"line {item.sourceline}")
            whole = self.text(self.items[name], depth + 1)
            parts = (_joint(j) + whole[int(a) : int(b)] for j, a, b in _SPAN.findall(spans))
            text += _joint(joint) + ("".join(parts) if spans else whole)
        return text


def _joint(mark: str) -> str:
    return " " if mark == "," else ""
