"""A file as people save or type it gives the same result as a clean one."""

import csv
import datetime
import unicodedata

import pytest

from featreview._engine.detection import detect
from featreview._engine.settings import Method, Settings
from tests.formats.samples import (
    CLEAN,
    HEADER,
    ROWS,
    TABLE,
    changed,
    errors,
    meaning,
    ods,
    read,
    saved,
    structures,
    typed,
    warnings,
    xlsx,
)

TSV = typed(TABLE)
FORMATS = {"tsv": typed, "csv": saved, "xlsx": xlsx, "ods": ods}

FILES = {
    "UTF-8": TSV,
    "UTF-8 with a mark": TSV.encode("utf-8-sig"),
    "UTF-16 with a mark": TSV.encode("utf-16"),
    "UTF-16 without a mark": TSV.encode("utf-16-le"),
    "UTF-16, big-endian": ("\ufeff" + TSV).encode("utf-16-be"),
    "UTF-32": TSV.encode("utf-32"),
    "Windows-1252": TSV.encode("cp1252"),
    "Mac Roman": typed(TABLE, line_end="\r").encode("mac-roman"),
    "DOS": typed(TABLE, line_end="\r\n").encode("cp850") + b"\x1a",
    "commas": saved(TABLE),
    "semicolons": saved(TABLE, ";"),
    "every cell quoted": saved(TABLE, quoting=csv.QUOTE_ALL),
    "a space after each separator": typed([[f'"{c}"' for c in row] for row in TABLE], ", "),
    "a sep= line": "sep=;\r\n" + saved(TABLE, ";"),
    "a sep= line with a rare separator": ("sep=^\n" + typed(TABLE, "^")).encode("utf-8-sig"),
    "Windows line ends": typed(TABLE, line_end="\r\n"),
    "line ends converted twice": typed(TABLE, line_end="\r\r\n"),
    "mixed line ends": TSV.replace("\n", "\r", 2).replace("\n", "\r\n", 1),
    "no last line end": TSV.rstrip(),
    "two files joined": TSV.encode("utf-8-sig").replace(
        b"s3", typed([HEADER]).encode("utf-8-sig") + b"s3"
    ),
    "a Markdown table": typed([["", *r, ""] for r in [HEADER, ["---"] * 7, *ROWS]], " | "),
    "lined up with spaces": typed([[cell.ljust(22) for cell in row] for row in TABLE], ""),
    "lined up with tabs": TSV.replace("source\t", "source\t\t").replace("sing.\t", "sing.\t\t"),
    "R's row names": typed([HEADER, *([str(n), *row] for n, row in enumerate(ROWS, 1))]),
    "opened as one column and saved": saved([[line] for line in saved(TABLE).splitlines()], ";"),
    "padded with semicolons": saved(TABLE, lineterminator=";;\r\n"),
    "opened as one column and saved as a workbook": xlsx([[r] for r in saved(TABLE).splitlines()]),
    "numbers in a workbook": xlsx([[int(c) if c.isdigit() else c for c in row] for row in TABLE]),
}

TABLES = {
    "clean": TABLE,
    "a title": [["Spanish, first session"], ["Speaker:", "AB"], [], *TABLE],
    "empty rows": [[], HEADER, [""] * 7, *ROWS[:2], [], [" "], *ROWS[2:], [""] * 7],
    "a repeated header": [*TABLE[:3], [cell.upper() for cell in HEADER], *TABLE[3:]],
    "trailing empty columns": [[*row, "", "", ""] for row in TABLE],
    "leading empty columns": [["", "", *row] for row in TABLE],
    "another order of columns": [row[::-1] for row in TABLE],
    "headings and a note": [HEADER, ["Pronouns"], *ROWS[:2], ["", "Nouns"], *ROWS[2:], ["Check!"]],
    "a row of totals": [*TABLE, ["Total", "", "", "", "12", "", ""]],
    "usual names": [["ID", "English", "Translation", "Lexical Cluster", *HEADER[4:]], *ROWS],
    "a misread byte-order mark": changed(1, "id", "ï»¿id"),
    "the language's name": changed(1, "target", "Spanish"),
    "spaces in headers": [
        [f" {cell}\xa0" for cell in HEADER[:4]] + ["act . person", *HEADER[5:]],
        *ROWS,
    ],
    "spaces around cells": [[f"\xa0{cell} " for cell in row] for row in TABLE],
    "direction marks": [[*row[:3], *(f"\u200f{c}\u200e" for c in row[3:])] for row in TABLE],
    "a no-break space in a cluster": changed(4, "lexical_cluster", "boy\xa0 run"),
    "another case in a cluster": changed(4, "lexical_cluster", "Boy run"),
    "another case in a value": changed(2, "tense", "PRES"),
    "a full stop after a value": changed(2, "tense", "pres."),
    "full-width letters": changed(2, "tense", "ｐｒｅｓ"),
    "1.0 for 1": changed(2, "act.person", "1.0"),
    "1,00 for 1": changed(2, "act.person", "1,00"),
    "1.00E+00 for 1": changed(2, "act.person", "1.00E+00"),
    "a Persian digit": changed(2, "act.person", "۱"),
    "TRUE for +": changed(2, "act.def", "TRUE"),
    "a guarded +": changed(2, "act.def", "'+"),
    "a dash for -": changed(5, "act.def", "–"),
    "a ditto mark": changed(3, "tense", '"'),
    "two header rows": [[*HEADER[:4], "act", "", "tense"], [""] * 4 + ["person", "def"], *ROWS],
}


