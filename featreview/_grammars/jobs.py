"""Training a collection's grammar."""

import io
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from featreview._corpora import storage as corpus_storage
from featreview._corpora.models import Corpus
from featreview._engine.sentences import with_defaults
from featreview._engine.structures import FeatureStructure
from featreview._engine.text import LetterCase
from featreview._formats.grammar import write_grammar
from featreview._grammars._spelling import unsegmented
from featreview._grammars.models import Member, StoredGrammar
from featreview._grammars.trainings import trainings
from featreview._jobs import batches
from featreview._jobs.attempts import Attempt, JobFailed, handles
from featreview._reports import lexicon
from featreview._syntax.examples import MAX_WORDS
from featreview._syntax.grammar.model import Grammar
from featreview._syntax.grammar.morphology import Morphology
from featreview._syntax.grammar.pairs import Pair
from featreview._syntax.grammar.rules import as_word, readable
from featreview._syntax.grammar.training import train
from featreview._syntax.grammar.tuning import tune
from featreview._syntax.linked import Linked
from featreview._syntax.trees import Token, Tree
from featreview._treebanks import storage

#: The server loads a grammar whole, so a larger one is left to the command.
_MAX_ENGLISH_WORDS = 250_000
#: With fewer examples none can be spared for tuning; then one in ten is, up to the second figure.
_FEWEST_FOR_TUNING, _MOST_TUNED_ON = 500, 200
_LONGEST_TUNED_ON = 25


@handles(trainings.job_kind)
def train_grammar(attempt: Attempt) -> None:
    if not (stored := trainings.held_by(attempt)):
        return
    morphology, structures = _judged(stored.lexicon) if stored.lexicon else (None, {})
    pairs = list(_pairs(stored, structures))
    if not pairs:
        raise JobFailed(
            "No example has an English tree. A grammar needs examples with English translations."
        )
    if (size := sum(len(pair.english.tokens) for pair in pairs)) > _MAX_ENGLISH_WORDS:
        cause = f"The examples have {size:,} English words, and the most is {_MAX_ENGLISH_WORDS:,}."
        raise JobFailed(f"{cause} The command “featreview grammar train” takes more.")
    grammar, tuned_on = _trained(attempt, pairs, morphology, plain=stored.is_plain)
    members = list(_members(stored, grammar))
    stored.report = _report(grammar, members, pairs) | {"tuned_on": tuned_on}
    stored.archive = _zipped(write_grammar(grammar))
    batches.delete(attempt, stored.members.all())
    batches.insert(attempt, members)
    trainings.publish(attempt, stored, "report", "archive")


def _judged(corpus: Corpus) -> tuple[Morphology, dict[str, FeatureStructure]]:
    """With what each sentence means, by its id."""
    sentences = with_defaults(corpus_storage.load(corpus.sentences)[1], corpus.specification)
    morphology = Morphology.of(lexicon.entries(corpus), sentences, LetterCase(corpus.letter_case))
    return morphology, {sentence.id: sentence.structure for sentence in sentences}


def _pairs(stored: StoredGrammar, structures: Mapping[str, FeatureStructure]) -> Iterator[Pair]:
    for tree in storage.trees_of(stored.collection):
        linked = Linked.of(tree)
        is_usable = linked.english.tokens and len(tree.tokens) <= MAX_WORDS
        if is_usable and not storage.is_starred(tree):
            source = Tree([Token(unsegmented(token.form), token.lemma) for token in tree.tokens])
            structure = structures.get(tree.comment("sent_id"))
            yield Pair(source, linked.english, linked.links, True, structure)


def _trained(
    attempt: Attempt, pairs: list[Pair], morphology: Morphology | None, *, plain: bool
) -> tuple[Grammar, int]:
    """Weights come from examples that are held out, and rules then from all."""

    def learn(own: list[Pair], start: float, end: float) -> Grammar:
        return train(own, plain=plain, morphology=morphology, progress=attempt.progress(start, end))

    short = [n for n, pair in enumerate(pairs) if len(pair.source.tokens) <= _LONGEST_TUNED_ON]
    if len(short) < _FEWEST_FOR_TUNING:
        return learn(pairs, 0.05, 0.9), 0
    held = short[:: max(10, -(-len(short) // _MOST_TUNED_ON))]
    rest = [pairs[n] for n in sorted(set(range(len(pairs))).difference(held))]
    sources = [[token.form for token in pairs[n].source.tokens] for n in held]
    english = [[token.form for token in pairs[n].english.tokens] for n in held]
    weights = tune(learn(rest, 0.05, 0.3), sources, english, attempt.progress(0.3, 0.65)).weights
    return replace(learn(pairs, 0.65, 0.9), weights=weights), len(held)


def _members(stored: StoredGrammar, grammar: Grammar) -> Iterator[Member]:
    def member(family: str, source: str, english: str, times: float, is_template: bool) -> Member:
        return Member(
            grammar=stored,
            family=family,
            is_template=is_template,
            source=source,
            english=english,
            occurrences=times,
        )

    for template in grammar.factors.templates:
        sides = readable(template.source), readable(template.target)
        yield from (member(f, *sides, template.tallies[f].both, True) for f in template.families)
    for item in grammar.factors.items:
        sides, share = (
            (as_word(item.stem), as_word(item.lemma)),
            item.occurrences / len(item.families),
        )
        yield from (member(family, *sides, share, False) for family in item.families)


def _report(grammar: Grammar, members: list[Member], pairs: list[Pair]) -> dict[str, Any]:
    sizes = Counter((member.family, member.is_template) for member in members)
    names = sorted({family for family, _ in sizes})
    return {
        "examples": len(pairs),
        "rules": len(grammar.rules.lines),
        "templates": len(grammar.factors.templates),
        "items": len(grammar.factors.items),
        "generated": grammar.factors.rule_count(),
        "morphs": len(grammar.morphology.readings),
        "families": [[name, sizes[name, True], sizes[name, False]] for name in names],
        "sample": " ".join(token.form for token in pairs[0].source.tokens),
    }


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()
