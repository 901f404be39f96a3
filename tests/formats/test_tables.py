import csv
import io
import json

import openpyxl

from featreview._formats.tables import Table, stream_csv, stream_json, write_tsv, write_xlsx

FORMS = ["-lar", "=ni", "+", "@a", "=1+1", "007", 'a"b', "a\tb", "a\rb", "http://x.y", "لڑکی"]
TABLE = Table("pairings", ["form", "score"], [[form, -0.5] for form in FORMS])


def test_a_workbook_holds_forms_in_text_cells():
    sheet = openpyxl.load_workbook(io.BytesIO(write_xlsx([TABLE])))["pairings"]
    forms, scores = sheet.iter_cols(min_row=2)
    assert [cell.value.replace("_x000D_", "\r") for cell in forms] == FORMS
    assert {(cell.data_type, cell.number_format) for cell in forms} == {("s", "@")}
    assert {cell.value for cell in scores} == {-0.5}


def test_csv_has_a_mark_and_guards_text_but_not_numbers():
    lines = b"".join(stream_csv(TABLE)).split(b"\r\n")
    assert lines[:3] == [b"\xef\xbb\xbfform,score", b"'-lar,-0.5", b"'=ni,-0.5"]
    assert lines[6] == b"007,-0.5"


def test_tsv_and_json_are_exact():
    rows = csv.DictReader(io.StringIO(write_tsv(TABLE).decode(), newline=""), delimiter="\t")
    assert [row["form"] for row in rows] == FORMS
    assert [
        row["form"] for row in json.loads(b"".join(stream_json([TABLE], {})))["pairings"]
    ] == FORMS
