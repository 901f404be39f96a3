import pytest

from featreview._corpora.highlighting import changed_words, highlight


@pytest.mark.parametrize(
    ("text", "spans", "html"),
    [
        ("Kızlar", [(3, 6)], "Kız<mark>lar</mark>"),
        ("<b>&", [(0, 3)], "<mark>&lt;b&gt;</mark>&amp;"),
        ("abcd", [(2, 3), (1, 2)], "a<mark>bc</mark>d"),
        # A vowel sign stays with its consonant.
        ("लड़की", [(4, 5)], "लड़<mark>की</mark>"),
        # Letters that join are joined across the edge; dal does not join forwards.
        ("كتبت", [(3, 4)], "كتب\u200d<mark>\u200dت</mark>"),
        ("ولدت", [(3, 4)], "ولد<mark>ت</mark>"),
    ],
)
def test_a_highlight_harms_neither_markup_nor_script(text, spans, html):
    assert highlight(text, spans) == html


def test_the_words_that_differ_are_found_whatever_their_case():
    assert changed_words("Did the girls come?", "The girl come") == [(0, 3), (8, 13)]
