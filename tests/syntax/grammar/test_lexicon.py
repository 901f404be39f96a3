"""A model-written language: -lar is plural; -ka is "with" in the past, "for" in the future."""

from dataclasses import replace

import pytest

from featreview._engine.lexicon import Entry, Meaning, Sense
from featreview._engine.results import Condition, Kind
from featreview._engine.sentences import Sentence
from featreview._engine.structures import Assignment, FeatureStructure
from featreview._engine.text import LetterCase
from featreview._formats.grammar import read_grammar, write_grammar
from featreview._syntax.grammar.decoder import Decoder
from featreview._syntax.grammar.morphology import Morphology
from featreview._syntax.grammar.pairs import Pair
from featreview._syntax.grammar.training import train
from tests.syntax.grammar import toy


def sense(feature, value, tense=None):
    conditions = (Condition("", "tense", (tense,)),) if tense else ()
    return Sense((Meaning(Condition("", feature, (value,)), value.upper(), ""),), "", conditions)


ENTRIES = [
    Entry("-lar", Kind.AFFIX, (sense("number", "pl"),), ("-ler",)),
    Entry("-ka", Kind.AFFIX, (sense("case", "com", "past"), sense("case", "ben", "fut"))),
    Entry("dun", Kind.WORD, (sense("tense", "past"),)),
    Entry("yarin", Kind.WORD, (sense("tense", "fut"),)),
    Entry("simdi", Kind.WORD, (sense("tense", "pres"),)),
]
DOG, DOGS, CAT = "dog/dog/NOUN/0/root", "dogs/dog/NOUN/0/root", "cat/cat/NOUN/0/root"
ROWS = [
    ("kopek", DOG, "dog", {}),
    ("kopekler", DOGS, "dog", {"number": "pl"}),
    ("kedi", CAT, "cat", {}),
    ("kus", "bird/bird/NOUN/0/root", "bird", {}),
    *[("kuslar", "birds/bird/NOUN/0/root", "bird", {"number": "pl"})] * 3,
    *[("kopekka", f"with/with/ADP/2/case {DOG}", "dog", {"case": "com", "tense": "past"})] * 5,
    ("kedika", f"for/for/ADP/2/case {CAT}", "cat", {"case": "ben", "tense": "fut"}),
    ("dun", "yesterday/yesterday/X/0/root", "when", {"tense": "past"}),
    ("yarin", "tomorrow/tomorrow/X/0/root", "when", {"tense": "fut"}),
    ("simdi", "now/now/X/0/root", "when", {"tense": "pres"}),
]


@pytest.fixture(scope="module")
def grammar():
    sentences, pairs = [], []
    for target, english, cluster, values in ROWS:
        structure = FeatureStructure.of(Assignment("", *each) for each in values.items())
        sentences.append(Sentence(str(len(pairs)), target, structure, cluster))
        pairs.append(Pair(toy.bare(target), toy.english(english), structure=structure))
    trained = train(pairs, morphology=Morphology.of(ENTRIES, sentences, LetterCase.AUTO))
    return read_grammar(write_grammar(trained).__getitem__)


def symbols(grammar, text):
    steps = Decoder(grammar).translate(text.split()).steps
    return {symbol for step in steps for symbol in step.rule.source.split()}


def test_a_word_never_seen_is_cut_into_a_known_stem_and_an_allomorph(grammar):
    pieces = grammar.morphology.pieces("Kedilar")
    assert [piece.readings[0].symbol for piece in pieces] == ["kedi", "-lar:PL"]
    assert Decoder(grammar).translate(["Kedilar"]).text == "cats"


def test_a_sense_whose_condition_fails_is_pruned_though_it_scores_better(grammar):
    assert "-ka:COM" in symbols(grammar, "kopekka dun")
    assert "-ka:BEN" in symbols(grammar, "kopekka yarin")
    readings = {
        form: tuple(type(r)(r.symbol) for r in each)
        for form, each in grammar.morphology.readings.items()
    }
    featureless = replace(grammar, morphology=replace(grammar.morphology, readings=readings))
    assert "-ka:COM" in symbols(featureless, "kopekka yarin")


def test_a_sentence_that_breaks_every_condition_is_still_translated(grammar):
    assert {"dog", "now"} <= set(Decoder(grammar).translate(["kopekka", "simdi"]).text.split())
