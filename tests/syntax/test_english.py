import pytest

from featreview._syntax.english.conventions import Convention
from featreview._syntax.english.parser import NoParser, parse
from featreview._syntax.english.tagging import tagged
from featreview._syntax.english.words import tokenise
from tests.syntax.glossed import model, tree


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("She sat on the chair", "2:nsubj 0:root 5:case 5:det 2:obl"),
        ("The roof of the house is red", "2:det 7:nsubj 5:case 5:det 2:nmod 7:cop 0:root"),
        ("He is in London", "4:nsubj 4:cop 4:case 0:root"),
        ("I saw cats , dogs and birds", "2:nsubj 0:root 2:obj 5:punct 3:conj 7:cc 3:conj"),
        ("I want him to go", "2:nsubj 0:root 2:obj 5:mark 2:xcomp"),
        ("It was eaten by Mary Smith", "3:nsubj:pass 3:aux:pass 0:root 5:case 3:obl:agent 5:flat"),
        ("There is a dog", "2:expl 0:root 4:det 2:nsubj"),
    ],
)
def test_parses_become_universal_dependencies(sentence, expected):
    [found] = parse([sentence.split()], model(), Convention.UD)
    found = [f"{token.head}:{token.deprel}" for token in found.tokens]
    assert found == expected.split()


def test_prepositions_may_head_their_nouns():
    [found] = parse([["Cats", "and", "dogs", "sat", "on", "it"]], model(), Convention.PREPOSITIONS)
    assert [token.head for token in found.tokens] == [3, 3, 4, 0, 4, 5]


def test_a_missing_model_is_met_with_how_to_get_one():
    with pytest.raises(NoParser, match=r"named “no_such”.*spacy download en_core_web_sm"):
        next(parse([["Go"]], "no_such", Convention.UD))


def test_bare_heads_get_lemmas_and_tags_and_keep_their_heads():
    tokens = tagged(tree("She>2 bought>0 the>4 books>2 in>2 Rome>5 .>2")).tokens
    assert [f"{t.lemma}/{t.upos}>{t.head}" for t in tokens] == [
        *("she/PRON>2", "buy/VERB>0", "the/DET>4", "book/NOUN>2"),
        *("in/ADP>2", "Rome/PROPN>5", "./PUNCT>2"),
    ]


def test_a_translation_is_cut_into_words_without_its_asides():
    words = tokenise("Mr. Li’s well-fed dog [can't] run. (lit. it walks)")
    assert words == ["Mr.", "Li", "'s", "well-fed", "dog", "ca", "n't", "run", "."]
