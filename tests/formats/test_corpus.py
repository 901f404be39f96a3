import pytest

from featreview._formats.corpus import read_corpus
from featreview._formats.specification import read_specification
from tests.formats.samples import (
    HEADER,
    ROWS,
    TABLE,
    changed,
    errors,
    meaning,
    read,
    structures,
    typed,
    warnings,
    zipped,
)

SPECIFICATION = read_specification(b"""<feature-specification>
  <feature name="Person"><value name="1"/><value name="2"/><value name="1/2"/></feature>
  <feature name="def"><value name="+"/><value name="-"/></feature>
  <feature name="tense" default="pres"><value name="pres"/><value name="past"/></feature>
  <feature name="np-function"><value name="act"/></feature>
</feature-specification>""")


def corpus(*cells):
    rows = [[f"word{n}", "c", cell] for n, cell in enumerate(cells)]
    return typed([["target", "lexical_cluster", "features"], *rows])


@pytest.mark.parametrize(
    "cell",
    [
        "((act (gen m) (num sg)) (ten pres))",
        "((act ((gen m) (num sg))) (ten pres))",
        " ( (ten  pres)(act\xa0(num sg)(gen m) ) )",
        "(act (gen m) (num sg)) (ten pres)",
        "((ACT (Gen M) (NUM sg)) (ten Pres))",
        "（（act （gen m）（num sg））（ten pres））",
        "act.gen=m; act.num=sg; ten=pres",
        "act . gen = m ;act.num=sg; TEN=pres;",
        "act.gen=m, act.num=sg, ten=pres",
        "act.gen=m|act.num=sg|ten=pres",
        "act.gen: m, act.num: sg, ten: pres",
        "[act.gen=m, act.num=sg, ten=pres]",
        "(act.gen=m; act.num=sg; ten=pres)",
        '{"act.gen": "m", "act.num": "sg", "ten": "pres"}',
    ],
)
def test_all_spellings_of_a_structure_mean_the_same(cell):
    plain = "((act (gen m) (num sg)) (ten pres))"
    assert structures(read(corpus(plain, cell, "()"))) == [plain, plain, "()"]


def test_a_dotted_structure_needs_no_quotes_at_the_end_of_a_line():
    reading = read("target;lemma;features\na;c;t=past; n=sg\nb;c;t=past; n=pl")
    assert structures(reading) == ["((n sg) (t past))", "((n pl) (t past))"]


def test_a_structure_and_feature_columns_add_up():
    reading = read("target,lemma,features,act.num\na,c,((t past)),sg\nb,c,((t past)),n/a")
    assert structures(reading) == ["((act (num sg)) (t past))", "((t past))"]


def test_every_problem_is_reported_at_once_with_its_row():
    text = corpus("((t past))", "((t past)", "past", "((t past) (t pres))", "", "t=a=b")
    reading = read("Title\n\n" + text + "x\tc\t()\tsurplus\n")
    assert [(p.place, p.cause.split(".")[0]) for p in reading.errors] == [
        ("row 5", "The feature structure lacks a closing bracket"),
        ("row 6", "“past” is not a feature structure"),
        ("row 7", "The feature “t” has two values, “past” and “pres”"),
        ("row 8", "The feature structure is empty"),
        ("row 9", "“t=a=b” should be one feature, = and one value"),
        ("row 10", "The header has 3 cells, and this row 4"),
    ]


def test_one_cause_does_not_crowd_out_the_others():
    reading = read(corpus(*["((t past)"] * 500, "((t past)))"))
    many, one = errors(reading).splitlines()
    assert many.startswith("row 2: ")
    assert many.endswith("Also row 3, row 4, row 5 and 496 more.")
    assert "row 502: The feature structure has a closing bracket too many" in one


def test_an_error_in_a_few_rows_names_them_all():
    assert errors(read(corpus(*["((t past)"] * 6))).endswith("row 5, row 6, row 7.")


def test_a_name_that_the_specification_lacks_comes_with_the_nearest():
    text = corpus("((tense pats))", "((tens past))", "((akt (def +)))")
    assert errors(read(text, SPECIFICATION)).splitlines() == [
        "row 2: The specification has no value “pats” of “tense”. The nearest is “past”.",
        "row 3: The specification has no feature “tens”. The nearest is “tense”.",
        "row 4: The specification has no role “akt”. The nearest is “act”.",
    ]


