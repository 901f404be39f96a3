import io
import json
from itertools import permutations
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from featreview._formats.conllu import parse_conllu
from featreview._formats.problems import BadInput
from featreview._formats.verb_families import read_families
from tests.syntax.glossed import model
from tests.syntax.grammar import toy

PAIRS = toy.three_dozen()
SOURCE = toy.as_text(pair.source for pair in PAIRS)
ENGLISH = toy.as_conllu(pair.english for pair in PAIRS)
QUESTION = "JOHN HATE MARY FUN_Q\n"


@pytest.fixture
def grammar(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(words, typed="", **files):
        for name, text in ({"s": SOURCE, "e": ENGLISH} | files).items():
            Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(typed.encode())))
        call_command("grammar", *words.split())
        return capfd.readouterr()

    return run


def test_each_line_gets_a_line_and_unknown_words_are_reported(grammar):
    grammar("train s e --out g")
    printed = grammar("translate g", f"{QUESTION}\nSUE LIKE Ωμ\n")
    assert printed.out == "does john hate mary\n\nsue likes Ωμ\n"
    assert "line 3: Unknown, passed through: “Ωμ”" in printed.err
    assert grammar("translate g --mark-unknown", "SUE LIKE Ωμ").out == "sue likes *Ωμ\n"
    (tree,) = parse_conllu(grammar("translate g --trees", QUESTION).out)
    assert tree.comment("rule") == "X1 hate X2 fun_q → does X1 hate X2 (generated)"


@pytest.mark.parametrize("flags", ["--plain", "--families f"])
def test_without_a_shared_family_the_question_goes_wrong(grammar, flags):
    grammar(f"train s e --out g {flags}", f="verb,family\nlike,love\nhate,war\n")
    assert "hates" in grammar("translate g", QUESTION).out


def test_files_from_windows_give_the_same_grammar(grammar):
    grammar("train s e --out g")
    grammar("train s e --out h", s=(SOURCE + "\n\n").replace("\n", " \r\n").encode("utf-16"))
    assert Path("g/grammar.json").read_text() == Path("h/grammar.json").read_text()


def test_given_links_are_followed_and_tuned_weights_are_saved(grammar):
    crossed = "0-2 1-1 2-0\n0-2 1-1 2-0\n0-3 1-2 2-1 3-0\n" * 12
    grammar("train s e --out g --alignments a", a=crossed)
    assert "[1] like [2]\t[2] likes [1]\t2 0 2\t12\t" in Path("g/rules.tsv").read_text()
    grammar("train s e --out h --tune ts te", ts=QUESTION * 9, te="does john hates mary\n" * 9)
    first, second = (json.loads(Path(f"{name}/grammar.json").read_text()) for name in "gh")
    assert second["weights"]["generated"] < first["weights"]["generated"]


@pytest.mark.parametrize(
    ("flags", "files", "message"),
    [
        ("", {"s": SOURCE + "SUE\n"}, "e: There are 36 sentences here, but 37 in s, whose line 37"),
        ("", {"s": "SUE\n"}, "e: line 5: There are 36 sentences here, but 1 in s"),
        ("", {"s": "a\n" + "b " * 201}, "s: line 2: The sentence has 201 words. The most is 200."),
        ("", {"s": "", "e": ""}, "s: There is no sentence with a translation"),
        ("--alignments a", {"a": "0-0\n3-0\n" + "\n" * 34}, "a: line 2: The link 3-0 is out of"),
        ("--alignments a", {"a": "0:0\n" * 36}, "a: line 1: “0:0” is not a link"),
        ("--alignments a", {"a": "0-0\n"}, "a: line 2: There are 1 lines of links, but 36"),
        ("--families f", {"f": "like\tlove\nhate\n"}, "f: line 2: “hate” has no family"),
        ("--tune s missing", {}, "missing: No such file"),
    ],
)
def test_bad_files_are_refused_with_the_line(grammar, flags, files, message):
    with pytest.raises(CommandError, match=message):
        grammar(f"train s e --out g {flags}", **files)
    assert not Path("g").exists()


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("rules.tsv", "likes", "", "g: rules.tsv: This file was changed"),
        ("grammar.json", '"version": 1', '"version": 2', "has version 2"),
        ("grammar.json", '"version":', "", "grammar.json, line 3: This is not JSON"),
        ("grammar.json", '"glue"', '"paste"', "paste"),
    ],
)
def test_a_damaged_grammar_is_refused(grammar, name, old, new, message):
    grammar("train s e --out g")
    (path := Path("g", name)).write_text(path.read_text().replace(old, new))
    with pytest.raises(CommandError, match=message):
        grammar("translate g", QUESTION)


def test_translating_needs_a_grammar_and_sentences_within_the_limit(grammar):
    with pytest.raises(CommandError, match="this is not a grammar"):
        grammar("translate g")
    grammar("train s e --out g")
    with pytest.raises(CommandError, match="standard input: line 2: The sentence has 201 words"):
        grammar("translate g", QUESTION + "SUE " * 201)


def test_a_wordnet_frame_is_for_one_word_of_a_synset_or_for_all():
    data = (
        b"  1 licence\n00000001 29 v 02 eat 0 dine 1 001 + 00000002 n 0101 02 + 02 00 + 08 01 | x\n"
    )
    assert read_families(data) == {"eat": ("frame 2", "frame 8"), "dine": ("frame 2",)}
    with pytest.raises(BadInput, match="no verb"):
        read_families(b"# nothing\n")


def test_a_header_says_which_columns_hold_verbs_and_families():
    data = b"My verbs\nFamily;Note;Verb\ntransitive;checked;Like\n;;\n"
    assert read_families(data) == {"like": ("transitive",)}


def test_a_guessed_encoding_is_named(grammar):
    source = SOURCE.replace("JOHN", "Иван").replace("LIKE", "любит").encode("cp1251")
    assert (
        "s: The file does not say how it is encoded. Cyrillic"
        in grammar("train s e --out g", s=source).err
    )


def test_the_unseen_question_is_learned_from_plain_text_too(grammar):
    frames = {"{} LIKE {}": "{} likes {}", "{} HATE {}": "{} hates {}"}
    frames["{} LIKE {} FUN_Q"] = "does {} like {}"
    names = list(permutations(["John", "Mary", "Ali", "Sue"], 2))
    source, english = (
        "\n".join(frame.format(*pair) for pair in names for frame in side)
        for side in (frames, frames.values())
    )
    grammar(f"train s e --out g --model {model()}", s=source, e=english)
    assert grammar("translate g", QUESTION).out == "does John hate Mary\n"
