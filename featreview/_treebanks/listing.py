"""An example as a list shows it."""

from typing import Any

from featreview._syntax.examples import Example
from featreview._treebanks import storage
from featreview._treebanks.models import StoredExample

_SAID = ("name", "language", "judgement", "translation", "note")


def lines(example: Example) -> dict[str, Any]:
    words = list(zip(example.words, example.word_glosses, strict=True))
    flag = "" if example.tree else example.flag
    return {name: getattr(example, name) for name in _SAID} | {"words": words, "flag": flag}


def entry(row: StoredExample, **more: Any) -> dict[str, Any]:
    return lines(storage.load_example(row.stored)) | {"row": row, **more}
