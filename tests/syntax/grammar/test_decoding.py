from dataclasses import replace
from functools import cache
from itertools import product
from math import log10
from random import Random

import pytest
import sacrebleu

from featreview._syntax.grammar._fluency import Fluency
from featreview._syntax.grammar._options import Options
from featreview._syntax.grammar.decoder import Decoder, TooLong
from featreview._syntax.grammar.english import Word
from featreview._syntax.grammar.model import Weights
from featreview._syntax.grammar.training import train
from featreview._syntax.grammar.tuning import tune
from tests.syntax.grammar import toy


@pytest.fixture(scope="module")
def grammar():
    return train(toy.three_dozen()[::2])


def patterns(words, gaps=0, after_gap=False):
    """Every way to write the words with up to two gaps, and what goes into them."""
    if not words:
        yield (), ()
        return
    for symbols, inner in patterns(words[1:], gaps):
        yield (words[0], *symbols), inner
    for size in range(1, len(words) + 1) if gaps < 2 else ():
        for symbols, inner in patterns(words[size:], gaps + 1):
            yield (f"[{gaps + 1}]", *symbols), (words[:size], *inner)


def substituted(grammar, target, fillers):
    """Words, their heads' places (None outside), and how often a filler did not fit."""
    symbols, heads = (side.split() for side in target.split("\t"))
    parts = [fillers[int(s[1]) - 1] if s[0] == "[" else ((s,), (None,)) for s in symbols]
    starts = [sum(len(words) for words, _ in parts[:n]) for n in range(len(parts))]
    roots = [[n for n, head in enumerate(own) if head is None] for _, own in parts]

    def above(n):
        head = int(heads[n]) - 1
        if head < 0:
            return None
        return starts[head] + roots[head][0] if len(roots[head]) == 1 else above(head)

    def has_dependents(n):
        return any(int(h) == n + 1 and (roots[m] or has_dependents(m)) for m, h in enumerate(heads))

    headless = sum(len(roots[n]) != 1 and has_dependents(n) for n in range(len(parts)))
    misinflected = sum(
        grammar.english[words[own[0]]].verb_form not in ("", symbol[3:-1])
        for symbol, (words, _), own in zip(symbols, parts, roots, strict=True)
        if ":" in symbol and len(own) == 1
    )
    places = [above(n) if h is None else starts[n] + h for n, p in enumerate(parts) for h in p[1]]
    return sum((words for words, _ in parts), ()), tuple(places), headless, misinflected


def whole_score(grammar, words, heads):
    """The language models, asked about the finished sentence from scratch."""
    strings, shapes, chains = grammar.models
    english = grammar.english | {s: Word(s, s, 1) for s in ("<s>", "</s>")}
    line, string, chain = ["<s>", *words, "</s>"], 0, 0
    tags = [english[word].shape for word in line]
    for n in range(1, len(line)):
        by_shape = 10 ** shapes.log_probability(tags[:n], tags[n]) * english[line[n]].share
        string += log10(0.7 * 10 ** strings.log_probability(line[:n], line[n]) + 0.3 * by_shape)
    for place in range(len(words)):
        path = []
        while place is not None:
            path.insert(0, english[words[place]].lemma)
            place = heads[place]
        chain += chains.log_probability(["<s>", *path[:-1]], path[-1])
    weights, is_headless = grammar.weights, heads.count(None) != 1
    return (
        weights.string_model * string + weights.chain_model * chain + weights.headless * is_headless
    )


def exhaustive(grammar, sentence):
    options = Options(grammar, Fluency(grammar.models, grammar.english))

    @cache
    def trees(words):
        best = {}
        for symbols, inner in patterns(words):
            for option in options.of(" ".join(symbols)) if inner != (words,) else ():
                for fillers in product(*(trees(each).items() for each in inner)):
                    *tree, headless, misinflected = substituted(
                        grammar, option.rule.target, [tree for tree, _ in fillers]
                    )
                    values = (*option.features, 0, 0, headless, misinflected)
                    score = sum(w * v for w, v in zip(grammar.weights, values, strict=True))
                    score += sum(own for _, own in fillers)
                    best[*tree] = max(score, best.get((*tree,), score))
        return best

    return max(score + whole_score(grammar, *tree) for tree, score in trees(sentence).items())


@pytest.mark.parametrize("seed", range(8))
def test_a_wide_beam_finds_what_exhaustive_search_finds(grammar, seed):
    random = Random(seed)
    weights = Weights(*(weight + random.uniform(-1.5, 1.5) for weight in Weights()))
    grammar = replace(grammar, weights=weights)
    sentence = tuple(random.sample(["john", "mary", "like", "hate", "fun_q"], 3 + seed % 2))
    found = Decoder(grammar, beam=10**6).translate(sentence)
    assert found.score == pytest.approx(exhaustive(grammar, sentence))


def test_a_candidate_scores_the_weighted_sum_of_its_features(grammar):
    decoder, words = Decoder(grammar), ["SUE", "HATE", "ZORP", "FUN_Q", "BILL"]
    _, features = decoder.candidates(words)[0]
    total = sum(w * f for w, f in zip(grammar.weights, features, strict=True))
    assert total == pytest.approx(decoder.translate(words).score)


def test_an_unknown_word_is_passed_through_as_typed_and_marked(grammar):
    translation = Decoder(grammar).translate(["JOHN", "LIKE", "Zorp"])
    assert (translation.text, translation.unknown) == ("john likes Zorp", ["Zorp"])


def test_a_sentence_longer_than_any_rule_is_one_tree_and_an_over_long_one_is_refused(grammar):
    decoder = Decoder(grammar, beam=3)
    tree = decoder.translate([f"w{n}" for n in range(30)]).tree
    assert (len(tree.tokens), len(tree.children()[0])) == (30, 1)
    assert decoder.translate([]).text == ""
    with pytest.raises(TooLong, match="201 words"):
        decoder.translate(["john"] * 201)


def test_tuning_mends_weights_that_translate_badly(grammar):
    pairs = [toy.question(a, "hate", b) for a, b in product(toy.NAMES[:2], toy.NAMES[2:])] * 3
    sources = [[token.form for token in pair.source.tokens] for pair in pairs]
    references = toy.as_text(pair.english for pair in pairs).splitlines()

    def bleu(grammar):
        texts = [Decoder(grammar).translate(words).text for words in sources[:4]]
        return sacrebleu.corpus_bleu(texts, [references[:4]]).score

    spoilt = replace(grammar, weights=Weights(generated=-1.2))
    assert bleu(spoilt) < 60
    assert bleu(tune(spoilt, sources, [text.split() for text in references])) > 99
