import pytest

from featreview._formats.glossed import Choices, Roles, read_glossed

ONE = (("Kız", "gel-di"), ("girl", "come-PST"), "The girl came.")


def read(text, **choices):
    return read_glossed(text.encode(), Choices(**choices)).examples


def lines(example):
    return example.words, example.glosses, example.translation


@pytest.mark.parametrize(
    "text",
    [
        "Kız gel-di\ngirl come-PST\nThe girl came.",
        "(12) a. Kız   gel-di\r\n        girl  come-PST\r\n        ‘The girl came.’ (Lewis 1967)",
        "3. *Kız gel-di\ngirl come-PST\n“The girl came.” Goro (2003)",
        "7 Kız gel-di\ngirl come-PST\n`The girl came.'",
        "(1) Kız\ngirl\ngel-di\ncome-PST\n'The girl\ncame.'",
        "(1) Kız\n    girl\n\n    gel-di\n    come-PST\n    'The girl came.'",
        "Kız geldi.\nKız gel-di\ngirl come-PST\n‘The girl came.’",
        "Kız geldi.\nKız gel-di\ngirl come-PST\nThe girl came.",
        "(4) Turkish\na. Kız\tgel-di\ngirl\tcome-PST\n\n‘The girl came.’",
        "Kız gel-di\ngirl come-PST\nThe girl\ncame.",
        "Kız gel-di\n\ngirl come-PST\n\nThe girl came.",
        "? Kız  gel-di\n  girl come -PST\nThe girl came.",
    ],
)
def test_an_example_is_read_as_a_paper_prints_it(text):
    assert [lines(example) for example in read(text)] == [ONE]


@pytest.mark.parametrize("translation", ["The girl came.", "‘The girl came.’", "She came."])
def test_examples_need_no_empty_line_between_them(translation):
    examples = read(f"Kız gel-di\ngirl come-PST\n{translation}\n" * 3)
    assert [example.words for example in examples] == [ONE[0]] * 3


def test_numbers_and_judgements_are_kept_apart_from_the_words():
    examples = read("(2) a. ??x y\nA B\n'One.'\n b. #z\nC\n'Two.'\n\n9 u\n9 D\nNine.")
    assert [(e.name, e.judgement, e.words) for e in examples] == [
        ("2a", "??", ("x", "y")),
        ("2b", "#", ("z",)),
        ("3", "", ("9", "u")),
    ]


def test_an_example_whose_lines_do_not_match_is_kept_and_flagged():
    text = read_glossed(b"a b c\nA B\nOne.\n\nd e .\nD E\nTwo.\n\nf\nF")
    assert [example.flag for example in text.examples] == [
        "The lines do not match up: 3 words, 2 glosses.",
        "",
        "It has no translation.",
    ]
    assert [warning.place for warning in text.warnings] == ["line 1", "line 9"]


def test_the_lines_can_be_assigned_otherwise():
    roles = Roles("second line", "first line")
    assert lines(read("girl come-PST\nKız gel-di\nThe girl came.", roles=roles)[0]) == ONE


@pytest.mark.parametrize(
    ("above", "below", "note"),
    [
        ("", "Intended: ‘The girl came.’", "Intended:"),
        ("", "intended meaning: The girl came.", "intended meaning:"),
        ("", "‘The girl came.’ (lit. ‘girl’ or ‘maid’)", "(lit. ‘girl’ or ‘maid’)"),
        ("", "Lit. ‘The girl\ncame.’", "Lit."),
        ("", "The girl came. (Lewis 1967: 3)", "(Lewis 1967: 3)"),
        ("", "‘The girl came.’ / ‘A girl came.’", "/ ‘A girl came.’"),
        ("", "‘The girl came.’\nNot: ‘A girl came.’", "Not: ‘A girl came.’"),
        ("قيز گلدى\n", "‘The girl came.’ [elicited]", "قيز گلدى | [elicited]"),
    ],
)
def test_what_is_printed_around_an_example_is_kept_as_a_note_and_not_parsed(above, below, note):
    (example,) = read(f"{above}Kız gel-di\ngirl come-PST\n{below}")
    assert (lines(example), example.note) == (ONE, note)


@pytest.mark.parametrize("english", ["Literally all came.", "She came (in 1967).", "Intended harm"])
def test_a_translation_that_only_resembles_a_note_stays_whole(english):
    assert read(f"a\nA\n{english}")[0].translation == english
