"""Changing sentences in the browser."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.db.models import QuerySet

from featreview._corpora import revisions, storage
from featreview._corpora.access import Refused
from featreview._corpora.models import Corpus, Membership, Need, Revision, Sentence
from featreview._database.transactions import in_turn
from featreview._engine import sentences as engine


@in_turn()
def correct(member: Membership, sentence: Sentence, target: str) -> Sentence:
    """Give a sentence a new translation, and return the version that is current after that."""
    current = member.corpus.look_up(pk=sentence.pk)
    _, found = storage.load(current)
    if not found:
        raise Refused("This sentence has been changed meanwhile. Look at it again as it is now.")
    if target == sentence.target:
        return sentence
    summary = f"Corrected {sentence.name}: “{sentence.target}” to “{target}”"
    return rewrite(member, current, [replace(found[0], target=target)], summary)[0]


@in_turn()
def rewrite(
    member: Membership, rows: QuerySet[Sentence], wanted: Sequence[engine.Sentence], summary: str
) -> list[Sentence]:
    """Put new versions in the place of some current sentences. Returns the rows that are new."""
    keys, present = storage.load(rows)
    retired = [key for key, each in zip(keys, present, strict=True) if each not in wanted]
    added = [sentence for sentence in wanted if sentence not in present]
    if not (retired or added):
        return []
    first = rows[0]
    revision = _revise(member, summary)
    Sentence.objects.filter(pk__in=retired).update(is_current=False)
    if any(not sentence.target for sentence in added):
        Corpus.objects.filter(pk=member.corpus_id).update(takes_translations=True)
    new = [storage.as_row(sentence, revision, first.position) for sentence in added]
    for row in new:
        # A note on an untranslated sentence does not cost it its place in the plan.
        if row.need == Need.UNPLANNED and first.need < Need.UNSAYABLE:
            row.need, row.turn = first.need, first.turn
    return Sentence.objects.bulk_create(new)


@in_turn()
def move(member: Membership, sentence_ids: Iterable[int], lexical_cluster: str) -> int:
    """Put sentences into a lexical cluster. A new name splits them off."""
    return _move(member, member.corpus.look_up(pk__in=sentence_ids), lexical_cluster)


@in_turn()
def merge(member: Membership, clusters: Iterable[str], lexical_cluster: str) -> int:
    sentences = member.corpus.sentences.filter(lexical_cluster__in=clusters)
    return _move(member, sentences, lexical_cluster)


def _move(member: Membership, sentences: QuerySet[Sentence], lexical_cluster: str) -> int:
    sentences = sentences.exclude(lexical_cluster=lexical_cluster)
    origins: dict[str, list[str]] = {}
    # Sorted here: asked for this order, SQLite would walk the whole corpus in it.
    found = sentences.order_by().values_list("position", "pk", "lexical_cluster", "name")
    for *_, origin, name in sorted(found):
        origins.setdefault(origin, []).append(name)
    if origins:
        # The summary names every sentence, so that the move can be undone from the history.
        moves = "; ".join(
            f"from “{origin}” {', '.join(names)}" for origin, names in origins.items()
        )
        _revise(member, f"Moved to the lexical cluster “{lexical_cluster}”: {moves}")
    return sentences.update(lexical_cluster=lexical_cluster)


def _revise(member: Membership, summary: str) -> Revision:
    revision = Revision(corpus=member.corpus, author=member.user, summary=summary)
    revisions.publish(revision)
    return revision
