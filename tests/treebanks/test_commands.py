import pytest
from django.core.management import CommandError, call_command

from featreview._formats.conllu import parse_conllu
from tests.syntax.glossed import model
from tests.treebanks import japanese


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    files = {
        "in.txt": japanese.TEXT,
        "en.conllu": japanese.TREES,
        "in.align": "0-3 1-0 2-5 3-1\n\n\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")

    def command(*arguments):
        call_command(*arguments)
        out, warnings = capfd.readouterr()
        (tmp_path / "out.conllu").write_text(out, encoding="utf-8")
        return list(parse_conllu(out)), warnings

    return command


@pytest.mark.parametrize(
    ("options", "heads"),
    [
        (["--english-trees", "en.conllu"], [4, 3, 4, 0]),
        (["--model", "en_core_web_sm", "--method", "classic"], [4, 3, 4, 0]),
        (["--method", "classic"], [4, 3, 4, 0]),
        (["--english-trees", "en.conllu", "--alignments", "in.align"], [3, 4, 4, 0]),
    ],
)
def test_enrich_writes_a_sentence_for_each_example(run, options, heads):
    if "--english-trees" not in options:
        model()
    trees, warnings = run("enrich", "in.txt", *options)
    assert [len(tree.tokens) for tree in trees] == [4, 3, 3]
    assert [token.head for token in trees[0].tokens] == heads
    assert warnings == "warning: in.txt: line 9: The lines do not match up.\n"


def test_search_writes_the_sentences_that_match(run):
    run("enrich", "in.txt", "--english-trees", "en.conllu")
    [tree], _ = run("search", "out.conllu", "book-buy")
    assert (tree.comment("sent_id"), tree.comment("match_en")) == ("2", "B=4 E=2")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["enrich", "gone.txt"], "gone.txt: No such file"),
        (["enrich", "in.txt", "--model", "gone"], "spacy download en_core_web_sm"),
        (["enrich", "in.txt", "--english-trees", "in.txt"], "in.txt: line 1: CoNLL-U has 10"),
        (["enrich", "in.txt", "--glosses", "x"], "no line named “x”, only “first line”"),
        (["search", "en.conllu", "A ["], "The query: Line 1, column 4"),
        (["search", "en.conllu", "A", "--seconds", "nan"], "--seconds must be above 0"),
    ],
)
def test_bad_input_is_named_with_file_place_and_cause(run, arguments, message):
    with pytest.raises(CommandError, match=message):
        run(*arguments)


def test_search_says_when_it_guesses_the_encoding_and_can_be_told(run, tmp_path):
    (tmp_path / "ru.conllu").write_text("1\tдевочка" + "\t_" * 8, encoding="koi8-r")
    assert "warning: ru.conllu: The file does not say how" in run("search", "ru.conllu", "A")[1]
    [tree], warnings = run("search", "ru.conllu", "A", "--encoding", "koi8-r")
    assert (tree.tokens[0].form, warnings) == ("девочка", "")
