"""The glossed corpus, a part at a time, so that a large one begins at once and fits in memory."""

import pickle
import tempfile
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from io import SEEK_END

from featreview._corpora import storage
from featreview._corpora.models import Corpus
from featreview._engine.glossing import GlossedSentence, gloss_sentences
from featreview._engine.lexicon import Entry
from featreview._engine.sentences import Sentence, with_defaults
from featreview._engine.text import LetterCase, Orthography
from featreview._formats.brackets import parse_brackets
from featreview._reports import lexicon

#: The least number of sentences that are glossed together. Their stems' English is guessed from
#: them alone.
PART = 5000

_Glossed = tuple[int, GlossedSentence | None]


def glossed(corpus: Corpus, *, with_ambiguous: bool = False) -> Iterator[GlossedSentence]:
    """In the order of the corpus, without the sentences that have no word."""
    order = array("q")
    clusters: dict[str, array[int]] = defaultdict(lambda: array("q"))
    for key, cluster in corpus.sentences.values_list("pk", "lexical_cluster").iterator():
        order.append(key)
        clusters[cluster].append(key)
    entries = lexicon.entries(corpus, with_ambiguous=with_ambiguous)
    parts = _parts(clusters.values(), len(order))
    return filter(None, _in_order(_gloss(corpus, entries, parts), order))


def _parts(clusters: Iterable[Sequence[int]], total: int) -> Iterator[list[int]]:
    """Lexical clusters stay whole, as an affix is told from its stem within one."""
    part: list[int] = []
    for keys in clusters:
        part += keys
        total -= len(keys)
        if not total or min(len(part), total) >= PART:
            yield part
            part = []


def _gloss(corpus: Corpus, entries: list[Entry], parts: Iterable[list[int]]) -> Iterator[_Glossed]:
    witnesses = _with_every_slot(corpus)
    for part in parts:
        keys, stored = storage.load_by_key(part)
        sentences = with_defaults([*stored, *witnesses], corpus.specification)[: len(keys)]
        orthography = Orthography.of([s.target for s in sentences], LetterCase(corpus.letter_case))
        found = {id(g.sentence): g for g in gloss_sentences(sentences, entries, orthography)}
        yield from zip(keys, (found.get(id(s)) for s in sentences), strict=True)


def _with_every_slot(corpus: Corpus) -> list[Sentence]:
    """A default fills every slot that the corpus uses, also in a part that does not use it."""
    if not any(feature.default for feature in corpus.specification.features):
        return []
    written = corpus.sentences.order_by().values_list("features", flat=True).distinct()
    by_slot = {a.slot: s for s in map(parse_brackets, written.iterator()) for a in s.assignments}
    return [Sentence("", "", structure, "") for structure in by_slot.values()]


def _in_order(found: Iterator[_Glossed], order: Iterable[int]) -> Iterator[GlossedSentence | None]:
    """A cluster may be strewn over the corpus. What comes before its turn waits on the disk."""
    waiting: dict[int, int] = {}
    with tempfile.TemporaryFile() as shelf:
        for wanted in order:
            if wanted in waiting:
                shelf.seek(waiting.pop(wanted))
                yield pickle.load(shelf)
                continue
            for key, sentence in found:
                if key == wanted:
                    yield sentence
                    break
                waiting[key] = shelf.seek(0, SEEK_END)
                pickle.dump(sentence, shelf)
