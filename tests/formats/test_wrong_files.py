"""A file that is given to the wrong reader is sent on to the right one."""

import pytest

from featreview._formats.corpus import IS_GLOSSED
from featreview._formats.decoding import read_text
from featreview._formats.glossed import IS_A_CORPUS, Choices, read_glossed
from featreview._formats.problems import BadInput
from featreview._formats.specification import read_specification
from featreview._formats.whole_files import MANIFEST
from tests.formats.samples import TABLE, errors, read, saved, typed, zipped

THREE_LINES = "Kız gel-di\ngirl come-PST\nThe girl came.\n"


@pytest.mark.parametrize(
    ("data", "command"), [(zipped({MANIFEST: "{}"}), "import"), (b"SQLite format 3\0", "restore")]
)
def test_every_reader_knows_an_archive_and_a_backup(data, command):
    assert f"`featreview {command} FILE`" in errors(read(data))
    for reader in (read_glossed, read_specification, read_text):
        with pytest.raises(BadInput, match=f"`featreview {command} FILE`"):
            reader(data)


@pytest.mark.parametrize(
    "text",
    [
        THREE_LINES,
        "Ich komme\nI come\n‘I am coming.’\n",
        "\\t Kız gel-di\n\\g girl come-PST\n\\f The girl came.\n",
        "1\tKız\tkız\tNOUN\t_\t_\t0\troot\t_\t_\n",
        "<?xml version='1.0'?><document><interlinear-text/></document>",
    ],
)
def test_glossed_text_is_no_corpus(text):
    assert errors(read(text)) == IS_GLOSSED


def test_a_table_of_examples_also_hears_what_a_corpus_would_need():
    said = errors(read("Primary_Text,Gloss,Translated_Text\nKız gel-di,girl come-PST,She came."))
    assert said.startswith(IS_GLOSSED)
    assert "No column holds features" in said


@pytest.mark.parametrize(
    "text", [typed(TABLE), saved(TABLE), "go\twent\tV;PST\ngo\tgoes\tV;PRS;3;SG\n"]
)
def test_a_corpus_is_no_glossed_text_unless_she_says_so(text):
    with pytest.raises(BadInput) as refusal:
        read_glossed(text.encode())
    assert str(refusal.value) == IS_A_CORPUS
    assert read_glossed(text.encode(), Choices(format="text")).examples


def test_examples_lined_up_with_tabs_are_no_corpus():
    text = "no\ten\tcasa\nNEG\tin\thouse.SG\n‘Not at home.’\n"
    assert read_glossed(text.encode()).examples[0].words == ("no", "en", "casa")
