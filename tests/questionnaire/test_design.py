import re
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from featreview._formats.brackets import write_brackets
from featreview._formats.problems import BadInput
from featreview._questionnaire import MAX_DESIGN_BYTES, build_questionnaire, read_design

MANUAL = (Path(__file__).parents[2] / "docs" / "questionnaire.md").read_text(encoding="utf-8")
DESIGN = re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]


def problems(text):
    with pytest.raises(BadInput) as refusal:
        read_design(text.encode())
    return [str(problem) for problem in refusal.value.problems]


def line_of(text):
    return DESIGN[: DESIGN.index(text)].count("\n") + 1


@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_the_design_in_the_manual_gives_its_sentences(encoding, end):
    sentences, _ = build_questionnaire(read_design(DESIGN.replace("\n", end).encode(encoding)))
    assert [(s.source, s.context, write_brackets(s.structure)) for s in sentences[:3]] == [
        ("The dog slept.", "", "((act (num sg)))"),
        ("The dogs slept.", "There are exactly two dogs.", "((act (num dl)))"),
        ("The dogs slept.", "", "((act (num pl)))"),
    ]
    assert [s.lexical_cluster for s in sentences] == 3 * ["dog-sleep"] + 3 * ["sweet-potato-grow"]
    assert sentences[3].source == "The sweet potato grew."


def test_all_problems_come_at_once_each_with_its_line():
    faults = {
        'label = "number"': ('lable = "number"', "There is no key “lable”. Did you mean “label”?"),
        '"dog sleep"': ('"dgo sleep"', "There is no word “dgo”. Did you mean “dog”?"),
        "sg|dl|pl": ("sg|dl|plu", "There is no num value “plu”. Did you mean “pl”?"),
        "{word}": ("{word", "The braces in “{word” do not come in pairs."),
    }
    text = DESIGN
    for old, (new, _) in faults.items():
        text = text.replace(old, new)
    found = [re.sub(", “.*?”:", ":", problem, count=1) for problem in problems(text)]
    assert found == [f"line {line_of(old)}: {cause}" for old, (_, cause) in faults.items()]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"actor"', "“actor”", r"^line 2, column \d+: This is not TOML"),
        ('"number"', "3", "“label” should be text"),
        ("values.sg", 'values."s g"', "“s g” cannot be a name"),
        ("values.dl", "values.SG", "“SG” is already taken"),
        ('"dog sleep"', '"dog"', "a word for each of the places"),
        ('= "events"', '= "event"', "no list of clusters “event”"),
        ('["act.num=sg|dl|pl"]', "[]", "“vary” is missing or empty"),
        ("act.num=sg|dl|pl", "actor.num=sg", "no role “actor”"),
        ("act.num=sg|dl|pl", "act.num", "as feature=value"),
        ("act.num=sg|dl|pl", "act." * 9 + "num=sg", "nested deeper than the limit of 8"),
        ("{act.noun}", "{act.nuon}", "no phrase or word form “nuon”"),
        ('many = "dogs"', "", "“dog” lacks the form “many”"),
        ('else = "{many}"', "", "No line of the phrase “noun” fits “act”"),
        ('else = "{many}"', 'else = "{noun}{noun}"', "Does “noun” contain itself?"),
        ('"num=dl" =', '"num=sg" =', "do not show “num”"),
        ('"dogs"', f'"{"dogs" * 300}"', "limit of 1,000 characters"),
        ('"dogs"', "[" * 2000 + "]" * 2000, "nested too deeply"),
        ('"dogs"', f'"{"s" * 6000}"', "line is longer than the limit"),
        ("[roles]", "#\n" * MAX_DESIGN_BYTES, "larger than the limit of 250 kB"),
        (
            "act.num=sg|dl|pl",
            ";".join(f"{'act.' * n}num=sg|dl|pl" for n in range(9)),
            "more sentences than the limit of 20,000",
        ),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(old, new, cause):
    assert old in DESIGN
    assert any(re.search(cause, problem) for problem in problems(DESIGN.replace(old, new)))


def test_a_code_page_is_refused_and_not_guessed():
    with pytest.raises(BadInput, match="Save it again, with the encoding UTF-8"):
        read_design(DESIGN.replace("Exactly two.", "“We” two").encode("gbk"))


def test_a_pasted_no_break_space_is_a_space():
    assert read_design(DESIGN.replace(" ", "\xa0").encode()) == read_design(DESIGN.encode())


def test_an_empty_file_says_what_it_lacks():
    assert problems("")[0] == "“features” is missing or empty."


def test_no_slip_of_the_hand_gives_anything_but_sentences_or_problems():
    random, built = Random(0), 0
    pieces = re.findall(r"\w+|\W", DESIGN)
    for _ in range(1500):
        slipped = list(pieces)
        slipped[random.randrange(len(pieces))] = random.choice([*pieces, "", "1", "[]", "{}"])
        with suppress(BadInput):
            built += bool(build_questionnaire(read_design("".join(slipped).encode()))[0])
    assert 100 < built < 1400