@pytest.mark.parametrize("name", FILES)
def test_however_a_file_is_saved_it_reads_the_same(name):
    assert meaning(read(FILES[name])) == CLEAN


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("name", TABLES)
def test_however_a_table_is_typed_it_reads_the_same(name, format):
    assert meaning(read(FORMATS[format](TABLES[name]))) == CLEAN


def test_a_clean_file_has_no_warning():
    assert read(TSV).problems == ()


@pytest.mark.parametrize("separator", ["\t", ";"])
@pytest.mark.parametrize("target", ['"Yo canto.', 'Yo canto."', 'Yo "canto.', '"Yo" canto.'])
def test_a_stray_quotation_mark_stays_in_its_sentence(target, separator):
    reading = read(typed(changed(2, "target", target), separator))
    assert meaning(reading) == [("s1", "I sing.", target, *CLEAN[0][3:]), *CLEAN[1:]]


@pytest.mark.parametrize("separator", ["\t", ";"])
def test_two_stray_quotation_marks_do_not_swallow_the_rows_between(separator):
    text = typed(TABLE, separator).replace("Yo ", '"Yo ').replace("corre.", 'corre."')
    reading = read(text)
    assert [s.target.strip('"') for s in reading.sentences] == [row[2] for row in ROWS]
    assert "row 2: A quotation mark opens here" in warnings(reading)


def pairings(reading):
    assert reading.errors == []
    found = detect(reading.sentences, reading.specification, Settings(method=Method.CLASSIC))
    return {(p.feature, p.values, p.form, p.score) for p in found.pairings}


@pytest.mark.parametrize(
    "target",
    [
        unicodedata.normalize("NFD", ROWS[3][2]),
        "Sí,\xa0un niño\u202fcorrió.",
        "\u200fSí, un\u200e niño corrió.",
    ],
)
def test_a_translation_is_kept_as_typed_and_compared_as_if_clean(target):
    reading = read(typed(changed(5, "target", target)))
    assert reading.sentences[3].target == target
    assert pairings(reading) == pairings(read(TSV))
    assert ("def", ("-",), "un") in {pairing[:3] for pairing in pairings(reading)}


def test_composed_and_decomposed_names_are_one_name():
    reading = read("target,lemma,tense\na,bébé,passé\nb,be\u0301be\u0301,passe\u0301\nc,bébé,x")
    assert {s.lexical_cluster for s in reading.sentences} == {"bébé"}
    assert structures(reading) == ["((tense passé))", "((tense passé))", "((tense x))"]


def test_a_translation_of_direction_marks_alone_is_empty():
    assert read(typed(changed(2, "target", "\u200f"))).sentences[0].target == ""


def test_look_alike_letters_are_pointed_out_and_unified_on_request():
    clean = "target,lemma,number\nلڑکی,girl,sg\nلڑکیاں,girl,pl\nبکری,goat,sg\n"
    mixed = clean.replace("لڑکیاں", "لڑ\u0643\u064aاں")
    assert not read(clean).layout.has_look_alikes
    assert read(mixed).layout.has_look_alikes
    assert "row 3: Look-alike letters are mixed" in warnings(read(mixed))
    assert meaning(read(mixed)) != meaning(read(clean))
    assert meaning(read(mixed, unify_letters=True)) == meaning(read(clean))


def test_truth_values_read_alike_as_text_and_in_a_workbook():
    head = ["target", "lemma", "negative"]
    expected = ["((negative true))", "((negative false))"]
    assert structures(read(xlsx([head, ["a", "c", True], ["b", "c", False]]))) == expected
    assert structures(read(saved([head, ["a", "c", "TRUE"], ["b", "c", "FALSE"]]))) == expected


