"""The paper's example, and its equations worked by hand."""

import pytest

from featreview._syntax.grammar.decoder import Decoder
from featreview._syntax.grammar.families import learn_families
from featreview._syntax.grammar.pairs import Pair
from featreview._syntax.grammar.rules import readable
from featreview._syntax.grammar.training import train
from tests.syntax.grammar import toy

MISSING = "[1] hate [2] fun_q"
QUESTION = ["JOHN", "HATE", "MARY", "FUN_Q"]


def generated(grammar, source, place):
    factors = grammar.factors
    slots = factors.slots(source.split()[place])
    return {g.rule.target: g.rule for s in slots for g in factors.generate(source, place, *s)}


def test_the_three_rules_of_the_paper_give_the_missing_fourth():
    grammar = train(toy.three_sentences())
    for source, target in (
        ("[1] like [2]", "[1] likes [2]\t2 0 2"),
        ("[1] hate [2]", "[1] hates [2]\t2 0 2"),
        ("[1] like [2] fun_q", "does [1] like [2]\t3 3 0 3"),
    ):
        assert target in [rule.target for rule in grammar.rules.rules(source)]
    assert not list(grammar.rules.rules(MISSING))
    assert list(generated(grammar, MISSING, 1)) == ["does [1] hate [2]\t3 3 0 3"]


def test_a_plain_grammar_generates_nothing():
    grammar = train(toy.three_dozen(), plain=True)
    assert not list(grammar.rules.rules(MISSING))
    assert not generated(grammar, MISSING, 1)
    assert "hates" in Decoder(grammar).translate(QUESTION).text.split()


def test_three_dozen_sentences_without_links_or_tuning_translate_the_unseen_question():
    translation = Decoder(train(toy.three_dozen())).translate(QUESTION)
    rule, kind, origin, _ = translation.steps[0]
    assert translation.text == "does john hate mary"
    assert [token.head for token in translation.tree.tokens] == [3, 3, 0, 3]
    assert (readable(rule.source), readable(rule.target)) == ("X1 hate X2 fun_q", "does X1 hate X2")
    assert (kind, readable(origin.template.target)) == ("generated", "does X1 VB X2")


def clause(source, form, lemma):
    """A verb, and a particle that the English does not show."""
    return Pair(toy.bare(source), toy.english(f"{form}/{lemma}/VERB/0/root"), {(1, 1)})


def test_equations_2_and_3_match_a_case_worked_by_hand():
    pairs = [
        *[clause("a ka", "eats", "eat")] * 4,
        *[clause("a mu", "ate", "eat")] * 2,
        *[clause("b ka", "slept", "sleep")] * 3,
        *[clause("c mu", "took", "take")] * 5,
    ]
    grammar = train(pairs, families={"eat": ("F", "G"), "sleep": ("F",), "take": ("G",)})
    # Each sentence also gives its verb alone, and the counts of "eat" are halved:
    #   F: V ka→VBZ 2, V mu→VBD 1, V ka→VBD 3, V→VBZ 2, V→VBD 4
    #   G: V ka→VBZ 2, V mu→VBD 6,             V→VBZ 2, V→VBD 6
    (seen,) = grammar.rules.rules("b ka")
    assert seen.backward == pytest.approx(0.9 * 3 / 6 + 0.1 * 3 / 8, rel=1e-3)
    assert seen.forward == pytest.approx(0.9 * 1 + 0.1 * 3 / 5, rel=1e-3)
    # Never seen, and summed over both families.
    assert generated(grammar, "a ka", 0)["ate\t0"][3:] == pytest.approx((0.1 * 3 / 20, 0.1 * 3 / 7))
    assert generated(grammar, "b ka", 0)["sleeps\t0"][3:] == pytest.approx((0.1 / 2, 0.1 * 2 / 5))
    # G does not have V ka→VBD.
    assert list(generated(grammar, "c ka", 0)) == ["takes\t0"]
    # Five templates for "eat" and "sleep", four for "take".
    assert grammar.factors.rule_count() == 14


def test_a_family_keeps_its_200_most_frequent_templates():
    pairs = [clause(f"a p{n}", "eats", "eat") for n in [*range(250), *range(51, 250)]]
    sources = {template.source for template in train(pairs).factors.templates}
    assert sources == {"[=*]", *(f"[=*] p{n}" for n in range(51, 250))}


def test_source_lemmas_let_a_stem_take_an_ending_that_it_never_had():
    pairs = [clause("geldi", "came", "come"), clause("gider", "goes", "go")]
    pairs[0].source.tokens[0].lemma, pairs[1].source.tokens[0].lemma = "gel", "gid"
    assert Decoder(train(pairs)).translate(["giddi"]).text == "went"


def test_families_are_the_valency_frames_of_the_english_trees():
    alone = toy.english("sue/sue/PROPN/2/nsubj eats/eat/VERB/0/root")
    trees = [alone, *(toy.statement("sue", verb, "it").english for verb in ("eat", "like"))]
    assert learn_families(trees) == {"eat": ("verb", "verb + object"), "like": ("verb + object",)}
