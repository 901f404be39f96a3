"""FLEx's interlinear export. A line is named by its level, its type and its language."""

from collections import defaultdict

from lxml.etree import _Element

from featreview._formats.glossed._records import Record, Roles, first_of

_WORDS = "word txt"
_BOUNDARIES = ("-", "=")


def read_flextext(root: _Element) -> tuple[list[Record], Roles]:
    # Older versions call a phrase a word.
    phrases = [p for group in root.iter("phrases") for p in group if p.tag in ("phrase", "word")]
    records = [_record(phrase) for phrase in phrases]
    names = dict.fromkeys(name for record in records for name in record.lines)

    def best(*kinds: str) -> str:
        found = [name for kind in kinds for name in names if name.startswith(kind)]
        return first_of(sorted(found, key=lambda name: "(en" not in name), records)

    roles = (best(_WORDS, "phrase txt"), best("morph gls", "word gls"), best("phrase gls"))
    return records, Roles(*roles)


def _record(phrase: _Element) -> Record:
    record = Record(f"line {phrase.sourceline}")
    for item in phrase.iterfind("item"):
        if item.get("type") == "segnum":
            record.name = item.text or ""
        else:
            record.add(_name("phrase", item), "".join(map(str, item.itertext())))
    words = [_cells(word) for word in phrase.iterfind("words/word")]
    for name in dict.fromkeys(name for cells in words for name in cells):
        record.add(name, tuple(cells.get(name, "") for cells in words))
    first = phrase.find("words/word/item[@type='txt']")
    record.language = "" if first is None else first.get("lang", "")
    return record


def _cells(word: _Element) -> dict[str, str]:
    cells: dict[str, str] = {}
    for item in word.iterfind("item"):
        is_text = item.get("type") in ("txt", "punct") and _WORDS not in cells
        cells[_WORDS if is_text else _name("word", item)] = item.text or ""
    morphs = defaultdict(list)
    for item in word.iterfind("morphemes/morph/item"):
        morphs[_name("morph", item)].append((item.text or "").strip())
    cells |= {name: _joined(parts) for name, parts in morphs.items()}
    for name in [name for name in cells if name.startswith("word gls")]:
        # A word that was glossed as a whole has no glosses of morphs.
        cells.setdefault(name.replace("word", "morph", 1), cells[name])
    return cells


def _joined(morphs: list[str]) -> str:
    text = ""
    for morph in morphs:
        is_joined = not text or text.endswith(_BOUNDARIES) or morph.startswith(_BOUNDARIES)
        text += morph if is_joined else f"-{morph}"
    return text


def _name(level: str, item: _Element) -> str:
    return f"{level} {item.get('type', '')} ({item.get('lang', '')})"