@pytest.mark.parametrize(
    "data",
    [xlsx(changed(2, "id", datetime.date(2026, 1, 2))), saved(changed(2, "id", "02-Jan"))],
    ids=["xlsx", "csv"],
)
def test_an_id_turned_into_a_date_is_pointed_out_and_changes_nothing_else(data):
    reading = read(data)
    assert [row[1:] for row in meaning(reading)] == [row[1:] for row in CLEAN]
    assert reading.sentences[0].id in ("2026-01-02", "02-Jan")
    assert "row 2: The id looks like a date" in warnings(reading)


def test_ids_written_as_decimals_are_whole_again():
    table = [HEADER, *([f"{n}.0", *row[1:]] for n, row in enumerate(ROWS, 1))]
    assert [s.id for s in read(saved(table)).sentences] == ["1", "2", "3", "4", "5"]


def test_an_affix_that_became_a_formula_is_text_again():
    assert read(xlsx(changed(2, "target", "=-lar"))).sentences[0].target == "-lar"
    assert read(xlsx(changed(2, "target", "=ni"))).sentences[0].target == "=ni"


def test_a_guard_that_was_saved_into_a_workbook_is_pointed_out():
    assert "row 2: The apostrophe counts as a letter" in warnings(
        read(xlsx(changed(2, "target", "'-lar")))
    )


def test_a_formula_s_failure_is_not_taken_for_a_translation():
    reading = read(saved(changed(3, "target", "#NAME?")))
    assert "row 3: The cell under “target” holds #NAME?" in errors(reading)


@pytest.mark.parametrize(
    ("column", "cell", "warning"),
    [
        ("target", "n/a", "counts as a translation"),
        ("target", "???", "counts as a translation"),
        ("target", "Yo canto / Canto", "give each a row of its own"),
        ("target", "El ni?o canta.", "where letters may have been"),
        ("target", "El niÃ±o canta.", "opened in another encoding"),
        ("target", "Yo canto.\x01", "control character"),
        ("tense", "NA", "“NA” of “tense” counts as a value"),
        ("tense", "\u0440ast", "letters of another alphabet"),
        ("act.person", "1/2/2026", "looks like a date"),
        ("id", "s1", "An earlier row has the same id"),
    ],
)
def test_a_doubtful_cell_is_kept_and_pointed_out(column, cell, warning):
    reading = read(saved(changed(3, column, cell)))
    assert len(meaning(reading)) == 5
    assert warnings(reading).startswith("row 3: ")
    assert warning in warnings(reading)


def test_a_rare_value_close_to_a_common_one_is_pointed_out():
    reading = read(typed([*changed(2, "tense", "press"), *(["", *row[1:]] for row in ROWS * 2)]))
    assert "row 2: “press” is rare. Is it a slip for “pres”?" in warnings(reading)


def doubts(counts, structure="((f {}))"):
    names = [name for name, count in counts.items() for _ in range(count)]
    rows = [[f"word{n}", "lemma", structure.format(name)] for n, name in enumerate(names)]
    return warnings(read(typed([["target", "lemma", "features"], *rows])))


@pytest.mark.parametrize(
    "counts",
    [
        {"pl": 5, "plural": 1},
        {"singular": 9, "sg": 8},
        {"past": 3, "pst": 1},
        {"evid": 6, "evidential": 2},
        {"remote": 100, "rem": 4},
    ],
    ids=str,
)
def test_a_longer_or_shorter_spelling_of_a_value_is_pointed_out(counts):
    (usual, many), (stray, few) = counts.items()
    assert f"“f” has both “{stray}” ({few}) and “{usual}” ({many})" in doubts(counts)


@pytest.mark.parametrize(
    ("usual", "rare"),
    [("pst", "pst2"), ("1", "1pl"), ("prf", "prf+prog"), ("in", "inter"), ("pl", "paucal")],
)
def test_a_rare_value_that_only_resembles_another_is_left_alone(usual, rare):
    assert f"“{rare}”" not in doubts({usual: 30, rare: 1})


def test_a_rare_name_is_no_slip_if_other_names_have_its_parts():
    said = doubts({"PRS.PRT.OBL": 9, "RES.PRT": 9, "RES.PRT.OBL": 1, "PRSPRT.OBL": 1}, "(({} +))")
    assert "“PRSPRT.OBL” is rare" in said
    assert "“RES.PRT.OBL” is rare" not in said


def test_only_a_text_file_is_told_to_be_saved_as_a_workbook():
    lost = [HEADER, *([*row[:2], "?????", *row[3:]] for row in ROWS)]
    assert "save the original as XLSX" in warnings(read(saved(lost)))
    assert "may have been. If so, type them again" in warnings(read(xlsx(lost)))
