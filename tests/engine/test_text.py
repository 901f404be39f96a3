import pytest

from featreview._engine.text import LetterCase, Orthography, whole_graphemes


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("¿La NIÑA come?", ("la", "niña", "come")),
        ("nin\u0303a", ("niña",)),
        ("लड़की आई।", ("लड़की", "आई")),
        ("لڑکی آئی۔", ("لڑکی", "آئی")),
        ("می\u200cروم", ("می\u200cروم",)),
        ("\u200fשלום\u200e", ("שלום",)),
        ("anak-anak l'eau", ("anak-anak", "l'eau")),
        ("'ae ma'", ("'ae", "ma'")),
        ("bá\u0300 ma˥˩", ("bá\u0300", "ma˥˩")),
        ("我来了，你呢？", ("我来了", "你呢")),
        ("… !", ()),
        ("", ()),
    ],
)
def test_words_are_compared_composed_folded_and_without_edge_punctuation(text, words):
    assert Orthography().forms(text) == words


def test_apostrophes_that_come_in_pairs_are_quotes():
    texts = ["She said 'go home'.", "He said 'no'."]
    assert Orthography.of(texts).forms(texts[1]) == ("he", "said", "no")


def test_apostrophes_that_stand_alone_are_letters():
    texts = ["'ae loko", "'a'ole 'oe", "pau ma'"]
    assert Orthography.of(texts).forms(texts[2]) == ("pau", "ma'")


@pytest.mark.parametrize(
    ("letter_case", "text", "words"),
    [
        (LetterCase.AUTO, "Işık İçti", ("ışık", "içti")),
        (LetterCase.AUTO, "Ich", ("ich",)),
        (LetterCase.TURKIC, "Ich", ("ıch",)),
        (LetterCase.KEEP, "qaQ", ("qaQ",)),
    ],
)
def test_letter_case_follows_the_corpus(letter_case, text, words):
    assert Orthography.of([text], letter_case).forms(text) == words


def test_a_span_is_widened_to_a_whole_conjunct():
    assert whole_graphemes("नमस्ते", (4, 5)) == (2, 6)


@pytest.mark.parametrize(
    ("text", "start", "end", "typed"),
    [
        ("¡Nin\u0303as!", 2, 4, "n\u0303a"),
        ("Straße", 4, 5, "ß"),
        ("लड़की", 4, 5, "की"),
        ("ab", 0, 9, "ab"),
    ],
)
def test_a_stretch_of_a_folded_word_is_found_in_the_typed_text(text, start, end, typed):
    orthography = Orthography()
    [word] = orthography.words(text)
    assert text[slice(*orthography.locate(text, word, start, end))] == typed
