"""What keeps a large corpus quick must not change what is found."""

import random

import pytest
from django.core.paginator import Paginator
from django.db import connection

from featreview._corpora import editing, listing, search, storage
from featreview._corpora.models import Corpus
from featreview._elicitation import translating
from featreview._elicitation.desk import Desk
from tests import world

HEADER = "id\ttarget\tlexical_cluster\tfeatures\n"


def corpus_of(user, rows):
    lines = (
        f"{name}\t{target}\t{cluster}\tnum={('sg', 'pl')[n % 2]}\n"
        for n, (name, target, cluster) in enumerate(rows)
    )
    return world.imported(user, HEADER + "".join(lines))


@pytest.mark.parametrize("few", [3, 900])
def test_the_pages_hold_every_match_once_and_in_order(user, monkeypatch, few):
    monkeypatch.setattr(listing, "_FEW", few)
    rows = [(f"s{n}", f"{'Zaé'[n % 3]}{'ab'[n % 2]} {n % 5}", f"c{n // 2}") for n in range(23)]
    owner = corpus_of(user, [("s", "", "c"), *rows])
    # Alternatives share a position, here across the place where counting takes over.
    translating.record(
        owner, owner.corpus.sentences[0], "translated", ["b1", "b2", "b3", "b4", "b5"]
    )
    rows[:0] = [(f"s~{n}" if n > 1 else "s", f"b{n}", "c") for n in range(1, 6)]
    matches = [row for row in rows if "b" in row[1]]
    for sort, expected in (("", matches), ("target", sorted(matches, key=lambda row: row[1]))):
        pages = Paginator(search.sentences(owner.corpus, "b", sort=sort), 3)
        assert [s.name for page in pages for s in page] == [name for name, *_ in expected]


def test_a_search_that_was_made_before_sees_every_change_since(user, monkeypatch):
    monkeypatch.setattr(listing, "_FEW", 1)
    owner = corpus_of(user, [(f"s{n}", "ab"[n % 2], f"c{n}") for n in range(6)])
    other = corpus_of(user, [("s1", "b", "x"), ("s2", "a", "y")])

    def found(member):
        corpus = Corpus.objects.get(pk=member.corpus_id)
        return len(search.sentences(corpus, "b")), search.lexical_clusters(corpus, "b")

    assert (found(owner), found(other)) == ((3, ["c1", "c3", "c5"]), (1, ["x"]))
    editing.correct(owner, owner.corpus.sentences[4], "b")
    assert found(owner) == (4, ["c1", "c3", "c4", "c5"])
    editing.merge(owner, ["c1", "c3"], "c1")
    assert found(owner) == (4, ["c1", "c4", "c5"])


def test_texts_too_long_for_an_index_are_told_apart(user):
    start = "".join(random.Random(0).choices([chr(0x4E00 + n) for n in range(5000)], k=3000))
    owner = corpus_of(user, [(start + end, start + end, start + end) for end in ("a", "b", "b~2")])
    corpus = owner.corpus

    def ends(found):
        return [sentence.name.removeprefix(start) for sentence in found]

    assert ends(corpus.look_up(name=start + "b")) == ["b"]
    assert ends(corpus.look_up(name=start[:200])) == []
    assert ends(corpus.look_up(name__in=[start + "a", start])) == ["a"]
    assert ends(corpus.look_up(name__startswith=start + "b~")) == ["b~2"]
    clusters = search.cluster_sizes(corpus, search.lexical_clusters(corpus))
    assert ends(first for first, _ in clusters) == ["a", "b", "b~2"]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="counts the steps of SQLite's machine")
def test_work_on_a_few_sentences_reads_no_more_of_a_larger_corpus(user):
    def steps(size):
        rows = [(f"s{n}", f"w{n}" if n % 4 else "", f"c{n // 10}") for n in range(size)]
        owner = corpus_of(user, rows)
        visitor, desk = world.Visitor(owner), Desk(owner)
        blank, wrong, *others = owner.corpus.sentences[:40]
        counted = []
        connection.connection.set_progress_handler(lambda: counted.append(1), 100)
        try:
            editing.correct(owner, wrong, "right")
            translating.record(owner, blank, "translated", ["one", "two"])
            editing.move(owner, [sentence.pk for sentence in others], "c0")
            editing.merge(owner, [f"c{n}" for n in range(12)], "c0")
            storage.altered(owner.corpus, [wrong.pk, *(sentence.pk for sentence in others)])
            desk.cards(desk.named(desk.take(6)))
            visitor.open("sentence", wrong.pk)
            visitor.open("sentences", cluster="c15", sort="target")
            visitor.open("suspects")
        finally:
            connection.connection.set_progress_handler(None, 0)
        return len(counted)

    assert steps(200) * 1.1 > steps(1000)
