"""What a newer version of a file would change in a corpus."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import count

from featreview._corpora.merging import merge
from featreview._engine.sentences import Sentence
from featreview._formats.reading import Column, Reading

_Likeness = Callable[[Sentence], Hashable]


def _question(sentence: Sentence) -> Hashable:
    return sentence.source, sentence.context, sentence.structure


@dataclass(frozen=True)
class Changes:
    #: The corpus as it would be.
    sentences: list[Sentence]
    #: For each of those that continues an old sentence, the index of the old one.
    continues: dict[int, int]
    #: The next three hold indices into `sentences`; `removed`, into the old sentences.
    unchanged: list[int]
    changed: list[int]
    added: list[int]
    removed: list[int]


def compare(old: Sequence[Sentence], reading: Reading, *, only_adds: bool = False) -> Changes:
    has_ids = only_adds or Column.ID in reading.layout.columns
    sentences = merge(old, reading.sentences) if only_adds else list(reading.sentences)
    continues = _match(old, sentences, has_ids)
    if not has_ids:
        sentences = _keep_ids(old, sentences, continues)
    if reading.layout.clusters_are_inferred:
        sentences = _keep_clusters(old, sentences, continues)
    return Changes(
        sentences,
        continues,
        unchanged=[new for new in sorted(continues) if sentences[new] == old[continues[new]]],
        changed=[new for new in sorted(continues) if sentences[new] != old[continues[new]]],
        added=[new for new in range(len(sentences)) if new not in continues],
        removed=sorted(set(range(len(old))) - set(continues.values())),
    )


def _match(old: Sequence[Sentence], new: Sequence[Sentence], has_ids: bool) -> dict[int, int]:
    """Pair old and new sentences, the closest likeness first."""
    by_id: list[_Likeness] = [lambda s: s.id] if has_ids else []
    likenesses: list[_Likeness] = [
        lambda s: (has_ids and s.id, _question(s), s.target, s.lexical_cluster),
        lambda s: (_question(s), s.target),
        *by_id,
        lambda s: (_question(s), s.source or s.lexical_cluster),
        lambda s: (s.source, s.target),
    ]
    continues: dict[int, int] = {}
    for likeness in likenesses:
        taken = set(continues.values())
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for index, sentence in enumerate(old):
            if index not in taken:
                waiting[likeness(sentence)].append(index)
        for index, sentence in enumerate(new):
            if index not in continues and (alike := waiting.get(likeness(sentence))):
                continues[index] = alike.popleft()
    return continues


def _keep_ids(
    old: Sequence[Sentence], new: list[Sentence], continues: dict[int, int]
) -> list[Sentence]:
    """Ids that the reader made up follow the rows, so one inserted row would change them all."""
    used = {sentence.id for sentence in old}
    fresh = (name for number in count(len(old) + 1) if (name := f"s{number}") not in used)
    return [
        replace(sentence, id=old[continues[index]].id if index in continues else next(fresh))
        for index, sentence in enumerate(new)
    ]


def _keep_clusters(
    old: Sequence[Sentence], new: list[Sentence], continues: dict[int, int]
) -> list[Sentence]:
    """A fresh guess must not undo the merging and moving that the linguist has done."""
    kept = {
        n: old[o].lexical_cluster for n, o in continues.items() if old[o].source == new[n].source
    }
    renamed = {new[index].lexical_cluster: kept[index] for index in sorted(kept, reverse=True)}
    return [
        replace(s, lexical_cluster=kept.get(i) or renamed.get(s.lexical_cluster, s.lexical_cluster))
        for i, s in enumerate(new)
    ]
