"""Corpus files of any size, for the benchmarks of speed."""

from dataclasses import replace

from benchmarks.made_up import dense_corpus, planted_language
from featreview._formats.corpus_out import write_corpus

_CLUSTER_SIZE = 30
_WRONG_EVERY = 50


def made_up_file(sentences: int) -> bytes:
    """The vocabulary of verbs grows with the corpus: each lexical cluster has its own."""
    clusters = sentences // _CLUSTER_SIZE
    corpus = dense_corpus(planted_language(0), clusters=clusters, size=_CLUSTER_SIZE, wrong=0)
    rows = list(corpus.sentences)
    # The generator's own mistakes take a pass over the corpus each.
    for n in range(1, len(rows), _WRONG_EVERY):
        rows[n] = replace(rows[n], target=rows[n - 1].target)
    return write_corpus(rows, "tsv")


def with_copies(data: bytes, copies: int) -> bytes:
    """The first sentence again and again, under new ids."""
    first = data.splitlines(keepends=True)[1].split(b"\t", 1)[1]
    return data + b"".join(b"copy%d\t%s" % (n, first) for n in range(copies))
