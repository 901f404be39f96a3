"""One small corpus, and ways to save it."""

import csv
import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl

from featreview._formats.brackets import write_brackets
from featreview._formats.corpus import read_corpus
from featreview._formats.reading import Choices

HEADER = ["id", "source", "target", "lexical_cluster", "act.person", "act.def", "tense"]
ROWS = [
    ["s1", "I sing.", "Yo canto.", "sing", "1", "+", "pres"],
    ["s2", "You sing.", "Tú cantas.", "sing", "2", "+", "pres"],
    ["s3", "Yes, the boy ran.", "Sí, el niño corrió.", "boy run", "3", "+", "past"],
    ["s4", "Yes, a boy ran.", "Sí, un niño corrió.", "boy run", "3", "-", "past"],
    ["s5", "Yes, a boy runs.", "Sí, un niño corre.", "boy run", "3", "-", "pres"],
]
TABLE = [HEADER, *ROWS]
#: What `meaning` gives for the table.
CLEAN = [(*row[:4], f"((act (def {row[5]}) (person {row[4]})) (tense {row[6]}))") for row in ROWS]


def read(data, specification=None, **choices):
    data = data.encode() if isinstance(data, str) else data
    return read_corpus(data, specification, Choices(**choices))


def meaning(reading):
    assert reading.errors == []
    return [
        (s.id, s.source, s.target, s.lexical_cluster, write_brackets(s.structure))
        for s in reading.sentences
    ]


def structures(reading):
    return [row[-1] for row in meaning(reading)]


def errors(reading):
    return "\n".join(map(str, reading.errors))


def warnings(reading):
    return "\n".join(str(problem) for problem in reading.problems if problem.is_warning)


def changed(row, column, cell):
    """The table with one cell retyped. The header is row 1."""
    table = [list(cells) for cells in TABLE]
    table[row - 1][HEADER.index(column)] = cell
    return table


def typed(table, separator="\t", line_end="\n"):
    """Without any quoting."""
    return "".join(separator.join(row) + line_end for row in table)


def saved(table, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(table)
    return text.getvalue()


def xlsx(table=None, prepare=lambda sheet: None, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in (sheets or {"Sheet1": table}).items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        prepare(sheet)
    data = io.BytesIO()
    workbook.save(data)
    return data.getvalue()


def ods(table=None, **sheets):
    def cell(text):
        return f"<table:table-cell><text:p>{escape(text)}</text:p></table:table-cell>"

    def rows(table):
        return "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in table)

    return ods_of_tables(
        "".join(
            f"<table:table table:name={quoteattr(name)}>{rows(cells)}</table:table>"
            for name, cells in (sheets or {"Sheet1": table}).items()
        )
    )


def ods_of_tables(xml, prologue=""):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = f"<office:body><office:spreadsheet>{xml}</office:spreadsheet></office:body>"
    content = f"{prologue}<office:document-content {names}>{body}</office:document-content>"
    return zipped({"content.xml": content})


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()
