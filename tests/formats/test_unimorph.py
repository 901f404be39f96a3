import pytest

from featreview._formats.brackets import write_brackets
from featreview._formats.unimorph import parse_tags
from tests.formats.samples import meaning, read, typed, warnings, xlsx

PARADIGM = [["go", "went", "V;PST"], ["go", "goes", "V;3;SG;PRS"]]


@pytest.mark.parametrize(
    "data",
    [
        typed(PARADIGM),
        typed([[lemma, tags, form] for lemma, form, tags in PARADIGM]),
        typed([["# English"], [], *PARADIGM]),
        typed([[*row, "go|es"] for row in PARADIGM]),
        typed([[*row, "checked"] for row in PARADIGM]),
        typed([["lemma", "form", "tags"], *PARADIGM]),
        typed(PARADIGM, ","),
        xlsx(PARADIGM),
    ],
    ids=["plain", "tags first", "comment", "segmented", "notes", "header", "csv", "xlsx"],
)
def test_a_paradigm_is_told_by_its_tags(data):
    assert meaning(read(data)) == [
        ("s1", "", "went", "go", "((part-of-speech V) (tense PST))"),
        ("s2", "", "goes", "go", "((number SG) (part-of-speech V) (person 3) (tense PRS))"),
    ]


@pytest.mark.parametrize(
    ("tags", "structure"),
    [
        (
            "PST;NOM(3,SG);ACC(1,PL)",
            "((ACC (number PL) (person 1)) (NOM (number SG) (person 3)) (tense PST))",
        ),
        ("ACC(1);ACC(2)", "((ACC (person 1)) (ACC#2 (person 2)))"),
        ("PROG;PRF", "((aspect PRF+PROG))"),
        ("N;IN+ESS", "((case IN+ESS) (part-of-speech N))"),
        ("V;V.PTCP", "((part-of-speech V.PTCP))"),
        ("3SG.F.PST", "((gender FEM) (number SG) (person 3) (tense PST))"),
        ("1SG.3PL", "((1SG.3PL +))"),
    ],
)
def test_tags_are_grouped_by_dimension_and_participant(tags, structure):
    assert write_brackets(parse_tags(tags)[0]) == structure


def test_forms_before_their_lemma_are_not_taken_for_lemmas():
    reading = read("went\tgo\tV;PST\ngoes\tgo\tV;PRS\ngoing\tgo\tV;PROG")
    assert meaning(reading)[0][2:4] == ("went", "go")
    assert "taken for the forms" in warnings(reading)


def test_tags_in_the_first_column_are_not_split_into_a_paradigm():
    assert read("V;2;SG\tgo\tgo\nV;3;SG\tgo\tgoes\nV;3;PL\tgo\tgo").errors


def test_an_unknown_tag_is_a_feature_of_its_own_with_a_warning():
    reading = read(typed([*PARADIGM, ["go", "goeth", "V;PRS;OLD"]]))
    assert reading.sentences[2].structure.value("", "OLD") == "+"
    assert "a feature of its own: “OLD”" in warnings(reading)
