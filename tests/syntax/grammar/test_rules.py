import pytest

from featreview._syntax.grammar._alignment import align, symmetrise
from featreview._syntax.grammar.decoder import Decoder
from featreview._syntax.grammar.pairs import Pair, by_glosses, with_trees
from featreview._syntax.grammar.training import train
from tests.syntax.grammar import toy

TREE = (
    "the/the/DET/3/det old/old/ADJ/3/amod dog/dog/NOUN/4/nsubj saw/see/VERB/0/root it/it/PRON/4/obj"
)


@pytest.fixture(scope="module")
def table():
    pair = Pair(toy.bare("a b c d e"), toy.english(TREE), {(n, n) for n in range(1, 6)})
    return train([pair], plain=True).rules


@pytest.mark.parametrize(
    ("source", "targets"),
    [
        ("a b", ["the old\t0 0"]),  # Floating.
        ("b c", ["old dog\t2 0"]),  # Fixed.
        ("d e", ["saw it\t0 1"]),
        ("c d", []),  # "dog" lacks its dependents, and is not the head.
        ("b c d e", []),
        ("[1] d [2]", ["[1] saw [2]\t2 0 2"]),
        ("a [1] d", ["the [1] saw\t2 3 0"]),
        ("[1] e", ["[1:VBD] it\t0 1"]),
        ("[1] [2] e", []),
    ],
)
def test_only_well_formed_english_makes_a_rule(table, source, targets):
    assert [rule.target for rule in table.rules(source)] == targets


def test_links_are_learned_whatever_the_order():
    sentences = [[a, b, c] for a in "abc" for b in "def" for c in "ghi"]
    links = align(sentences, [[a.upper(), c.upper(), b.upper()] for a, b, c in sentences])
    assert all(each == {(0, 0), (1, 2), (2, 1)} for each in links)


def test_symmetrising_adds_neighbours_and_then_links_between_free_words():
    one, other = {(0, 0), (1, 0), (4, 4)}, {(0, 0), (0, 2)}
    assert symmetrise(one, other) == {(0, 0), (1, 0), (4, 4)}


def test_glosses_link_what_one_sentence_could_not():
    source = toy.bare("inu mita")
    for token, gloss in zip(source.tokens, ("dog", "see.PST"), strict=True):
        token.misc = {"Gloss": gloss}
    pair = by_glosses(source, toy.english("saw/see/VERB/0/root dogs/dog/NOUN/1/obj"))
    assert Decoder(train([pair])).translate(["inu"]).text == "dogs"


def test_words_that_look_like_the_notation_are_only_words():
    words = ["[1]", "[=*]", "\\", "<s>", "[", "\\x"]
    pairs = [Pair(toy.bare(word), toy.english(f"{word}/{word}/X/0/root")) for word in words]
    decoder = Decoder(train(pairs))
    assert [decoder.translate([word]).text for word in [*words, "[2]"]] == [*words, "[2]"]


def test_without_a_parser_english_text_hangs_under_its_verb():
    (tree,) = with_trees([toy.bare("she sees the dogs")], None)
    assert [(t.lemma, t.head) for t in tree.tokens][1::2] == [("see", 0), ("dog", 2)]
