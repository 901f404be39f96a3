"""CoNLL-U as glossed text: `Gloss` in MISC, and the translation in a comment."""

from featreview._formats.conllu import parse_conllu
from featreview._formats.glossed._records import Record, Roles, first_of
from featreview._syntax.trees import Tree

_GLOSSES = ("Gloss", "MGloss", "gloss", "GE")
_TRANSLATIONS = ("text_en", "text[en]", "text_eng", "text[eng]", "english", "translation", "eng")
_NOT_LINES = ("sent_id", "language", "alignment", "brackets", "flag", "status", "SpaceAfter")


def read_glossed_conllu(text: str) -> tuple[list[Record], Roles]:
    records = [_record(tree) for tree in parse_conllu(text)]
    glosses = max(_GLOSSES, key=lambda name: sum(name in record.lines for record in records))
    return records, Roles("FORM", glosses, first_of([f"# {n}" for n in _TRANSLATIONS], records))


def _record(tree: Tree) -> Record:
    has_tree = all(token.head is not None for token in tree.tokens)
    record = Record(f"line {tree.line}", tree.comment("sent_id"), tree.comment("language"))
    record.judgement, record.note = tree.comment("judgement"), tree.comment("note")
    record.tree = tree if has_tree else None
    record.add("FORM", tuple(token.form for token in tree.tokens))
    for key in dict.fromkeys(key for token in tree.tokens for key in token.misc):
        if key not in _NOT_LINES:
            record.add(key, tuple(token.misc.get(key, "") for token in tree.tokens))
    for comment in tree.comments:
        name, _, value = map(str.strip, comment.partition("="))
        if value and name not in _NOT_LINES and not name.startswith("en_"):
            record.add(f"# {name}", value)
    return record
