import csv
import io
import json
from itertools import accumulate

import openpyxl
import pytest

from featreview._formats.tables import (
    Table,
    stream_csv,
    stream_json,
    stream_tsv,
    stream_xlsx,
    write_tsv,
    write_xlsx,
)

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


def test_json_is_laid_out_as_the_standard_library_does():
    empty = Table("none", ["a"], [])
    whole = {"run": 1, "pairings": [{"form": f, "score": -0.5} for f in FORMS], "none": []}
    written = b"".join(stream_json([TABLE, empty], {"run": 1})).decode()
    assert written == json.dumps(whole, ensure_ascii=False, indent=1) + "\n"


def test_a_workbook_has_its_cells_in_columns_past_z():
    headers = [f"h{n}" for n in range(703)]
    sheet = openpyxl.load_workbook(io.BytesIO(write_xlsx([Table("a & b", headers, [])])))["a & b"]
    assert [sheet[f"{c}1"].value for c in ("Z", "AA", "ZZ", "AAA")] == [
        "h25",
        "h26",
        "h701",
        "h702",
    ]


@pytest.mark.parametrize(
    "stream",
    [stream_tsv, stream_csv, lambda t: stream_json([t], {}), lambda t: stream_xlsx([t])],
)
def test_a_file_is_given_out_while_its_rows_are_still_coming(stream):
    rows = ([f"row {n}"] for n in range(100_000))
    given = accumulate(map(len, stream(Table("long", ["text"], rows))))
    assert any(size > 20_000 for size in given)
    assert next(rows, None)
