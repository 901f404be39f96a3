import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from featreview._engine.sentences import Sentence
from featreview._formats.brackets import parse_brackets
from featreview._formats.corpus_out import CORPUS_FORMATS, write_corpus, write_empty_workbook
from featreview._formats.spelling import as_name, one_line, undamaged, visible
from tests.formats.samples import errors, meaning, read

AWKWARD = [
    *"\t\n\r\",;|'=+-@ \x01\x1a\x85\u2028\ufeff",
    '""',
    "_x0041_",
    "<r>",
    "</r>",
    "1.0",
    "#N/A",
]
ANY_TEXT = st.lists(
    st.sampled_from(AWKWARD) | st.text(st.characters(codec="utf-8", min_codepoint=1), max_size=4),
    max_size=6,
).map("".join)
# Reading trims each cell, and takes one with nothing visible for empty.
TEXT = ANY_TEXT.map(lambda text: text.strip() if visible(text) else "")
NAME = ANY_TEXT.map(lambda text: undamaged(as_name(f"n{text}")))


@st.composite
def corpora(draw):
    role, feature, value = draw(NAME), draw(NAME), draw(NAME)
    headers = draw(
        st.lists(
            st.sampled_from(["notes", "Target", "a.b", "extra: x", "=x"]), unique=True, max_size=2
        )
    )
    return [
        Sentence(
            f"{one_line(draw(ANY_TEXT))}s{n}",
            draw(TEXT),
            parse_brackets(f"(({role} ({feature} {value})) (row {n}))"),
            f"{one_line(draw(ANY_TEXT))}c{n}",
            draw(TEXT),
            draw(TEXT),
            tuple((header, cell) for header in headers if (cell := draw(TEXT))),
        )
        for n in range(draw(st.integers(2, 3)))
    ]


@settings(max_examples=100)
@given(corpora())
def test_any_text_comes_back_from_each_format(sentences):
    for format in CORPUS_FORMATS:
        reading = read(write_corpus(sentences, format))
        assert (format, reading.errors, list(reading.sentences)) == (format, [], sentences)


AFFIXES = [
    Sentence("1-2", "-lar", parse_brackets("((number pl))"), "+", "=A1", "@once"),
    Sentence("007", "=ni", parse_brackets("((a/b (PST.UNW +)) (a/b))"), "+", "'=quoted"),
]


@pytest.mark.parametrize("format", CORPUS_FORMATS)
def test_forms_that_look_like_formulas_come_back(format):
    assert list(read(write_corpus(AFFIXES, format)).sentences) == AFFIXES


def test_a_spreadsheet_finds_no_formula_in_a_written_corpus():
    sheet = openpyxl.load_workbook(io.BytesIO(write_corpus(AFFIXES, "xlsx"))).active
    assert [(c.value, c.data_type) for c in sheet["C"][1:]] == [("-lar", "s"), ("=ni", "s")]
    rows = list(csv.reader(io.StringIO(write_corpus(AFFIXES, "csv").decode("utf-8-sig"))))
    assert rows[1] == ["1-2", "'=A1", "'-lar", "'+", "((number pl))", "'@once"]


def test_the_empty_workbook_imports_once_it_is_filled_in():
    assert errors(read(write_empty_workbook())) == "There are no sentences below the header."
    workbook = openpyxl.load_workbook(io.BytesIO(write_empty_workbook()))
    workbook["Corpus"].append(["", "The dog barks.", "Köpek havlıyor.", "dog", "act.number=sg"])
    workbook["Corpus"].append(["", "The dogs bark.", "Köpekler havlıyor.", "dog", "act.number=pl"])
    workbook.save(filled := io.BytesIO())
    reading = read(filled.getvalue())
    assert reading.problems == ()
    assert meaning(reading)[1] == (
        "s2",
        "The dogs bark.",
        "Köpekler havlıyor.",
        "dog",
        "((act (number pl)))",
    )