@pytest.mark.parametrize(
    ("structure", "ending"),
    [
        ("((c-mood ind))", "The nearest is “c-pol”, but it is not close."),
        ("((c-polarity neg))", "The nearest is “c-pol”."),
        ("((c-pol negative))", "The nearest is “neg”."),
        ("((c-pol maybe))", "The nearest is “neg”, but it is not close."),
    ],
)
def test_a_nearest_name_that_is_not_close_is_said_to_be(structure, ending):
    values = '<value name="pos"/><value name="neg"/>'
    xml = f'<feature-specification><feature name="c-pol">{values}</feature></feature-specification>'
    assert errors(read(corpus(structure), read_specification(xml.encode()))).endswith(ending)


def test_the_specification_undoes_what_a_spreadsheet_did_to_values():
    text = "target,lemma,person,DEF\na,c,1.0,WAHR\nb,c,2026-01-02,FALSE"
    expected = ["((Person 1) (def +))", "((Person 1/2) (def -))"]
    assert structures(read(text, SPECIFICATION)) == expected


def test_a_default_counts_when_structures_are_compared():
    reading = read(corpus("((tense pres))", "()"), SPECIFICATION)
    assert "All sentences have the same feature structure" in errors(reading)


@pytest.mark.parametrize(
    ("data", "error"),
    [
        (b"", "the file is empty"),
        (typed([HEADER]), "no sentences below the header"),
        (corpus("((t past))", "((T PAST))"), "the same feature structure"),
        ("target,lemma\na,c\nb,c", "No column holds features"),
        ("lemma,features\nc,t=a\nc,t=b", "No column is known to hold the translations"),
        ("target,features\na,t=a\nb,t=b", "no lexical clusters, and no English"),
        ("Dear colleague\nhere it is", "There is one column only"),
        (typed(TABLE, ","), "row 4: The header has 7 cells, and this row 9"),
        (b"%PDF-1.7", "This is a PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an old Excel or Word file"),
        (b"<?xml version='1.0'?><feature-specification/>", "specification is given beside"),
        (zipped({"word/document.xml": "<a/>"}), "no workbook"),
        (bytes(range(256)) * 4, "neither a text file nor a workbook"),
    ],
    ids=lambda value: "" if len(value) > 40 or isinstance(value, bytes) else None,
)
def test_a_file_of_no_use_is_refused_with_the_cause(data, error):
    assert error in errors(read(data))


def test_no_minimal_pairs_is_only_a_warning():
    reading = read(corpus("((t past) (n sg))", "((t pres) (n pl))"))
    assert (reading.errors, reading.minimal_pairs) == ([], 0)
    assert "no minimal pairs" in warnings(reading)


def test_an_untranslated_sentence_is_kept_but_not_compared():
    reading = read(typed(changed(2, "target", "")))
    assert len(meaning(reading)) == len(ROWS)
    assert (read(typed(TABLE)).minimal_pairs, reading.minimal_pairs) == (3, 2)


def test_a_chosen_separator_overrides_the_guess():
    text = corpus("((t a))", "((t b))").replace("\t", "~")
    assert read(text).errors
    assert structures(read(text, separator="~")) == ["((t a))", "((t b))"]


def test_the_example_reads_alike_as_a_table_and_from_the_elicitation_tool(shared):
    specification = read_specification((shared / "examples/spanish-spec.xml").read_bytes())
    table, tool = (
        meaning(read((shared / "examples" / name).read_bytes(), specification))
        for name in ("spanish.tsv", "spanish-elicitation-tool.txt")
    )
    assert [(*row[:3], row[4]) for row in table] == [(*row[:3], row[4]) for row in tool]
    assert [row[3] == tool[0][3] for row in tool] == [True] * 3 + [False] * 6


def test_every_public_corpus_imports_with_a_sentence_for_each_line(shared):
    tables = [path for path in shared.glob("corpora/*/*.tsv") if ".key" not in path.suffixes]
    paradigms = list(shared.glob("formats/unimorph/*"))
    assert tables
    assert paradigms
    for path in tables + paradigms:
        data = path.read_bytes()
        reading = read_corpus(data)
        lines = sum(bool(line.strip()) for line in data.splitlines()) - (path in tables)
        assert (path.name, reading.errors, len(reading.sentences)) == (path.name, [], lines)


@pytest.mark.parametrize(("gender", "clusters"), [("; act.gen=f", 1), ("", 2)])
def test_boy_and_girl_share_a_cluster_only_if_a_feature_tells_them_apart(gender, clusters):
    reading = read_corpus(
        "source\ttarget\tfeatures\n"
        "The boy sings.\tEl niño canta.\tact.num=sg\n"
        "The boys sing.\tLos niños cantan.\tact.num=pl\n"
        f"The girl sings.\tLa niña canta.\tact.num=sg{gender}\n".encode()
    )
    assert len({sentence.lexical_cluster for sentence in reading.sentences}) == clusters
